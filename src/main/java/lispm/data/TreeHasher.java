package lispm.data;

import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.Identity;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * Computes one hash code that agrees with {@code equal}. It looks at a bounded number of conses, so cycles are safe.
 *
 * <p>Its state is one long, since an object would be allocated for every search of a table: from the top the hash, a
 * bit for whether that can go stale, and the count of conses.
 */
public final class TreeHasher {
    private static final long MOST_CONSES = 1 << 12;
    private static final long UNSTABLE = MOST_CONSES << 1;
    private static final long HASH_MASK = -(UNSTABLE << 1);
    private static final long MULTIPLIER = 0x9E37_79B9_7F4A_7C15L;

    private TreeHasher() {}

    /** A hash that is the same in every run. */
    public static int sxhash(long tree) {
        return hash(add(0, tree, false)) >>> 1;
    }

    /** The state after a tree in which objects that only eq can tell apart are hashed by where they are now. */
    static long byAddress(long tree) {
        return add(0, tree, true);
    }

    static int hash(long state) {
        return (int) (state >>> Integer.SIZE);
    }

    /** Whether the hash depended on an address that a collection may change. */
    static boolean isUnstable(long state) {
        return (state & UNSTABLE) != 0;
    }

    private static long add(long before, long tree, boolean byAddress) {
        long state = before;
        long rest = tree;
        for (; Lists.isCons(rest); rest = Lists.cdr(rest)) {
            if ((state & MOST_CONSES) != 0) {
                return state;
            }
            long element = Lists.car(rest);
            state = Lists.isCons(element)
                    ? add(mix(state + 1, Type.LIST), element, byAddress)
                    : addAtom(state + 1, element, byAddress);
        }
        return addAtom(state, rest, byAddress);
    }

    private static long addAtom(long state, long atom, boolean byAddress) {
        boolean isItsOwnCode = Word.isFixnum(atom) || (byAddress && Symbols.isSymbol(atom) && Zone.isFixed(atom));
        return isItsOwnCode ? mix(state, atom) : addOtherAtom(state, atom, byAddress);
    }

    private static long addOtherAtom(long state, long atom, boolean byAddress) {
        if (!Word.isPointer(atom) || Symbols.isSymbol(atom) || Arithmetic.isNumber(atom) || Strings.isString(atom)) {
            return mix(state, code(atom));
        }
        return byAddress
                ? mix(Zone.isFixed(atom) ? state : state | UNSTABLE, Identity.hash(atom))
                : mix(state, Word.type(atom));
    }

    private static long code(long atom) {
        if (!Word.isPointer(atom)) {
            return atom;
        }
        if (Symbols.isSymbol(atom)) {
            return Symbols.name(atom).hashCode();
        }
        if (Flonums.isFlonum(atom)) {
            return Double.hashCode(Flonums.unbox(atom) + 0.0);
        }
        if (Word.is(atom, Type.EXTENDED_NUMBER)) {
            return Integers.isBignum(atom)
                    ? Heap.loadRaw(Structures.slotAddress(atom, 0)) + Header.length(Structures.header(atom))
                    : sxhash(Structures.get(atom, 0)) * MULTIPLIER + sxhash(Structures.get(atom, 1));
        }
        return textCode(Elements.active(atom));
    }

    private static long textCode(Elements characters) {
        long code = characters.length();
        for (long i = 0; i < characters.length(); i += Long.BYTES) {
            long codes = characters.packedCodes(i);
            code = (code ^ codes ^ Strings.caseBitsOfLetters(codes, 'a')) * MULTIPLIER;
            code ^= code >>> Integer.SIZE;
        }
        return code;
    }

    private static long mix(long state, long bits) {
        return (Long.rotateLeft(state & HASH_MASK, 23) ^ bits) * MULTIPLIER & HASH_MASK | state & ~HASH_MASK;
    }
}
