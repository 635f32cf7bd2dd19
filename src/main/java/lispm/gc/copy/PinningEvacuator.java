package lispm.gc.copy;

import java.util.List;
import lispm.gc.space.LongList;
import lispm.gc.space.Span;
import lispm.gc.space.WordBitmap;
import lispm.memory.Memory;
import lispm.memory.Region;
import lispm.memory.Roots;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * Empties a zone without trusting or changing any word of the running stacks. Each of them, dead or alive, pins the
 * object whose address it could be: as a pointer, or as the integer that {@code %pointer} gives. The stacks of
 * suspended groups stay exact, because they are found too late to pin anything.
 */
public final class PinningEvacuator extends Evacuator {
    private static final WordBitmap PINNED = new WordBitmap();

    private final List<Roots.Stack> ambiguous;
    private final Span from;
    private final Pins pins;

    /** Pins, before anything has moved, and then traces what the pinned objects hold. */
    public PinningEvacuator(Zone zone, CopySpace target) {
        super(true);
        from = Span.of(zone);
        for (Region region : from.regions()) {
            region.reclaimGaps();
        }
        ambiguous = RunningStacks.find();
        pins = new Pins(candidates());
        for (Pins.Pin pin : pins.all()) {
            PINNED.set(pin.start(), pin.end());
        }
        condemn(from, target);
        pins.scan(this);
    }

    private LongList candidates() {
        LongList candidates = new LongList();
        for (Roots.Stack stack : ambiguous) {
            for (long slot = stack.base(); slot < stack.top(); slot += Word.BYTES) {
                long word = Memory.get(slot);
                long address = Word.address(word) * (Word.isPointer(word) ? 1 : Word.BYTES);
                if (from.contains(address)) {
                    candidates.add(address);
                }
            }
        }
        return candidates;
    }

    /** The objects that stayed. Ask after {@link #finish}. */
    public Pins takePins() {
        PINNED.clear(from);
        return pins;
    }

    @Override
    public void traceStack(Roots.Stack stack) {
        if (!ambiguous.contains(stack)) {
            stack.trace(this);
        }
    }

    @Override
    boolean isPinned(long address) {
        return PINNED.get(address);
    }
}
