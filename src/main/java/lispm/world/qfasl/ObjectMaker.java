package lispm.world.qfasl;

import static lispm.memory.Word.NIL;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import lispm.data.ArrayType;
import lispm.data.Cells;
import lispm.data.Check;
import lispm.data.Complexes;
import lispm.data.Flonums;
import lispm.data.HashTables;
import lispm.data.Integers;
import lispm.data.LispArrays;
import lispm.data.Lists;
import lispm.data.Packages;
import lispm.data.Ratios;
import lispm.data.Strings;
import lispm.data.Structures;
import lispm.data.Symbols;
import lispm.data.Vectors;
import lispm.eval.Evaluator;
import lispm.machine.CodeCollector;
import lispm.machine.Fef;
import lispm.machine.Handle;
import lispm.machine.InstanceVariables;
import lispm.machine.MachineInstructions;
import lispm.machine.Primitive;
import lispm.memory.Area;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.syntax.Reader;
import lispm.world.Loader;

/** Makes and fills the objects of one QFASL file, as {@link Item.Kind} describes, and keeps them in a Lisp vector. */
final class ObjectMaker {
    // Places in the data of a FEF.
    static final int CONSTANT_COUNT = 6;
    static final int FIRST_INSTRUCTION = 7;

    // Places in the data of an array.
    static final int LEADER_LENGTH = 1;
    static final int RANK = 2;
    static final int FIRST_DIMENSION = 3;

    private final Handle filePackage = Handle.of(Reader.currentPackage());
    private final Handle objects;

    ObjectMaker(List<Item> items) {
        long last = 0;
        for (Item item : items) {
            last = Math.max(last, item.number());
            for (long cons : item.isList() ? item.data() : new long[0]) {
                last = Math.max(last, cons);
            }
        }
        objects = Handle.of(Vectors.make(ArrayType.Q, last + 1, Area.WORKING_STORAGE));
    }

    long object(int number) {
        return number == Item.EMPTY ? Word.UNBOUND : LispArrays.get(objects.get(), number);
    }

    private long part(Item item, int index) {
        return object(item.parts()[index]);
    }

    /** May call Lisp. */
    void make(Item item) {
        long object = switch (item.kind()) {
            case FIXNUM -> Integers.of(item.data()[0]);
            case BIGNUM -> Integers.of(new BigInteger(item.text().getBytes(StandardCharsets.ISO_8859_1)));
            case FLONUM -> Flonums.box(Double.longBitsToDouble(item.data()[0]));
            case SMALL_FLONUM -> Flonums.small(Double.longBitsToDouble(item.data()[0]));
            case RATIO -> Ratios.of(part(item, 0), part(item, 1));
            case COMPLEX -> Complexes.of(part(item, 0), part(item, 1));
            case SYMBOL -> Packages.intern(item.text(), item.parts().length == 0 ? filePackage.get() : part(item, 0));
            case UNINTERNED_SYMBOL ->
                item.data()[0] == 0
                        ? Symbols.make(Strings.make(item.text()), Area.WORKING_STORAGE)
                        : CodeCollector.makeSymbol(Strings.make(item.text()));
            case PACKAGE ->
                Loader.packageNamed(item.text(), item.parts().length == 0 ? Packages.global() : part(item, 0));
            case PRIMITIVE -> Primitive.named(item.text()).word();
            case LIST, DOTTED_LIST -> list(item);
            case ARRAY -> array(item);
            case FEF -> fef(item);
            case HASH_TABLE -> hashTable(part(item, 0));
            case SELECT_METHOD -> Word.withType(part(item, 0), Type.SELECT_METHOD);
            case CLOSURE -> Word.withType(part(item, 0), Type.CLOSURE);
            case ENTITY -> Word.withType(part(item, 0), Type.ENTITY);
            case LEXICAL_CLOSURE -> Structures.make(Type.LEXICAL_CLOSURE, 0, item.data()[0], Area.WORKING_STORAGE);
            case CELL -> MachineInstructions.makeCell(NIL);
            case VALUE_CELL -> Word.locative(Symbols.valueCell(part(item, 0)));
            case FUNCTION_CELL -> Word.locative(Symbols.functionCell(part(item, 0)));
            case COMPUTED -> Evaluator.value(part(item, 0));
            case EVALUATE, FILL -> throw new IllegalArgumentException(item.kind() + " makes no object");
        };
        LispArrays.set(objects.get(), item.number(), object);
    }

