package lispm.world;

import static lispm.memory.Word.NIL;

import lispm.compiler.Compiler;
import lispm.data.Lists;
import lispm.data.Strings;
import lispm.data.Variable;
import lispm.eval.Evaluator;
import lispm.machine.Bindings;
import lispm.machine.Handle;
import lispm.machine.Scope;
import lispm.machine.Values;
import lispm.memory.Word;
import lispm.syntax.CharacterSet;
import lispm.syntax.FileContext;
import lispm.syntax.NumberParser;
import lispm.syntax.Reader;
import lispm.syntax.SourceFile;
import lispm.syntax.Terminal;
import lispm.syntax.TextStream;

/** Reads the forms of a source file and runs each in turn, in the package and radix that the file asks for. */
public final class Loader implements Reader.Observer {
    /** While a file loads, a cons of its name and the line on which the current form begins. */
    public static final Variable POSITION = Variable.special("si:*source-position*", NIL);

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
        radixIsGuessed = FileContext.bind(file, doubt -> warn(doubt.line(), doubt.message()));
        Reader reader = new Reader(text, this);
        try {
            for (long form = reader.readOrEnd(); form != Reader.END_OF_INPUT; form = reader.readOrEnd()) {
                if (form == Reader.CLOSE) {
                    warn(text.line(), "a surplus close parenthesis is ignored");
                } else {
                    Values.checked(mode.run(form));
                }
            }
        } finally {
            text.close();
        }
    }

    @Override
    public void objectBegins() {
        Lists.setCdr(position.get(), Word.fixnum(text.line()));
    }

    @Override
    public void radixMatters() {
        if (radixIsGuessed && NumberParser.radix() == 8) {
            radixIsGuessed = false;
            warn(
                    text.line(),
                    "the file states no base, so its integers are read as octal; --base 10 makes them decimal");
        }
    }

    private void warn(int line, String message) {
        Terminal.errors().write(CharacterSet.fromHost(file.name() + ":" + line + ": warning: " + message + "\n"));
    }
}
