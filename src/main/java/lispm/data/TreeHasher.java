package lispm.data;

import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.Identity;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;

/** Computes one hash code that agrees with {@code equal}. It looks at a bounded number of conses, so cycles are safe. */
public final class TreeHasher {
    private static final int MOST_CONSES = 4096;
    private static final long MULTIPLIER = 0x9E37_79B9_7F4A_7C15L;

    private final boolean byAddress;
    private long hash;
    private int conses;
    private boolean unstable;

    /** With {@code byAddress}, objects that only eq can tell apart are hashed by where they are now. */
    TreeHasher(boolean byAddress) {
        this.byAddress = byAddress;
    }

    /** A hash that is the same in every run. */
    public static int sxhash(long tree) {
        return new TreeHasher(false).hash(tree) >>> 1;
    }

    int hash(long tree) {
        add(tree);
        return (int) (hash >>> Integer.SIZE);
    }

    /** Whether the hash depended on an address that a collection may change. */
    boolean isUnstable() {
        return unstable;
    }

    private void add(long tree) {
        long rest = tree;
        while (Lists.isCons(rest)) {
            if (++conses > MOST_CONSES) {
                return;
            }
            long element = Lists.car(rest);
            if (Lists.isCons(element)) {
                mix(Type.LIST);
                add(element);
            } else {
                mixAtom(element);
            }
            rest = Lists.cdr(rest);
        }
        mixAtom(rest);
    }

    private void mixAtom(long atom) {
        mix(Word.isFixnum(atom) || (byAddress && Symbols.isSymbol(atom) && Zone.isFixed(atom)) ? atom : code(atom));
    }

    private long code(long atom) {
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
        if (Strings.isString(atom)) {
            return textCode(Elements.active(atom));
        }
        unstable |= byAddress && !Zone.isFixed(atom);
        return byAddress ? Identity.hash(atom) : Word.type(atom);
    }

    private static int textCode(Elements characters) {
        int code = 0;
        for (long i = 0; i < characters.length(); i++) {
            code = 31 * code + Strings.upcase(characters.code(i));
        }
        return code;
    }

    private void mix(long bits) {
        hash = (Long.rotateLeft(hash, 23) ^ bits) * MULTIPLIER;
    }
}
