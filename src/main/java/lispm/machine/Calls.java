package lispm.machine;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.Lists;
import lispm.data.Symbols;
import lispm.memory.KernelLock;
import lispm.memory.LispError;
import lispm.memory.Mutators;
import lispm.memory.Type;
import lispm.memory.Word;

/** The calling convention: build a frame on the regular PDL, then dispatch on the type of its function. */
public final class Calls {
    private static final int LONGEST_SYMBOL_CHAIN = 1000;

    /** Runs the function of a frame whose arguments are in place, and returns the outcome. */
    public interface Applier {
        long apply(long frame, int count);
    }

    private static final Applier[] APPLIERS = OtherFunctions.appliers();

    private Calls() {}

    /** Lets a higher layer make a type callable. */
    public static void define(int type, Applier applier) {
        APPLIERS[type] = applier;
    }

    /** Calls a function for its first value. Objects may move, and a throw leaves as an {@link Unwinding}. */
    public static long call(long function, long... arguments) {
        return Values.value(outcome(function, arguments));
    }

    /** As above, without an array, for the predicates that are called in a loop. */
    public static long call(long function, long first, long second) {
        return Values.value(activate(open(function, first, second)));
    }

    /** As above, on the only processor, for a function whose code is known to take just two arguments. */
    static long call(Code code, long function, long first, long second) {
        long frame = open(function, first, second);
        long outcome;
        try {
            outcome = code.enter(frame);
        } catch (DeepThrows.Leap leap) {
            outcome = Values.THROW;
        }
        Processor.current().sp = frame;
        return Values.value(outcome);
    }

    private static long open(long function, long first, long second) {
        long frame = open(function);
        Processor.current().push(first);
        Processor.current().push(second);
        return frame;
    }

    /** Calls a function for its outcome. */
    public static long outcome(long function, long... arguments) {
        long frame = open(function);
        for (long argument : arguments) {
            Processor.current().push(argument);
        }
        return activate(frame);
    }

    /** Starts a call. Push its arguments, then {@link #activate} it. */
    public static long open(long function) {
        Processor processor = Processor.current();
        if (processor.inLeaf) {
            throw new IllegalStateException("a primitive calls Lisp but is not declared to");
        }
        long frame = processor.push(NIL);
        processor.push(function);
        return frame;
    }

    public static void pushAll(Arguments arguments) {
        for (int i = 0; i < arguments.size(); i++) {
            Processor.current().push(arguments.get(i));
        }
    }

    public static void spread(long list) {
        Processor processor = Processor.current();
        long start = processor.sp;
        long rest = list;
        for (; Lists.isCons(rest); rest = Lists.cdr(rest)) {
            if (processor.sp >= processor.stackEnd) {
                processor.sp = start;
                throw LispError.of("A list of arguments is circular, or too long for the regular PDL");
            }
            processor.push(Lists.car(rest));
        }
        Check.that(rest == NIL, list, "a proper list");
    }

    /** Finishes the call that {@link #open} started, pops its frame and returns its outcome. */
    public static long activate(long frame) {
        Processor processor = Processor.current();
        int count = (int) ((processor.sp - frame) / Word.BYTES) - Frames.FIRST_ARGUMENT;
        long outcome = Mutators.SEVERAL ? dispatchOutsideKernel(frame, count) : dispatch(frame, count);
        processor.sp = frame;
        return outcome;
    }

    private static long dispatchOutsideKernel(long frame, int count) {
        try (KernelLock _ = KernelLock.released()) {
            return dispatch(frame, count);
        }
    }

    /** Runs a frame whose function and arguments are in place. It throws nothing, and leaves the stack pointer anywhere. */
    public static long dispatch(long frame, int count) {
        try {
            return dispatchOrLeap(frame, count);
        } catch (DeepThrows.Leap leap) {
            return Values.THROW;
        }
    }

    /** As above, but a throw may come as a {@link DeepThrows.Leap}. For translations, and for an applier's last act. */
    public static long dispatchOrLeap(long frame, int count) {
        long function = Frames.get(frame, Frames.FUNCTION);
        if (Symbols.isSymbol(function)) {
            function = definitionOf(function);
            Frames.set(frame, Frames.FUNCTION, function);
        }
        if (Word.is(function, Type.FEF)) {
            return Code.of(function).call(frame, count);
        }
        if (Word.is(function, Type.LEXICAL_CLOSURE)) {
            return Code.of(LexicalClosures.fef(function)).call(frame, count);
        }
        Frames.activate(frame, count, 0);
        long mark = Bindings.mark();
        long outcome = Word.is(function, Type.PRIMITIVE)
                ? Primitive.of(function).call(frame, count)
                : applyOther(frame, count, Word.type(function));
        return FrameExits.finish(frame, mark, outcome);
    }

    private static long applyOther(long frame, int count, int type) {
        Processor.current().sp = Frames.slot(frame, Frames.FIRST_ARGUMENT + count);
        long mark = Bindings.mark();
        try {
            return APPLIERS[type].apply(frame, count);
        } catch (Unwinding unwinding) {
            return Values.THROW;
        } catch (LispError error) {
            return Bindings.leave(mark, Errors.signal(error, Functions.name(Frames.get(frame, Frames.FUNCTION))));
        }
    }

    /** Follows symbols to a definition. The result is a symbol only if that one is undefined, or in a circle. */
    public static long definitionOf(long start) {
        long function = start;
        for (int links = 0; Symbols.isSymbol(function) && links < LONGEST_SYMBOL_CHAIN; links++) {
            long definition = Symbols.peekFunction(function);
            if (definition == Word.UNBOUND) {
                break;
            }
            function = definition;
        }
        return function;
    }

    /** Runs a frame's arguments through another function, in a new frame. */
    public static long redirect(long function, long frame, int count) {
        long inner = open(function);
        pushAll(new Arguments(frame + Frames.ARGUMENTS_OFFSET, count));
        return activate(inner);
    }

    /** Signals that a frame has too few or too many arguments, and returns the outcome of the call. */
    public static long wrongArgumentCount(long frame, int count, boolean tooFew) {
        Frames.activate(frame, count, 0);
        Processor.current().sp = Frames.slot(frame, Frames.FIRST_ARGUMENT + count);
        long function = Frames.get(frame, Frames.FUNCTION);
        long name = Functions.name(function);
        String control = "The function ~3G~S was called with too " + (tooFew ? "few" : "many") + " arguments (~1G~D)";
        long arguments = new Arguments(frame + Frames.ARGUMENTS_OFFSET, count).toList();
        LispError error = LispError.named(
                "WRONG-NUMBER-OF-ARGUMENTS",
                LispError.Recovery.USE_VALUE,
                control,
                function,
                Word.fixnum(count),
                arguments,
                name);
        return FrameExits.finish(frame, Bindings.mark(), Errors.signal(error, name));
    }
}
