package lispm.machine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import lispm.memory.Heap;
import lispm.memory.Memory;
import lispm.memory.Tracer;
import lispm.memory.Type;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/**
 * Frames on the regular PDL. A frame is a frame word, the function, the arguments, and then whatever its owner needs.
 * There are no links: a walk goes up from the base, and knows a frame word by its type.
 *
 * <p>JIT code stores only what it must before a call. Its frame word names a {@link Site}, which says how long the frame
 * is and which of its words are good. The others hold rubbish, and a walk steps over them.
 */
public final class Frames {
    public static final int FUNCTION = 1;
    public static final int FIRST_ARGUMENT = 2;
    public static final int ARGUMENTS_OFFSET = FIRST_ARGUMENT * Word.BYTES;

    // The payload of a frame word: the JIT bit and a site number, or else an argument count and a step number.
    private static final long JIT = 1;
    private static final int COUNT_SHIFT = 1;
    private static final int STEP_SHIFT = 28;
    private static final int COUNT_MASK = (1 << STEP_SHIFT - COUNT_SHIFT) - 1;

    private static final List<@Nullable Site> SITES = new ArrayList<>();
    private static final BitSet FREE_SITES = new BitSet();

    /** A place where JIT code calls out, or gives its frame to the interpreter. */
    public record Site(Code code, int step, int words, BitSet stored) {}

    /** One active call, as a debugger sees it. It is good until the call returns. */
    public record Frame(long pointer, @Nullable Site site) {
        public long function() {
            return site != null && !site.code().isClosure() ? site.code().fef() : get(pointer, FUNCTION);
        }

        /** Null unless the function is compiled and has been entered, which the wrong number of arguments prevents. */
        public @Nullable Code code() {
            long fef = Word.is(function(), Type.LEXICAL_CLOSURE) ? LexicalClosures.fef(function()) : function();
            return Word.is(fef, Type.FEF) && Code.of(fef).parameterCount() == argumentCount() ? Code.of(fef) : null;
        }

        /** For a compiled function this counts its parameters, the rest list among them. */
        public int argumentCount() {
            return site != null
                    ? site.code().parameterCount()
                    : (int) (Word.address(Memory.get(pointer)) >>> COUNT_SHIFT) & COUNT_MASK;
        }

        public Arguments arguments() {
            return new Arguments(pointer + ARGUMENTS_OFFSET, argumentCount());
        }

        /** The step that a compiled function has reached. */
        public int step() {
            return site != null ? site.step() : (int) (Word.address(Memory.get(pointer)) >>> STEP_SHIFT);
        }

        /** Whether a word of the frame may be read or changed. JIT code does not keep dead variables. */
        public boolean holds(int index) {
            return site == null || site.stored().get(index);
        }
    }

    private Frames() {}

    public static long slot(long frame, int index) {
        return frame + (long) index * Word.BYTES;
    }

    public static long get(long frame, int index) {
        return Heap.loadFromStack(slot(frame, index));
    }

    public static void set(long frame, int index, long word) {
        Memory.put(slot(frame, index), word);
    }

    /** Marks a frame as active, unless it belongs to JIT code. */
    public static void activate(long frame, int argumentCount, int step) {
        Memory.put(frame, Word.of(Type.FRAME, (long) step << STEP_SHIFT | (long) argumentCount << COUNT_SHIFT));
    }

    /** Returns the frame word that names a new site. */
    public static long register(Site site) {
        int number = FREE_SITES.nextSetBit(0);
        if (number < 0) {
            number = SITES.size();
            SITES.add(site);
        } else {
            FREE_SITES.clear(number);
            SITES.set(number, site);
        }
        return Word.of(Type.FRAME, (long) number << COUNT_SHIFT | JIT);
    }

    /** Gives up a frame word that is on no stack, and that no code will store again. */
    public static void release(long word) {
        SITES.set(siteNumber(word), null);
        FREE_SITES.set(siteNumber(word));
    }

    private static int siteNumber(long word) {
        return (int) (Word.address(word) >>> COUNT_SHIFT);
    }

    /** The site that a frame word names, if it does. */
    public static @Nullable Site siteOf(long word) {
        boolean isJit = Word.is(word, Type.FRAME) && (Word.address(word) & JIT) != 0;
        return isJit ? SITES.get(siteNumber(word)) : null;
    }

    /** The active frames in part of a PDL, outermost first. */
    public static List<Frame> between(long base, long top) {
        List<Frame> frames = new ArrayList<>();
        long slot = base;
        while (slot < top) {
            long word = Memory.get(slot);
            Site site = siteOf(word);
            if (Word.is(word, Type.FRAME)) {
                frames.add(new Frame(slot, site));
            }
            slot = slot(slot, site == null ? 1 : site.words());
        }
        return frames;
    }

    static void trace(long base, long top, Tracer tracer) {
        long slot = base;
        while (slot < top) {
            Site site = siteOf(Memory.get(slot));
            if (site == null) {
                tracer.traceSlot(slot);
                slot += Word.BYTES;
            } else {
                for (int i = site.stored().nextSetBit(0);
                        i >= 0;
                        i = site.stored().nextSetBit(i + 1)) {
                    tracer.traceSlot(slot(slot, i));
                }
                slot = slot(slot, site.words());
            }
        }
    }
}
