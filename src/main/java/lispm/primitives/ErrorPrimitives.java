package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.util.List;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.PropertyLists;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.eval.Evaluator;
import lispm.machine.Bindings;
import lispm.machine.Defun;
import lispm.machine.Frames;
import lispm.machine.Functions;
import lispm.machine.Handle;
import lispm.machine.StackGroups;
import lispm.machine.Throws;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.syntax.CharacterSet;
import lispm.syntax.Format;
import lispm.syntax.Printer;
import lispm.syntax.Terminal;
import lispm.world.Loader;

/** The last resort for an error that nothing handles: report it on standard error, and abort. */
public final class ErrorPrimitives {
    private static final Variable REPORTING = Variable.special("si:*reporting-error*", NIL);
    private static final int BACKTRACE_LINES = 8;
    private static final long SHOWN_DEPTH = Word.fixnum(4);
    private static final long SHOWN_LENGTH = Word.fixnum(10);

    /** The property of the functions that signal errors, whose frames are no news. */
    private static final long ERROR_REPORTER = Symbols.named(":error-reporter");

    private ErrorPrimitives() {}

    @Defun(
            value = "si:report-error condition proceedable function control parameters",
            doc = "Reports an error and returns to top level.",
            callsLisp = true)
    public static long report(long condition, long proceedable, long function, Handle control, Handle parameters) {
        Terminal errors = Terminal.errors();
        errors.freshLine();
        if (REPORTING.isTrue()) {
            errors.write(CharacterSet.fromHost(">>ERROR: Another error occurred while that one was being reported\n"));
            return Throws.abort();
        }
        Bindings.bind(REPORTING, Word.T);
        Bindings.bind(Printer.LEVEL, SHOWN_DEPTH);
        Bindings.bind(Printer.LENGTH, SHOWN_LENGTH);
        Bindings.bind(Evaluator.HOOK, NIL);
        errors.write(">>ERROR: ");
        Format.format(Handle.of(errors.stream()), Strings.designated(control.get()), parameters);
        errors.freshLine();
        long position = Loader.POSITION.get();
        if (position != NIL) {
            errors.write("  at " + Strings.text(Lists.car(position)) + ":" + Word.fixnumValue(Lists.cdr(position))
                    + CharacterSet.RETURN);
        }
        printBacktrace(errors);
        return Throws.abort();
    }

    private static void printBacktrace(Terminal errors) {
        int shown = 0;
        List<Frames.Frame> frames = StackGroups.current().frames().reversed();
        for (Frames.Frame frame : frames.subList(1, frames.size())) {
            long name = Functions.name(frame.function());
            if (Symbols.isSymbol(name) && PropertyLists.get(name, ERROR_REPORTER) != NIL) {
                continue;
            }
            if (shown++ == BACKTRACE_LINES) {
                errors.write("  ..." + CharacterSet.RETURN);
                return;
            }
            ListBuilder call = new ListBuilder().add(name);
            for (long argument : frame.arguments().toArray()) {
                if (!Word.isSlow(argument)) {
                    call.add(argument);
                }
            }
            errors.write("  in " + Printer.text(call.build(), true) + CharacterSet.RETURN);
        }
    }

    @Defun(
            value = "si:erring-function",
            doc = "The name of the innermost function that is not part of the error system, or nil.",
            callsLisp = true)
    public static long erringFunction() {
        for (Frames.Frame frame : StackGroups.current().frames().reversed()) {
            long name = Functions.name(frame.function());
            if (!Word.is(frame.function(), Type.PRIMITIVE)
                    && !(Symbols.isSymbol(name) && PropertyLists.get(name, ERROR_REPORTER) != NIL)) {
                return name;
            }
        }
        return NIL;
    }
}
