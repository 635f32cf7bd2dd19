package lispm.machine;

import static lispm.memory.Word.NIL;

import lispm.data.Lists;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;

/** Hands the errors that Java code finds to Lisp's condition system, on top of the erring frame. */
public final class Errors {
    /** Takes the condition, whether it can be proceeded, the erring function's name, a control string and its list of parameters. */
    private static final long SIGNAL = Symbols.named("si:signal-machine-error");

    /** Takes the same arguments; it reports and aborts. It serves while the library is being built. */
    private static final long REPORT = Symbols.named("si:report-error");

    private Errors() {}

    /** Returns the value with which a handler proceeded, or {@link Values#THROW}. The stack pointer must be right. */
    public static long signal(LispError error, long functionName) {
        return signal(error, functionName, error.recovery() == LispError.Recovery.USE_VALUE);
    }

    public static long signal(LispError error, long functionName, boolean proceedable) {
        return Values.first(outcome(error, functionName, proceedable));
    }

    /** Multiple values mean that the first is the erring function's result, whatever proceeding would do with it. */
    static long outcome(LispError error, long functionName, boolean proceedable) {
        Processor processor = Processor.current();
        processor.inLeaf = false;
        if (StackGroups.current().has(StackGroup.HALTS_ON_TRAP)) {
            return Calls.outcome(Primitive.named("sys:%halt").word());
        }
        if (!StackGroups.current().hasRoomToSignal()) {
            return Safepoints.giveUp();
        }
        long condition = error.condition().isEmpty() ? NIL : Symbols.named(":" + error.condition());
        String control = error.text();
        long[] parameters = error.parameters();
        if (error.recovery() == LispError.Recovery.REPLACE_ARGUMENT) {
            parameters = new long[] {NIL, parameters[0], NIL, Strings.make(error.text()), operator(functionName)};
            control = Symbols.isSymbol(functionName) && functionName != NIL
                    ? "The value ~1G~S, given to ~4G~S, is not ~3G~A"
                    : "The value ~1G~S is not ~3G~A";
        }
        long handler = Symbols.peekFunction(SIGNAL) == Word.UNBOUND ? REPORT : SIGNAL;
        return Calls.outcome(
                handler, condition, Word.bool(proceedable), functionName, Strings.make(control), Lists.of(parameters));
    }

    /** The compiler turns arithmetic into its cases of two arguments, and a message should not depend on that. */
    private static long operator(long functionName) {
        long function = Symbols.isSymbol(functionName) ? Symbols.peekFunction(functionName) : NIL;
        String name = Word.is(function, Type.PRIMITIVE) ? Primitive.of(function).name() : "";
        return switch (name) {
            case "plus", "*plus" -> Symbols.named("+");
            case "difference", "*dif", "minus" -> Symbols.named("-");
            case "times", "*times" -> Symbols.named("*");
            case "quotient", "*quo" -> Symbols.named("/");
            default -> name.startsWith("si:*") ? Symbols.named(name.substring("si:*".length())) : functionName;
        };
    }

    /** Describes a fault in Lispm itself, or in the JVM, so that it can be handled like any error. */
    static LispError internal(Throwable fault) {
        if (fault instanceof StackOverflowError) {
            return LispError.named(
                    "PDL-OVERFLOW",
                    LispError.Recovery.NONE,
                    "The stack overflowed: a structure is circular or too deep");
        }
        if (fault instanceof OutOfMemoryError) {
            return LispError.of("The host has no memory for this operation");
        }
        StackTraceElement[] trace = fault.getStackTrace();
        return LispError.of("Internal error: ~A", Strings.make(fault + (trace.length == 0 ? "" : " in " + trace[0])));
    }
}
