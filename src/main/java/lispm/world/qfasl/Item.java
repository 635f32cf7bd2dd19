package lispm.world.qfasl;

import java.util.List;

/**
 * One step in loading a QFASL file. Most make an object, which later items refer to by its number. An object that can
 * be part of a cycle is made empty, and filled by a later item. Nothing here depends on how the heap is laid out:
 * symbols, packages, array types and primitives go by name.
 *
 * @param number the object that is made, filled or evaluated
 * @param text character codes
 * @param parts the numbers of objects that have been made, or {@link #EMPTY}
 */
record Item(Kind kind, int number, String text, long[] data, int[] parts) {
    /** Stands for the contents of a cell that has none. */
    static final int EMPTY = -1;

    static final List<Kind> KINDS = List.of(Kind.values());

    /** Files hold the ordinals: add new kinds at the end, and raise the format version. */
    enum Kind {
        /** Evaluates an object. The datum is its line in the source file. */
        EVALUATE,
        /** Stores the parts in an object that was made empty. */
        FILL,
        FIXNUM,
        /** The text is the bytes of the two's complement, highest first. */
        BIGNUM,
        /** The datum is an IEEE double, for both sizes. */
        FLONUM,
        SMALL_FLONUM,
        RATIO,
        COMPLEX,
        /** The part is its package. One without belongs to whichever package the file is loaded in. */
        SYMBOL,
        /** The datum is whether it is filled, with a definition. */
        UNINTERNED_SYMBOL,
        /** The part, if any, is its superior. */
        PACKAGE,
        PRIMITIVE,
        /** The data number the conses after the first. It is filled with their cars, then the last cdr unless nil. */
        LIST,
        DOTTED_LIST,
        /**
         * The text is the type. The data are whether it is a named structure, the leader's length, the rank, the
         * dimensions, and any numeric elements. The parts are the array and offset to which it is displaced. It is
         * filled with its leader, then any elements that are objects.
         */
        ARRAY,
        /**
         * The data are the fields of its shape, the number of constants, and the instructions. The parts are its name and
         * debugging info. It is filled with its constants.
         */
        FEF,
        /** The part is its type name. It is filled with keys and values in turn. */
        HASH_TABLE,
        SELECT_METHOD,
        CLOSURE,
        ENTITY,
        /** The datum is how many objects it is filled with. */
        LEXICAL_CLOSURE,
        /** A locative to a cell in which closures keep a variable. */
        CELL,
        /** A locative to a cell of a symbol. */
        VALUE_CELL,
        FUNCTION_CELL,
        /** The value of the part, which is a form. */
        COMPUTED
    }

    boolean isList() {
        return kind == Kind.LIST || kind == Kind.DOTTED_LIST;
    }
}
