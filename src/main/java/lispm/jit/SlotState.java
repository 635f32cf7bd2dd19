package lispm.jit;

import java.util.BitSet;

/**
 * Where the slots are at one point of a translation, and what is known of them. A slot is in a JVM variable, on the PDL, or
 * in both. After a call all are on the PDL alone, and each is read when it is first used.
 *
 * @param held the slots that are in JVM variables
 * @param dirty those of them whose word on the PDL is out of date
 * @param unboxed those of the dirty ones that are held as doubles
 * @param fixnums the slots that need no test of their type; a call forgets them, since a debugger may change them
 */
record SlotState(BitSet held, BitSet dirty, BitSet unboxed, BitSet fixnums) {
    static SlotState clean() {
        return new SlotState(new BitSet(), new BitSet(), new BitSet(), new BitSet());
    }

    SlotState copy() {
        return new SlotState(
                (BitSet) held.clone(), (BitSet) dirty.clone(), (BitSet) unboxed.clone(), (BitSet) fixnums.clone());
    }

    /** A record's own {@code equals} takes milliseconds to link. */
    boolean isSameAs(SlotState other) {
        return held.equals(other.held)
                && dirty.equals(other.dirty)
                && unboxed.equals(other.unboxed)
                && fixnums.equals(other.fixnums);
    }

    /** The slots that must be loaded, stored, boxed or unboxed to be as another state has them. */
    BitSet differences(SlotState wanted) {
        BitSet different = (BitSet) unboxed.clone();
        different.xor(wanted.unboxed);
        different.or(without(wanted.held, held));
        different.or(without(dirty, wanted.dirty));
        return different;
    }

    private static BitSet without(BitSet slots, BitSet others) {
        BitSet rest = (BitSet) slots.clone();
        rest.andNot(others);
        return rest;
    }

    SlotState after(int assigned, boolean asDouble, boolean isFixnum) {
        SlotState next = copy();
        next.held.set(assigned);
        next.dirty.set(assigned);
        next.unboxed.set(assigned, asDouble);
        next.fixnums.set(assigned, isFixnum);
        return next;
    }
}
