package lispm.jit;

import java.util.BitSet;

/**
 * Where the slots are at one point of a translation, and what is known of them. A dirty slot is in a JVM variable. Any
 * other is read from the PDL when it is used, so nothing needs reloading after a call.
 *
 * @param unboxed the slots that are held as doubles
 * @param dirty the slots whose word on the PDL is out of date
 * @param fixnums the slots that need no test of their type; a call forgets them, since a debugger may change them
 */
record SlotState(BitSet unboxed, BitSet dirty, BitSet fixnums) {
    static SlotState clean() {
        return new SlotState(new BitSet(), new BitSet(), new BitSet());
    }

    SlotState copy() {
        return new SlotState((BitSet) unboxed.clone(), (BitSet) dirty.clone(), (BitSet) fixnums.clone());
    }

    /** A record's own {@code equals} takes milliseconds to link. */
    boolean isSameAs(SlotState other) {
        return unboxed.equals(other.unboxed) && dirty.equals(other.dirty) && fixnums.equals(other.fixnums);
    }

    SlotState after(int assigned, boolean asDouble, boolean isFixnum) {
        SlotState next = copy();
        next.unboxed.set(assigned, asDouble);
        next.dirty.set(assigned);
        next.fixnums.set(assigned, isFixnum);
        return next;
    }
}
