package lispm.world;

import static lispm.memory.Word.NIL;

import lispm.compiler.Compiler;
import lispm.data.Lists;
import lispm.data.Packages;
import lispm.data.Strings;
import lispm.data.Variable;
import lispm.eval.Evaluator;
import lispm.machine.Bindings;
import lispm.machine.Handle;
import lispm.machine.Scope;
import lispm.machine.Values;
import lispm.memory.LispError;
import lispm.memory.Word;
import lispm.syntax.CharacterSet;
import lispm.syntax.NumberParser;
import lispm.syntax.Reader;
import lispm.syntax.SourceFile;
import lispm.syntax.Terminal;
import lispm.syntax.TextStream;

/** Reads the forms of a source file and runs each in turn, in the package and radix that the file asks for. */
public final class Loader implements Reader.Observer {
    /** While a file loads, a cons of its name and the line on which the current form begins. */
    public static final Variable POSITION = Variable.special("si:*source-position*", NIL);

    /** Whether {@code --base} has fixed the radix of files that do not state one. */
    public static final Variable RADIX_IS_CHOSEN = Variable.special("si:*radix-is-chosen*", NIL);

    /** How forms are run. */
    public enum Mode {
        INTERPRET,
        COMPILE;

        /** Returns the outcome. */
        public long run(long form) {
            return this == COMPILE ? Compiler.run(form) : Evaluator.eval(form);
        }
    }

    private final SourceFile file;
    private final TextStream text;
    private final Handle position;
    private boolean radixIsGuessed;

    private Loader(SourceFile file, Handle position) {
        this.file = file;
        this.text = new TextStream(file.codes());
        this.position = position;
    }

    public static void load(SourceFile file, Mode mode) {
        try (Scope scope = Scope.open()) {
            long mark = Bindings.mark();
            Handle position = scope.hold(Lists.cons(Strings.make(CharacterSet.fromHost(file.name())), Word.fixnum(1)));
            Bindings.bind(POSITION, position.get());
            new Loader(file, position).run(mode);
            Bindings.unbindTo(mark);
        }
    }

    private void run(Mode mode) {
        bindPackage();
        bindRadix();
        Reader reader = new Reader(text, this);
        try {
            for (long form = reader.readOrEnd(); form != Reader.END_OF_INPUT; form = reader.readOrEnd()) {
                if (form == Reader.CLOSE) {
                    warn("a surplus close parenthesis is ignored");
                } else {
                    Values.checked(mode.run(form));
                }
            }
        } finally {
            text.close();
        }
    }

    private void bindPackage() {
        String name = file.attributes().get("PACKAGE");
        long named =
                name == null ? Reader.currentPackage() : Packages.lookUp(Strings.upcase(name), Reader.currentPackage());
        if (named == NIL) {
            throw LispError.named(
                    "PACKAGE-NOT-FOUND",
                    LispError.Recovery.NONE,
                    "There is no package named ~A",
                    Strings.make(String.valueOf(name)));
        }
        Bindings.bind(Reader.PACKAGE, named);
    }

    private void bindRadix() {
        String stated =
                file.attributes().getOrDefault("IBASE", file.attributes().get("BASE"));
        if (stated != null) {
            Bindings.bind(NumberParser.INPUT_BASE, Word.fixnum(radixNamed(stated)));
        } else if (!RADIX_IS_CHOSEN.isTrue() && (file.hasAttributeLine() || file.writesDecimalPoint())) {
            radixIsGuessed = NumberParser.radix() != 8;
            Bindings.bind(NumberParser.INPUT_BASE, Word.fixnum(8));
        }
    }

    private static int radixNamed(String stated) {
        for (int radix = Character.MIN_RADIX; radix <= Character.MAX_RADIX; radix++) {
            if (stated.equals(Integer.toString(radix)) || stated.equals(radix + ".")) {
                return radix;
            }
        }
        throw LispError.of("The file's base, ~A, is not a number from 2 to 36", Strings.make(stated));
    }

    @Override
    public void objectBegins() {
        Lists.setCdr(position.get(), Word.fixnum(text.line()));
    }

    @Override
    public void radixMatters() {
        if (radixIsGuessed && NumberParser.radix() == 8) {
            radixIsGuessed = false;
            warn("the file states no base, so its integers are read as octal; --base 10 makes them decimal");
        }
    }

    private void warn(String message) {
        Terminal.errors()
                .write(CharacterSet.fromHost(file.name() + ":" + text.line() + ": warning: " + message + "\n"));
    }
}
