package lispm.world.qfasl;

import static lispm.memory.Word.NIL;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import lispm.compiler.Compiler;
import lispm.data.Cells;
import lispm.data.Complexes;
import lispm.data.Flonums;
import lispm.data.HashTables;
import lispm.data.Integers;
import lispm.data.LispArrays;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Packages;
import lispm.data.Ratios;
import lispm.data.Strings;
import lispm.data.Structures;
import lispm.data.Symbols;
import lispm.data.Vectors;
import lispm.machine.Calls;
import lispm.machine.Fef;
import lispm.machine.Handle;
import lispm.machine.Instruction;
import lispm.machine.Primitive;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.SymbolLayout;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.world.qfasl.Item.Kind;

/**
 * Numbers the objects that go into one file, and says how each is made. The numbers are those of the entries of a Lisp
 * hash table, which also keeps the objects while a {@code :fasd-form} method runs.
 */
final class ObjectDescriber {
    /** Takes an object that has no item of its own, and returns a form that makes it again. */
    private static final long FASD_FORM = Symbols.named("compiler:fasd-form");

    private static final long LOAD_TIME_VALUE = Symbols.named("compiler:load-time-value");
    private static final int[] NOTHING = {};

    /** How to make an object, and what to fill it with afterwards. */
    record Description(Item item, int[] contents) {}

    private final Handle table = Handle.of(HashTables.make(HashTables.EQ_TABLE, 0, Area.WORKING_STORAGE));
    private final Handle filePackage;
    private final boolean isCode;
    private final BitSet closureCells = new BitSet();
    private final Map<String, Integer> constants = new HashMap<>();

    /** In code, equal constants become one and uninterned symbols stay so. */
    ObjectDescriber(Handle filePackage, boolean isCode) {
        this.filePackage = filePackage;
        this.isCode = isCode;
    }

    int number(long object) {
        if (object == Word.UNBOUND) {
            return Item.EMPTY;
        }
        if (!isNumbered(object)) {
            HashTables.put(table.get(), object, Word.fixnum(HashTables.entryLimit(table.get())));
        }
        return (int) Word.fixnumValue(HashTables.get(table.get(), object));
    }

    private boolean isNumbered(long object) {
        return HashTables.get(table.get(), object) != HashTables.ABSENT;
    }

    long object(int number) {
        return HashTables.keyAt(table.get(), number);
    }

    /** May call Lisp. */
    Description describe(int number) {
        long object = object(number);
        return switch (Word.type(object)) {
            case Type.FIXNUM -> datum(Kind.FIXNUM, number, Word.fixnumValue(object));
            case Type.FLONUM -> datum(Kind.FLONUM, number, Double.doubleToRawLongBits(Flonums.unbox(object)));
            case Type.SMALL_FLONUM ->
                datum(Kind.SMALL_FLONUM, number, Double.doubleToRawLongBits(Flonums.toDouble(object)));
            case Type.EXTENDED_NUMBER -> extendedNumber(number, object);
            case Type.SYMBOL -> symbol(number, object);
            case Type.LIST -> list(number, object);
            case Type.ARRAY -> structure(number, object);
            case Type.FEF -> fef(number, object);
            case Type.PRIMITIVE ->
                whole(Kind.PRIMITIVE, number, Primitive.of(object).name());
            case Type.SELECT_METHOD -> whole(Kind.SELECT_METHOD, number, "", Word.withType(object, Type.LIST));
            case Type.CLOSURE, Type.ENTITY -> closure(number, object);
            case Type.LEXICAL_CLOSURE -> lexicalClosure(number, object);
            case Type.LOCATIVE -> locative(number, object);
            default -> computed(number, object);
        };
    }

    private static Description datum(Kind kind, int number, long datum) {
        return new Description(new Item(kind, number, "", new long[] {datum}, NOTHING), NOTHING);
    }

    private Description whole(Kind kind, int number, String text, long... parts) {
        return new Description(item(kind, number, text, new long[0], parts), NOTHING);
    }

