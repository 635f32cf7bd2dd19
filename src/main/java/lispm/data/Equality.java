package lispm.data;

import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.Region;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;

/** The predicates {@code eql} and {@code equal}. */
public final class Equality {
    public static final Variable CASE_MATTERS = Variable.special("alphabetic-case-affects-string-comparison", Word.NIL);

    private static final int COMPARED_BY_PARTS =
            1 << Type.LIST | 1 << Type.FLONUM | 1 << Type.EXTENDED_NUMBER | 1 << Type.ARRAY;

    private Equality() {}

    public static boolean eql(long a, long b) {
        return Heap.eq(a, b) || (Arithmetic.isNumber(a) && Arithmetic.isNumber(b) && Arithmetic.isEqual(a, b));
    }

    public static boolean isEqualOnlyToItself(long object) {
        return (COMPARED_BY_PARTS >>> Word.type(object) & 1) == 0;
    }

    public static boolean equal(long first, long second) {
        return Heap.eq(first, second) || (!isEqualOnlyToItself(first) && equal(first, second, 0));
    }

    private static boolean equal(long first, long second, int depth) {
        long a = first;
        long b = second;
        while (!Heap.eq(a, b)) {
            if (Word.type(a) != Word.type(b)) {
                return false;
            }
            if (!Lists.isCons(a)) {
                return equalAtoms(a, b);
            }
            // Cells that are the same bit for bit, as in two compact keys of a table, need only one test.
            long cell = Lists.cell(a);
            if (cell == Lists.cell(b) && Lists.isCompact(cell)) {
                if (Word.cdrCode(cell) == Word.CDR_NIL) {
                    return true;
                }
                a += Lists.NEXT_CELL;
                b += Lists.NEXT_CELL;
                continue;
            }
            long x = Lists.car(a);
            long y = Lists.car(b);
            if (!Heap.eq(x, y) && (isEqualOnlyToItself(x) || !equal(x, y, Check.deeper(depth)))) {
                return false;
            }
            a = Lists.cdr(a);
            b = Lists.cdr(b);
        }
        return true;
    }

    private static boolean equalAtoms(long a, long b) {
        return switch (Word.type(a)) {
            case Type.FLONUM -> Flonums.unbox(a) == Flonums.unbox(b);
            case Type.EXTENDED_NUMBER -> equalParts(a, b);
            case Type.ARRAY ->
                Strings.isString(a) && Strings.isString(b) && equalText(Elements.active(a), Elements.active(b));
            default -> false;
        };
    }

    private static boolean equalText(Elements a, Elements b) {
        if (a.length() != b.length()) {
            return false;
        }
        long alike = 0;
        boolean areThin = a.type() == ArrayType.STRING && b.type() == ArrayType.STRING;
        while (areThin && alike < a.length() && a.packedCodes(alike) == b.packedCodes(alike)) {
            alike += Long.BYTES;
        }
        for (long i = alike; i < a.length(); i++) {
            int x = a.code(i);
            int y = b.code(i);
            if (x != y && (Strings.upcase(x) != Strings.upcase(y) || CASE_MATTERS.isTrue())) {
                return false;
            }
        }
        return true;
    }

    public static boolean equalText(String a, String b) {
        return a.length() == b.length()
                && (a.equals(b) || (!CASE_MATTERS.isTrue() && Strings.upcase(a).equals(Strings.upcase(b))));
    }

    private static boolean equalParts(long a, long b) {
        long header = Structures.header(a);
        if (header != Structures.header(b)) {
            return false;
        }
        boolean raw = Zone.regionOf(Word.address(a)).kind() == Region.Kind.RAW;
        for (long i = 0; i < Header.length(header); i++) {
            boolean same = raw
                    ? Heap.loadRaw(Structures.slotAddress(a, i)) == Heap.loadRaw(Structures.slotAddress(b, i))
                    : equal(Structures.get(a, i), Structures.get(b, i));
            if (!same) {
                return false;
            }
        }
        return true;
    }
}
