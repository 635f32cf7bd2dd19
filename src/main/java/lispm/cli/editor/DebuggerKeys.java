package lispm.cli.editor;

import org.jline.keymap.KeyMap;
import org.jline.reader.Binding;
import org.jline.reader.LineReader;
import org.jline.reader.Reference;
import org.jline.reader.Widget;

/** At the debugger's prompt, with nothing typed, one of the manual's keys sends its command at once. */
final class DebuggerKeys {
    private static final String PROMPT_END = "→ ";

    // Control-C and Control-Z are left to the host.
    private static final String CONTROL = "abelnprst";
    private static final String META = "bclnprs<>";
    private static final String CONTROL_META = "abflnpru";

    private DebuggerKeys() {}

    static void bind(FormEditor editor, KeyMap<Binding> keys) {
        CONTROL.chars().forEach(key -> bind(editor, keys, KeyMap.ctrl((char) key), ":c-" + (char) key));
        META.chars().forEach(key -> bind(editor, keys, KeyMap.alt((char) key), ":m-" + (char) key));
        CONTROL_META
                .chars()
                .forEach(key -> bind(editor, keys, KeyMap.alt(KeyMap.ctrl((char) key)), ":c-m-" + (char) key));
    }

    private static void bind(FormEditor editor, KeyMap<Binding> keys, String sequence, String command) {
        String usual = keys.getBound(sequence) instanceof Reference reference ? reference.name() : LineReader.BEEP;
        Widget widget = () -> {
            boolean isCommand =
                    editor.getBuffer().length() == 0 && editor.promptText().endsWith(PROMPT_END);
            if (isCommand) {
                editor.getBuffer().write(command);
            }
            Widget next = editor.getWidgets().get(isCommand ? LineReader.ACCEPT_LINE : usual);
            return next != null && next.apply();
        };
        keys.bind(widget, sequence);
    }
}