    /** A dotted list has t for its last cdr until it is filled. */
    private long list(Item item) {
        long[] cars = new long[item.data().length + 1];
        long list = Lists.of(cars, cars.length, item.kind() == Item.Kind.LIST ? NIL : Word.T, Area.WORKING_STORAGE);
        long rest = list;
        for (long cons : item.data()) {
            rest = Lists.cdr(rest);
            LispArrays.set(objects.get(), cons, rest);
        }
        return list;
    }

    private long array(Item item) {
        long[] data = item.data();
        ArrayType type = ArrayType.designated(Symbols.named(item.text()));
        int firstElement = FIRST_DIMENSION + (int) data[RANK];
        long[] dimensions = Arrays.copyOfRange(data, FIRST_DIMENSION, firstElement);
        long target = part(item, 0);
        long offset = part(item, 1);
        Check.that(target == NIL || LispArrays.isArray(target), target, "an array to which another can be displaced");
        Check.that(offset == NIL || (Word.isFixnum(offset) && offset >= 0), offset, "an index offset");
        long array = LispArrays.make(
                new LispArrays.Shape(type, dimensions, data[LEADER_LENGTH], target, offset, data[0] != 0),
                Area.WORKING_STORAGE);
        for (int i = firstElement; i < data.length; i++) {
            long element = type.holdsFixnums() ? Word.fixnum(data[i]) : Flonums.box(Double.longBitsToDouble(data[i]));
            LispArrays.set(array, i - firstElement, element);
        }
        return array;
    }

    private static long hashTable(long type) {
        Check.that(type == HashTables.EQ_TABLE || type == HashTables.EQUAL_TABLE, type, "a type of hash table");
        return HashTables.make(type, 0, Area.WORKING_STORAGE);
    }

    private long fef(Item item) {
        long[] data = item.data();
        Fef.Shape shape =
                new Fef.Shape((int) data[0], (int) data[1], (int) data[2], data[3] != 0, data[4] != 0, data[5] != 0);
        long[] constants = new long[(int) data[CONSTANT_COUNT]];
        return Fef.make(part(item, 0), shape, instructions(item), part(item, 1), constants);
    }

    static int[] instructions(Item fef) {
        int[] instructions = new int[fef.data().length - FIRST_INSTRUCTION];
        for (int pc = 0; pc < instructions.length; pc++) {
            instructions[pc] = (int) fef.data()[FIRST_INSTRUCTION + pc];
        }
        return instructions;
    }

    void fill(Item item) {
        long object = object(item.number());
        if (Lists.isCons(object)) {
            fillList(object, item);
            return;
        }
        for (int i = 0; i < item.parts().length; i++) {
            if (!HashTables.isTable(object)) {
                Cells.write(cellOf(object, i), part(item, i));
            } else if (i % 2 == 0) {
                HashTables.put(object, part(item, i), part(item, i + 1));
            }
        }
        if (Word.is(object, Type.FEF)) {
            InstanceVariables.noteSpecialUses(object);
        }
    }

    private void fillList(long list, Item item) {
        long last = list;
        int filled = 0;
        for (long rest = list; Lists.isCons(rest); rest = Lists.cdr(rest)) {
            Lists.setCar(rest, part(item, filled++));
            last = rest;
        }
        if (filled < item.parts().length) {
            Lists.setCdr(last, part(item, filled));
        }
    }

    private static long cellOf(long object, int index) {
        return switch (Word.type(object)) {
            case Type.FEF -> Fef.constantSlot(object, Fef.FIRST_CONSTANT_OFFSET + index);
            case Type.SYMBOL -> Symbols.functionCell(object);
            case Type.LOCATIVE -> Word.address(object);
            case Type.ARRAY -> {
                long leader = Math.max(0, LispArrays.leaderLength(object));
                yield index < leader ? LispArrays.leaderSlot(object, index) : LispArrays.slot(object, index - leader);
            }
            default -> Structures.slotAddress(object, index);
        };
    }
}
