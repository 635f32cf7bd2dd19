package lispm.machine;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongPredicate;
import lispm.data.Structures;
import lispm.memory.Heap;
import lispm.memory.KernelLock;
import lispm.memory.Memory;
import lispm.memory.Mutator;
import lispm.memory.Mutators;
import lispm.memory.Tracer;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/**
 * What this run knows about one FEF: its decoded steps, how hot it is, and how to enter it.
 *
 * <p>On entry a frame holds exactly the function's parameters: the spread arguments, with {@link Values#UNSUPPLIED} for
 * any left out, and then the rest list.
 */
public final class Code {
    /** So that the depth at which the PDL overflows also bounds the depth of the Java stack. */
    private static final int LEAST_FRAME_WORDS = 4;

    private static @Nullable Code[] table = new Code[1024];
    private static int count;

    /** A way to run the function in a frame that is ready for it. A throw may leave as a {@link DeepThrows.Leap}. */
    public abstract static class Entry {
        public abstract long enter(long frame);
    }

    /** Translates functions that have become hot. */
    public interface Accelerator {
        /** The heat at which to ask for a translation. A call adds one, and so does a turn of a loop. */
        int threshold();

        /** Gives the function a faster entry, or else cools it. */
        void accelerate(Code code);

        /** An entry at the loop that begins with a step, which may return {@link Values#RESUME}. Or else cools the loop. */
        @Nullable
        Entry loopEntry(Code code, int step);

        /** Traces the FEFs that the translations with a frame at one of some sites were made from. */
        void traceRunning(Set<Frames.Site> active, Tracer tracer);

        /** Drops the translations that were made from dead FEFs, and frees all dropped ones that are not running. */
        void forget(LongPredicate isDead, Set<Frames.Site> active);
    }

    private final long fef;
    private final Fef.Shape shape;
    private final int required;
    private final int spread;
    private final boolean rest;
    private Decoder.@Nullable Decoded decoded;
    /** The first processor's. */
    private @Nullable Entry entry;

    /** Each processor has translations of its own, in which its cursors and poll word are constants. */
    private final @Nullable Entry[] otherEntries = new Entry[Mutators.COUNT - 1];

    int heat;
    private boolean isOld;

    private Code(long fef) {
        this.fef = fef;
        this.shape = Fef.shape(fef);
        this.required = shape.required();
        this.spread = shape.spreadArguments();
        this.rest = shape.rest();
    }

    public static Code of(long fef) {
        Code code = find(fef);
        return code != null ? code : create(fef);
    }

    private static @Nullable Code find(long fef) {
        long number = Word.fixnumValue(Heap.load(Structures.slotAddress(fef, Fef.CODE_NUMBER)));
        Code code = number < table.length ? table[(int) number] : null;
        return code != null && code.fef == fef ? code : null;
    }

    private static Code create(long fef) {
        try (KernelLock _ = KernelLock.held()) {
            Code code = find(fef);
            if (code == null) {
                code = new Code(fef);
                add(code);
            }
            return code;
        }
    }

    private static void add(Code code) {
        if (count == table.length) {
            table = Arrays.copyOf(table, 2 * count);
        }
        Structures.setFixnum(code.fef, Fef.CODE_NUMBER, count);
        table[count++] = code;
    }

    /** Takes dead FEFs out of the table, and out of what the other functions have seen. */
    static void forget(LongPredicate isDead) {
        List<Code> known = all();
        Arrays.fill(table, null);
        count = 0;
        for (Code code : known) {
            if (!isDead.test(code.fef)) {
                add(code);
                code.isOld = true;
                for (Step step : code.stepsIfDecoded()) {
                    if (step.receivers != null) {
                        step.receivers.forget(isDead);
                    }
                }
            }
        }
    }

    private static List<Code> all() {
        return Arrays.stream(table).filter(Objects::nonNull).toList();
    }

    private Step[] stepsIfDecoded() {
        return decoded == null ? new Step[0] : decoded.steps();
    }

    /** Whether it has outlived a pass of the {@link CodeCollector}. */
    public boolean isOld() {
        return isOld;
    }

    public long fef() {
        return fef;
    }

    public Fef.Shape shape() {
        return shape;
    }

    public boolean isClosure() {
        return shape.closure();
    }

    public int parameterCount() {
        return rest ? spread + 1 : spread;
    }

    public boolean accepts(int argumentCount) {
        return argumentCount >= required && (rest || argumentCount <= spread);
    }

    /** The slot of the bottom of the expression stack. */
    public int stackBase() {
        return Math.max(LEAST_FRAME_WORDS, Frames.FIRST_ARGUMENT + spread + shape.locals());
    }

    public Step[] steps() {
        return decoded().steps();
    }

    public int slotCount() {
        return decoded().slots();
    }

    private Decoder.Decoded decoded() {
        return decoded != null ? decoded : decode();
    }

    private Decoder.Decoded decode() {
        try (KernelLock _ = KernelLock.held()) {
            if (decoded == null) {
                decoded = new Decoder(this).decode();
            }
            return decoded;
        }
    }

    /** Null goes back to the interpreter, to gather heat afresh. */
    public void setEntry(int processor, @Nullable Entry faster) {
        if (processor == 0) {
            entry = faster;
        } else {
            otherEntries[processor - 1] = faster;
        }
        heat = 0;
    }

    /** Puts off the next request to translate the function, for step 0, or else the loop that begins with a step. */
    public void cool(int step, int amount) {
        if (step == 0) {
            heat -= amount;
        } else {
            steps()[step].heat -= amount;
        }
    }

    long call(long frame, int argumentCount) {
        if (argumentCount != spread || rest) {
            if (!accepts(argumentCount)) {
                return Calls.wrongArgumentCount(frame, argumentCount, argumentCount < required);
            }
            arrange(frame, argumentCount);
        }
        return enter(frame);
    }

    /** Turns an acceptable number of arguments into the function's parameters. */
    public void arrange(long frame, int argumentCount) {
        long arguments = frame + Frames.ARGUMENTS_OFFSET;
        Memory.fill(Frames.slot(arguments, argumentCount), Frames.slot(arguments, spread), Values.UNSUPPLIED);
        if (rest) {
            Frames.set(
                    arguments,
                    spread,
                    Arguments.rest(arguments, argumentCount, spread).toList());
        }
    }

    public long enter(long frame) {
        Entry faster = entry();
        return faster != null ? faster.enter(frame) : MacrocodeInterpreter.enter(this, frame);
    }

    private @Nullable Entry entry() {
        return !Mutators.SEVERAL || Mutator.current().number() == 0
                ? entry
                : otherEntries[Mutator.current().number() - 1];
    }

    boolean isAccelerated() {
        return entry() != null;
    }
}
