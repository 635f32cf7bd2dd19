package lispm.machine;

import lispm.data.Lists;
import lispm.memory.Word;

/**
 * The throws with which the debugger returns from a frame, or runs it again. Such a throw is aimed at the frame's own
 * address, which no catch has, and every frame that a throw leaves asks whether it is the one.
 */
public final class FrameExits {
    private FrameExits() {}

    /**
     * Starts a throw after which a frame returns the values of a function on a list of arguments.
     *
     * @param mark the frame's first entry on the special PDL
     */
    static long replace(long frame, long mark, long function, long arguments) {
        return Throws.throwTo(frame, Lists.of(Word.fixnum(mark), function, arguments));
    }

    /** The outcome of a compiled frame that a throw is leaving. */
    public static long thrown(long frame) {
        return Throws.isAimedAt(frame) ? land(frame) : Values.THROW;
    }

    /** As above, for a translation, which the throw may leave as a {@link DeepThrows.Leap} instead. */
    public static long thrownFromTranslation(long frame) {
        Processor processor = Processor.current();
        if (frame >= processor.deepStack && Throws.isAimedBetween(processor.bindingBase, processor.bindingTop)) {
            processor.deepThrows.leave(frame);
        }
        return thrown(frame);
    }

    /** What comes of an outcome that the frames between two addresses would each return as it is. */
    public static long passThrough(long outcome, long start, long end) {
        long passed = outcome;
        for (long frame = end; passed == Values.THROW && Throws.isAimedBetween(start, frame); passed = land(frame)) {
            frame = Processor.current().throwTarget;
        }
        return passed;
    }

    /** The outcome of a frame that Java code ran. Only its caller knows where its bindings begin. */
    static long finish(long frame, long mark, long outcome) {
        if (outcome != Values.THROW) {
            return outcome;
        }
        Bindings.unbindTo(Math.min(mark, Bindings.mark()));
        return thrown(frame);
    }

    private static long land(long frame) {
        long request = Values.first(Values.MULTIPLE);
        Bindings.unbindTo(Math.min(Word.fixnumValue(Lists.car(request)), Bindings.mark()));
        Processor.current().popTo(frame);
        Calls.open(Lists.cadr(request));
        Calls.spread(Lists.nth(2, request));
        return Calls.activate(frame);
    }
}
