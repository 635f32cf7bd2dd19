package lispm.micro.host;

import static lispm.memory.Word.NIL;

import java.util.ArrayList;
import java.util.List;
import lispm.data.Lists;
import lispm.data.Packages;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.memory.LispError;
import lispm.memory.Word;
import lispm.micro.Form;
import lispm.micro.MicrocodeException;
import lispm.syntax.CharacterSet;

/** Copies list structure between the Lisp heap and {@link Form}s. */
public final class Forms {
    /** Far beyond any microcode, and so the sign of a circle. */
    private static final int MOST_ITEMS = 1 << 22;

    private static final int DEEPEST = 1000;

    private int items;

    private Forms() {}

    /** A dotted list comes out with its last cdr as an element. */
    public static Form of(long word) {
        return new Forms().copy(word, 0);
    }

    private Form copy(long word, int depth) {
        if (++items > MOST_ITEMS || depth > DEEPEST) {
            throw new MicrocodeException("The microcode is circular or too deeply nested");
        }
        if (word == NIL || Lists.isCons(word)) {
            List<Form> elements = new ArrayList<>();
            for (long rest = word; rest != NIL; rest = Lists.isCons(rest) ? Lists.cdr(rest) : NIL) {
                elements.add(copy(Lists.isCons(rest) ? Lists.car(rest) : rest, depth + 1));
            }
            return Form.list(elements);
        }
        if (Word.isFixnum(word)) {
            return Form.of(Word.fixnumValue(word));
        }
        if (!Symbols.isSymbol(word) && !Strings.isString(word)) {
            throw LispError.named(
                    "MICROCODE-ERROR",
                    LispError.Recovery.NONE,
                    "Microcode holds symbols, fixnums, strings and lists, not ~S",
                    word);
        }
        String text = CharacterSet.toHost(Strings.designated(word));
        return Symbols.isSymbol(word) ? new Form.Name(text) : new Form.Text(text);
    }

    /** Symbols are interned in MICRO. */
    public static long toLisp(Form form) {
        return switch (form) {
            case Form.Int integer -> Word.fixnum(integer.value());
            case Form.Text text -> Strings.make(CharacterSet.fromHost(text.text()));
            case Form.Name name -> Packages.intern(CharacterSet.fromHost(name.text()), Packages.system("MICRO"));
            case Form.Items list ->
                Lists.of(list.items().stream().mapToLong(Forms::toLisp).toArray());
        };
    }

    static List<Long> elements(long list) {
        List<Long> elements = new ArrayList<>();
        for (long rest = list; Lists.isCons(rest); rest = Lists.cdr(rest)) {
            elements.add(Lists.car(rest));
        }
        return elements;
    }
}