    private Item item(Kind kind, int number, String text, long[] data, long... parts) {
        return new Item(
                kind,
                number,
                text,
                data,
                Arrays.stream(parts).mapToInt(this::number).toArray());
    }

    private int[] numbers(ListBuilder objects) {
        return IntStream.range(0, objects.size())
                .map(i -> number(objects.get(i)))
                .toArray();
    }

    private Description computed(int number, long object) {
        return whole(Kind.COMPUTED, number, "", Calls.call(FASD_FORM, object));
    }

    private Description extendedNumber(int number, long object) {
        if (Ratios.isRatio(object)) {
            return whole(Kind.RATIO, number, "", Ratios.numerator(object), Ratios.denominator(object));
        }
        if (Complexes.isComplex(object)) {
            return whole(Kind.COMPLEX, number, "", Complexes.real(object), Complexes.imaginary(object));
        }
        return whole(
                Kind.BIGNUM, number, new String(Integers.toBig(object).toByteArray(), StandardCharsets.ISO_8859_1));
    }

    private Description symbol(int number, long symbol) {
        long home = Symbols.home(symbol);
        if (home == NIL && isCode) {
            // Nothing else can give such a symbol its definition, as an unrolled function's entry points have.
            int[] contents = Symbols.peekFunction(symbol) == Word.UNBOUND
                    ? NOTHING
                    : new int[] {number(Symbols.peekFunction(symbol))};
            return new Description(
                    item(Kind.UNINTERNED_SYMBOL, number, Symbols.name(symbol), new long[] {contents.length}), contents);
        }
        boolean isRelative = home == NIL || (Heap.eq(home, filePackage.get()) && home != Packages.global());
        return isRelative
                ? whole(Kind.SYMBOL, number, Symbols.name(symbol))
                : whole(Kind.SYMBOL, number, Symbols.name(symbol), home);
    }

    /** A run of conses ends where it meets one that something else refers to. */
    private Description list(int number, long list) {
        ListBuilder contents = new ListBuilder().add(Lists.car(list));
        List<Integer> conses = new ArrayList<>();
        long rest = Lists.cdr(list);
        for (; Lists.isCons(rest) && !isNumbered(rest); rest = Lists.cdr(rest)) {
            conses.add(number(rest));
            contents.add(Lists.car(rest));
        }
        long[] data = conses.stream().mapToLong(Integer::longValue).toArray();
        return new Description(
                item(rest == NIL ? Kind.LIST : Kind.DOTTED_LIST, number, "", data),
                numbers(rest == NIL ? contents : contents.add(rest)));
    }

    private Description structure(int number, long array) {
        if (Packages.isPackage(array)) {
            String name = Strings.text(Structures.get(array, Packages.NAME));
            long superior = Packages.superior(array);
            return superior == NIL ? whole(Kind.PACKAGE, number, name) : whole(Kind.PACKAGE, number, name, superior);
        }
        if (HashTables.isTable(array)) {
            return hashTable(number, array);
        }
        boolean isComputed = (LispArrays.isNamedStructure(array) && LispArrays.structureName(array) == LOAD_TIME_VALUE)
                || (LispArrays.displacedTo(array) != NIL && !LispArrays.isArray(LispArrays.displacedTo(array)));
        return isComputed ? computed(number, array) : array(number, array);
    }

    private Description hashTable(int number, long hashTable) {
        ListBuilder contents = new ListBuilder();
        for (long entry = 0; entry < HashTables.entryLimit(hashTable); entry++) {
            if (HashTables.keyAt(hashTable, entry) != HashTables.ABSENT) {
                contents.add(HashTables.keyAt(hashTable, entry)).add(HashTables.valueAt(hashTable, entry));
            }
        }
        Item item = item(Kind.HASH_TABLE, number, "", new long[0], LispArrays.structureName(hashTable));
        return new Description(item, numbers(contents));
    }

