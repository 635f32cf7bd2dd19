package lispm.world.qfasl;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import lispm.data.LispArrays;
import lispm.machine.Instruction;
import lispm.machine.Primitive;
import lispm.world.qfasl.Item.Kind;

/**
 * Holds the items of a file to what {@link Kind} says of them, before any is carried out, so that {@link ObjectMaker} never
 * writes outside an object. What the macrocode does is not checked: like any program, it has the user's rights.
 */
final class ItemChecker {
    private final Map<Integer, Kind> made = new HashMap<>();
    private final Map<Integer, Item> unfilled = new HashMap<>();

    /** Every object and element takes room in the file, so no number or size can be above this. */
    private final int fileBytes;

    ItemChecker(int fileBytes) {
        this.fileBytes = fileBytes;
    }

    /** Takes each item in turn. */
    void check(Item item) throws IOException {
        boolean isSound = switch (item.kind()) {
            case EVALUATE -> made.containsKey(item.number()) && has(item, 1, 0);
            case FILL -> fills(item);
            default -> Arrays.stream(item.parts()).allMatch(made::containsKey) && isWellFormed(item) && enter(item);
        };
        if (!isSound) {
            throw new IOException("it is damaged: an item of kind " + item.kind() + " is malformed");
        }
        checkLinks(item);
    }

    private boolean enter(Item item) {
        unfilled.put(item.number(), item);
        return enter(item.number(), item.kind())
                && (!item.isList() || Arrays.stream(item.data()).allMatch(cons -> enter(cons, Kind.LIST)));
    }

    private boolean enter(long number, Kind kind) {
        return isSize(number) && made.put((int) number, kind) == null;
    }

    private boolean isSize(long number) {
        return number >= 0 && number <= fileBytes;
    }

    private static boolean has(Item item, int data, int parts) {
        return item.data().length == data && item.parts().length == parts;
    }

    private boolean partsAre(Item item, Kind... kinds) {
        return Arrays.stream(item.parts()).allMatch(part -> Arrays.asList(kinds).contains(made.get(part)));
    }

    private boolean isWellFormed(Item item) {
        long[] data = item.data();
        return switch (item.kind()) {
            case FIXNUM, UNINTERNED_SYMBOL -> has(item, 1, 0);
            case BIGNUM -> !item.text().isEmpty();
            case FLONUM, SMALL_FLONUM -> has(item, 1, 0) && Double.isFinite(Double.longBitsToDouble(data[0]));
            case RATIO -> has(item, 0, 2) && partsAre(item, Kind.FIXNUM, Kind.BIGNUM);
            case COMPLEX ->
                has(item, 0, 2) && partsAre(item, Kind.FIXNUM, Kind.BIGNUM, Kind.RATIO, Kind.FLONUM, Kind.SMALL_FLONUM);
            case SYMBOL, PACKAGE -> partsAre(item, Kind.PACKAGE);
            case PRIMITIVE, LIST, DOTTED_LIST, CELL -> true;
            case ARRAY -> item.parts().length == 2 && isArray(item);
            case FEF ->
                item.parts().length == 2
                        && data.length >= ObjectMaker.FIRST_INSTRUCTION
                        && isSize(data[ObjectMaker.CONSTANT_COUNT]);
            case HASH_TABLE -> has(item, 0, 1) && partsAre(item, Kind.SYMBOL);
            case VALUE_CELL, FUNCTION_CELL -> has(item, 0, 1) && partsAre(item, Kind.SYMBOL, Kind.UNINTERNED_SYMBOL);
            case SELECT_METHOD, CLOSURE, ENTITY -> has(item, 0, 1) && partsAre(item, Kind.LIST, Kind.DOTTED_LIST);
            case LEXICAL_CLOSURE -> has(item, 1, 0) && isSize(data[0]);
            case COMPUTED -> has(item, 0, 1);
            case EVALUATE, FILL -> false;
        };
    }

    private boolean isArray(Item item) {
        long[] data = item.data();
        int first = ObjectMaker.FIRST_DIMENSION;
        long rank = data.length < first ? -1 : data[ObjectMaker.RANK];
        return rank >= 0
                && rank <= data.length - first
                && isSize(data[ObjectMaker.LEADER_LENGTH] - LispArrays.NO_LEADER)
                && Arrays.stream(data, first, first + (int) rank).allMatch(dimension -> dimension >= 0);
    }

    private boolean fills(Item fill) {
        Item item = unfilled.remove(fill.number());
        if (item == null) {
            return false;
        }
        int count = fill.parts().length;
        boolean fits = switch (item.kind()) {
            case LIST -> count == item.data().length + 1;
            case DOTTED_LIST -> count == item.data().length + 2;
            case FEF -> count == item.data()[ObjectMaker.CONSTANT_COUNT];
            case LEXICAL_CLOSURE -> count == item.data()[0];
            case CELL, UNINTERNED_SYMBOL -> count == 1;
            case HASH_TABLE -> count % 2 == 0;
            // An array checks its own bounds.
            case ARRAY -> true;
            default -> false;
        };
        boolean hasEmptyCells = !item.isList() && item.kind() != Kind.HASH_TABLE;
        IntPredicate isKnown = part -> made.containsKey(part) || (part == Item.EMPTY && hasEmptyCells);
        return fits && Arrays.stream(fill.parts()).allMatch(isKnown);
    }

    /** A later release may have written the same format with primitives or instructions that this one lacks. */
    private static void checkLinks(Item item) throws IOException {
        try {
            if (item.kind() == Kind.PRIMITIVE) {
                Primitive.named(item.text());
            } else if (item.kind() == Kind.FEF) {
                for (int bits : ObjectMaker.instructions(item)) {
                    new Instruction(bits).opcode();
                }
            }
        } catch (IllegalArgumentException | IndexOutOfBoundsException unknown) {
            String missing = item.text().isEmpty() ? "an instruction" : "the primitive " + item.text();
            throw new IOException("it needs " + missing + ", which this release lacks", unknown);
        }
    }
}
