package lispm.world;

import static lispm.memory.Word.NIL;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lispm.compiler.Compiler;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Packages;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.eval.Evaluator;
import lispm.eval.LocalFunctions;
import lispm.machine.Bindings;
import lispm.machine.Calls;
import lispm.machine.Handle;
import lispm.machine.Scope;
import lispm.machine.Values;
import lispm.memory.LispError;
import lispm.memory.Word;
import lispm.syntax.CharacterSet;
import lispm.syntax.FileContext;
import lispm.syntax.NumberParser;
import lispm.syntax.PackagesOnDemand;
import lispm.syntax.Reader;
import lispm.syntax.SourceFile;
import lispm.syntax.Terminal;
import lispm.syntax.TextStream;

/** Reads the forms of a source file and runs each in turn, in the package and radix that the file asks for. */
public final class Loader implements Reader.Observer {
    /** While a file loads, a cons of its name and the line on which the current form begins. */
    public static final Variable POSITION = Variable.special("si:*source-position*", NIL);

    /** What is done with each form. */
    public interface Runner {
        /** Returns the outcome. */
        long run(long form);
    }

    /** How forms are run. */
    public enum Mode implements Runner {
        INTERPRET,
        COMPILE;

        @Override
        public long run(long form) {
            return this == COMPILE ? Compiler.run(form) : Evaluator.eval(form);
        }
    }

    private final SourceFile file;
    private final TextStream text;
    private final Handle position;
    private boolean radixIsGuessed;

    private Loader(SourceFile file) {
        this.file = file;
        this.text = new TextStream(file.codes());
        this.position = Handle.of(Lists.cons(lispText(file.name()), Word.fixnum(1)));
    }

    public static void load(SourceFile file, Mode mode) {
        load(file, NIL, NIL, mode);
    }

    /**
     * Reads a file on behalf of Lisp.
     *
     * @param chosenPackage nil, or the package to use whatever the file says
     * @param prelude nil, or a function from the file's name and an alist of its attributes, all strings, to an alist of
     *     variables and values to bind
     */
    public static void load(SourceFile file, long chosenPackage, long prelude, Runner runner) {
        try (Scope _ = Scope.open()) {
            long mark = Bindings.mark();
            Loader loader = new Loader(file);
            loader.bind(chosenPackage, prelude);
            loader.run(runner);
            Bindings.unbindTo(mark);
        }
    }

    /** Makes the bindings under which a source file's QFASL file loads, and returns the {@link #POSITION}. */
    public static Handle enter(String source, Map<String, String> attributes, long chosenPackage, long prelude) {
        Loader loader = new Loader(new SourceFile(source, "", false, attributes, List.of()));
        loader.bind(chosenPackage, prelude);
        return loader.position;
    }

    private void bind(long chosenPackage, long preludeFunction) {
        Handle prelude = Handle.of(preludeFunction);
        Bindings.bind(POSITION, position.get());
        Bindings.bind(LocalFunctions.DEFINITIONS, NIL);
        Map<String, String> attributes = new HashMap<>(file.attributes());
        if (chosenPackage != NIL) {
            attributes.remove("PACKAGE");
        }
        radixIsGuessed = FileContext.bind(
                new SourceFile(file.name(), file.codes(), file.hasAttributeLine(), attributes, file.doubts()),
                doubt -> warn(doubt.line(), doubt.message()));
        if (chosenPackage != NIL) {
            Bindings.bind(Reader.PACKAGE, chosenPackage);
        }
        if (!prelude.isNil()) {
            ListBuilder alist = new ListBuilder();
            attributes.forEach((key, value) -> alist.add(Lists.cons(lispText(key), lispText(value))));
            for (long rest = Calls.call(prelude.get(), position.car(), alist.build());
                    rest != NIL;
                    rest = Lists.cdr(rest)) {
                Bindings.bindSymbol(Symbols.variable(Lists.car(Lists.car(rest))), Lists.cdr(Lists.car(rest)));
            }
        }
    }

    private static long lispText(String hostText) {
        return Strings.make(CharacterSet.fromHost(hostText));
    }

    /** The package that a name, in either case, means in another. There must be one. May call Lisp. */
    public static long packageNamed(String name, long from) {
        long named = Packages.lookUp(name, from);
        named = named != NIL ? named : PackagesOnDemand.lookUp(Strings.upcase(name), from);
        if (named == NIL) {
            throw LispError.named(
                    "PACKAGE-NOT-FOUND", LispError.Recovery.NONE, "There is no package named ~A", Strings.make(name));
        }
        return named;
    }

    private void run(Runner runner) {
        Reader reader = new Reader(text, this);
        try {
            for (long form = reader.readOrEnd(); form != Reader.END_OF_INPUT; form = reader.readOrEnd()) {
                if (form == Reader.CLOSE) {
                    warn(text.line(), "a surplus close parenthesis is ignored");
                } else {
                    Values.checked(runner.run(form));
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
