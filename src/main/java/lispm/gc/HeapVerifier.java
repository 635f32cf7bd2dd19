package lispm.gc;

import lispm.memory.Memory;
import lispm.memory.Mutators;
import lispm.memory.Region;
import lispm.memory.Roots;
import lispm.memory.Tracer;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;

/** Checks that every region parses, and that every pointer in the heap or a root leads to an object of its type. */
public final class HeapVerifier implements Tracer {
    private HeapVerifier() {}

    /** Throws {@link AssertionError} at the first fault. The caller is at a safepoint. */
    public static void verify() {
        Mutators.retire();
        HeapVerifier verifier = new HeapVerifier();
        for (Zone zone : Zone.ALL) {
            for (Region region : zone.regions()) {
                verifier.verify(region);
            }
        }
        Roots.traceAll(verifier);
    }

    private void verify(Region region) {
        if (region.kind() != Region.Kind.RAW) {
            traceSlots(region.start(), region.top());
        }
        long address = region.start();
        while (address < region.top()) {
            long first = Memory.get(address);
            int type = Word.type(first);
            if (type == Type.HEADER_FORWARD) {
                trace(first);
            } else {
                check(Type.isHeader(type) != (region.kind() == Region.Kind.LIST), "misplaced or missing header", first);
            }
            address += Word.BYTES * (region.kind() == Region.Kind.LIST ? 1 : region.wordsAt(address));
        }
        check(address == region.top(), "structure runs past the top of its region", region.start());
    }

    @Override
    public long trace(long word) {
        int type = Word.type(word);
        check(type != Type.GC_FORWARD && type != Type.FREE, "collector's word in live data", word);
        long address = Word.address(word);
        boolean onStack = address >= Zone.END && Type.pointsToCell(type);
        if (Type.isPointer(type) && !onStack) {
            Region region = Zone.find(address);
            check(region != null && address < region.top(), "dangling pointer", word);
            if (!Type.pointsToCell(type)) {
                int found = Word.type(Memory.get(address));
                check(found == headerTypeOf(type) || found == Type.HEADER_FORWARD, "pointer to the wrong header", word);
            }
        }
        return word;
    }

    @Override
    public boolean isReached(long word) {
        return true;
    }

    private static int headerTypeOf(int pointerType) {
        return switch (pointerType) {
            case Type.SYMBOL -> Type.SYMBOL_HEADER;
            case Type.ARRAY, Type.SYMBOL_HEADER -> Type.ARRAY_HEADER;
            case Type.INSTANCE -> Type.INSTANCE_HEADER;
            default -> Type.HEADER;
        };
    }

    private static void check(boolean holds, String fault, long word) {
        if (!holds) {
            throw new AssertionError("the heap is damaged: " + fault + " (" + Long.toHexString(word) + ")");
        }
    }
}
