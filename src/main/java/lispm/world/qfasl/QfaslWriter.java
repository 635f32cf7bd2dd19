package lispm.world.qfasl;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import lispm.data.Check;
import lispm.data.Lists;
import lispm.machine.Handle;
import lispm.machine.Safepoints;
import lispm.memory.LispError;
import lispm.syntax.Reader;
import lispm.world.qfasl.Item.Kind;
import lispm.world.qfasl.ObjectDescriber.Description;

/** Puts the items that make some forms in order: depth first, on a stack of its own, so that any depth will do. */
public final class QfaslWriter {
    /** An object that has been made empty, and how many of its contents have been made. */
    private static final class Unfilled {
        private final Description description;
        private int made;

        private Unfilled(Description description) {
            this.description = description;
        }
    }

    private final ObjectDescriber objects;
    private final List<Item> items = new ArrayList<>();
    private final Deque<Unfilled> unfilled = new ArrayDeque<>();
    private final BitSet begun = new BitSet();
    private final BitSet made = new BitSet();

    private QfaslWriter(ObjectDescriber objects) {
        this.objects = objects;
    }

    /**
     * Writes a file whole, or not at all. Symbols of the current package will follow the file into whichever package it
     * is loaded in. Calls Lisp.
     *
     * @param forms a list of conses of a line number and a form
     */
    public static void write(String name, Handle forms, String source, Map<String, String> attributes, boolean isCode) {
        QfaslWriter writer = new QfaslWriter(new ObjectDescriber(Handle.of(Reader.currentPackage()), isCode));
        for (; forms.isCons(); forms.pop()) {
            long line = Check.fixnum(Lists.car(forms.car()));
            int form = writer.objects.number(Lists.cdr(forms.car()));
            writer.complete(form);
            writer.items.add(new Item(Kind.EVALUATE, form, "", new long[] {line}, new int[0]));
        }
        Path directory = Path.of(name).toAbsolutePath().resolveSibling("");
        String relativeSource =
                directory.relativize(Path.of(source).toAbsolutePath()).toString();
        new QfaslFile(relativeSource, attributes, writer.items).write(name);
    }

    /** Makes and fills an object, and all within it that has not been made. */
    private void complete(int number) {
        int floor = unfilled.size();
        make(number);
        while (unfilled.size() > floor) {
            Safepoints.check();
            Unfilled top = unfilled.getLast();
            int[] contents = top.description.contents();
            if (top.made < contents.length) {
                make(contents[top.made++]);
            } else {
                unfilled.removeLast();
                items.add(new Item(Kind.FILL, top.description.item().number(), "", new long[0], contents));
            }
        }
    }

    private void make(int number) {
        if (number == Item.EMPTY || made.get(number)) {
            return;
        }
        if (begun.get(number)) {
            throw LispError.of(
                    "~S cannot go into a QFASL file: its own :FASD-FORM contains it", objects.object(number));
        }
        begun.set(number);
        Description description = objects.describe(number);
        Item item = description.item();
        for (int part : item.parts()) {
            if (item.kind() == Kind.COMPUTED) {
                complete(part);
            } else {
                make(part);
            }
        }
        items.add(item);
        made.set(number);
        for (long cons : item.isList() ? item.data() : new long[0]) {
            made.set((int) cons);
        }
        if (description.contents().length > 0) {
            unfilled.addLast(new Unfilled(description));
        }
    }
}