    private Description array(int number, long array) {
        LispArrays.Shape shape = LispArrays.shape(array);
        LongStream.Builder data = LongStream.builder();
        data.add(shape.named() ? 1 : 0).add(shape.leaderLength()).add(shape.dimensions().length);
        Arrays.stream(shape.dimensions()).forEach(data);
        ListBuilder contents = new ListBuilder();
        for (long i = 0; i < shape.leaderLength(); i++) {
            contents.add(Cells.peek(LispArrays.leaderSlot(array, i)));
        }
        for (long i = 0; shape.displacedTo() == NIL && i < LispArrays.length(array); i++) {
            if (shape.type().holdsObjects()) {
                contents.add(Cells.peek(LispArrays.slot(array, i)));
            } else {
                long element = LispArrays.get(array, i);
                data.add(
                        Word.isFixnum(element)
                                ? Word.fixnumValue(element)
                                : Double.doubleToRawLongBits(Flonums.toDouble(element)));
            }
        }
        String type = Symbols.name(shape.type().symbol());
        return new Description(
                item(Kind.ARRAY, number, type, data.build().toArray(), shape.displacedTo(), shape.offset()),
                numbers(contents));
    }

    private Description fef(int number, long fef) {
        Fef.Shape shape = Fef.shape(fef);
        // What a top-level form quotes is as likely to be a variable's first value, which the program will change.
        boolean mayShare = isCode && Fef.name(fef) != Compiler.TOP_LEVEL_FORM;
        int[] contents = IntStream.range(Fef.FIRST_CONSTANT_OFFSET, Fef.words(fef))
                .map(offset -> constant(Fef.constant(fef, offset), mayShare))
                .toArray();
        LongStream.Builder data = LongStream.builder();
        data.add(shape.required()).add(shape.optional()).add(shape.locals());
        data.add(shape.rest() ? 1 : 0).add(shape.quotes() ? 1 : 0).add(shape.closure() ? 1 : 0);
        data.add(contents.length);
        for (Instruction instruction : Fef.instructions(fef)) {
            data.add(instruction.bits());
        }
        return new Description(
                item(Kind.FEF, number, "", data.build().toArray(), Fef.name(fef), Fef.debuggingInfo(fef)), contents);
    }

    private int constant(long object, boolean mayShare) {
        String key = mayShare && !isNumbered(object) ? ConstantKey.of(object, this::number) : null;
        return key == null ? number(object) : constants.computeIfAbsent(key, _ -> number(object));
    }

    private Description closure(int number, long closure) {
        long parts = Word.withType(closure, Type.LIST);
        for (long rest = Lists.cdr(parts); rest != NIL; rest = Lists.cddr(rest)) {
            closureCells.set(number(Lists.cadr(rest)));
        }
        return whole(Word.is(closure, Type.ENTITY) ? Kind.ENTITY : Kind.CLOSURE, number, "", parts);
    }

    private Description lexicalClosure(int number, long closure) {
        int[] contents = new int[(int) Vectors.length(closure)];
        for (int i = 0; i < contents.length; i++) {
            contents[i] = number(Structures.get(closure, i));
            closureCells.set(contents[i]);
        }
        return new Description(item(Kind.LEXICAL_CLOSURE, number, "", new long[] {contents.length}), contents);
    }

    private Description locative(int number, long locative) {
        long slot = Word.address(locative);
        if (Cells.isInSymbol(slot, SymbolLayout.VALUE)) {
            return whole(Kind.VALUE_CELL, number, "", Word.of(Type.SYMBOL, slot - SymbolLayout.VALUE));
        }
        if (Cells.isInSymbol(slot, SymbolLayout.FUNCTION)) {
            return whole(Kind.FUNCTION_CELL, number, "", Word.of(Type.SYMBOL, slot - SymbolLayout.FUNCTION));
        }
        return closureCells.get(number)
                ? new Description(item(Kind.CELL, number, "", new long[0]), new int[] {number(Cells.peek(slot))})
                : computed(number, locative);
    }
}
