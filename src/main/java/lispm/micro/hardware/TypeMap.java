package lispm.micro.hardware;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import lispm.micro.Form;

/** What a microinstruction does for each data type that the Abus may have: a byte for each code. */
public record TypeMap(List<Integer> entries) {
    public static final TypeMap NONE = new TypeMap(Collections.nCopies(DataType.CODES, 0));

    /** These bits are zero, or one more than the number of the trap to take. */
    public static final int TRAP_NUMBER = 7;

    public static final int CONDITION = 1 << 3;

    /** Trap to the next-address field. */
    public static final int HANDLER = 1 << 4;

    /** Trap there unless the Bbus has a fixnum. */
    public static final int FIXNUM_BBUS = 1 << 5;

    /** A trap there dispatches on the high type bits of both busses. */
    public static final int DISPATCH = 1 << 6;

    /** The GC map is consulted for a word on its way from memory or to it. */
    public static final int POINTER = 1 << 7;

    private enum Action {
        TRAP_0(1),
        TRAP_1(2),
        TRAP_2(3),
        TRAP_3(4),
        CONDITION(TypeMap.CONDITION),
        HANDLER(TypeMap.HANDLER),
        FIXNUM_BBUS(TypeMap.FIXNUM_BBUS),
        DISPATCH(TypeMap.DISPATCH),
        POINTER(TypeMap.POINTER);

        private final int bits;

        Action(int bits) {
            this.bits = bits;
        }
    }

    /** Each clause is an action and its types, or an action, EXCEPT and the other types. The highest trap wins. */
    public static TypeMap parse(Form clauses) {
        int[] entries = new int[DataType.CODES];
        for (Form clause : clauses.items()) {
            int bits = clause.get(0).constant(Action.class, "an action of the type map").bits;
            boolean except = clause.get(1).is("except");
            List<DataType> types = clause.from(except ? 2 : 1).stream()
                    .map(type -> type.constant(DataType.class, "a data type"))
                    .toList();
            for (int code = 0; code < entries.length; code++) {
                if (includes(types, code) != except) {
                    int trap = Math.max(entries[code] & TRAP_NUMBER, bits & TRAP_NUMBER);
                    entries[code] = (entries[code] | bits) & ~TRAP_NUMBER | trap;
                }
            }
        }
        return new TypeMap(IntStream.of(entries).boxed().toList());
    }

    private static boolean includes(List<DataType> types, int code) {
        return types.stream().anyMatch(type -> type.has(code));
    }

    /** Whether any type has any of some bits. */
    public boolean uses(int bits) {
        return entries.stream().anyMatch(entry -> (entry & bits) != 0);
    }
}
