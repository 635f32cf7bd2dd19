package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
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
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.syntax.CharacterSet;
import lispm.syntax.Format;
import lispm.syntax.Printer;
import lispm.syntax.Terminal;
import lispm.syntax.TextCollector;
import lispm.world.Loader;
import org.jspecify.annotations.Nullable;

/** The last resort for an error that nothing handles: report it on standard error, and abort. */
public final class ErrorPrimitives {
    private static final Variable REPORTING = Variable.special("si:*reporting-error*", NIL);
    private static final int BACKTRACE_LINES = 8;
    private static final String MORE = "...";
    private static final long SHOWN_DEPTH = Word.fixnum(4);
    private static final long SHOWN_LENGTH = Word.fixnum(10);

    /** The property of the functions that signal errors, whose frames are no news. */
    private static final long ERROR_REPORTER = Symbols.named(":error-reporter");

    private static final int RECEIVED_CALLS = 100;

    private static @Nullable Supplier<@Nullable Receiver> diversion;

    /** Takes a report, in host text, instead of standard error. */
    public interface Receiver {
        void receive(String condition, String message, List<String> backtrace);
    }

    private ErrorPrimitives() {}

    /** At each report the supplier is asked who wants it, if anyone. */
    public static void divertReports(Supplier<@Nullable Receiver> supplier) {
        diversion = supplier;
    }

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
        Receiver receiver = diversion == null ? null : diversion.get();
        if (receiver != null) {
            deliver(receiver, condition, control, parameters);
            return Throws.abort();
        }
        errors.write(">>ERROR: ");
        Format.format(Handle.of(errors.stream()), Strings.designated(control.get()), parameters);
        errors.freshLine();
        long position = Loader.POSITION.get();
        if (position != NIL) {
            errors.write("  at " + Strings.text(Lists.car(position)) + ":" + Word.fixnumValue(Lists.cdr(position))
                    + CharacterSet.RETURN);
        }
        forEachCall(
                BACKTRACE_LINES,
                call -> errors.write("  " + (call.equals(MORE) ? "" : "in ") + call + CharacterSet.RETURN));
        return Throws.abort();
    }

    private static void deliver(Receiver receiver, long condition, Handle control, Handle parameters) {
        String name = Symbols.isSymbol(condition) && condition != NIL ? Symbols.name(condition) : "";
        try (TextCollector message = new TextCollector()) {
            Format.format(Handle.of(message.stream()), Strings.designated(control.get()), parameters);
            List<String> calls = new ArrayList<>();
            forEachCall(RECEIVED_CALLS, call -> calls.add(CharacterSet.toHost(call)));
            receiver.receive(name, CharacterSet.toHost(message.text()), calls);
        }
    }

    /** Prints the innermost calls, and then {@link #MORE} if there are others. */
    private static void forEachCall(int most, Consumer<String> action) {
        int shown = 0;
        List<Frames.Frame> frames = StackGroups.current().frames().reversed();
        for (Frames.Frame frame : frames.subList(1, frames.size())) {
            long name = Functions.name(frame.function());
            if (Symbols.isSymbol(name) && PropertyLists.get(name, ERROR_REPORTER) != NIL) {
                continue;
            }
            if (shown++ == most) {
                action.accept(MORE);
                return;
            }
            ListBuilder call = new ListBuilder().add(name);
            for (long argument : frame.arguments().toArray()) {
                if (!Word.isSlow(argument)) {
                    call.add(argument);
                }
            }
            action.accept(callText(Handle.of(call.build())));
        }
    }

    /** Printing an argument may fail as the call did, when it lies in a store that cannot be read. */
    private static String callText(Handle call) {
        try {
            return Printer.text(call.get(), true);
        } catch (LispError unprintable) {
            return "(" + Printer.text(call.car(), true) + " " + MORE + ")";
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
