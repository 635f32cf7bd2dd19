package lispm.micro.host;

import static lispm.memory.Word.NIL;

import java.util.ArrayList;
import java.util.List;
import lispm.data.Flonums;
import lispm.data.HashTables;
import lispm.data.Lists;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.micro.Form;
import lispm.micro.MicrocodeException;
import lispm.micro.hardware.Addresses;
import lispm.micro.hardware.DataType;
import lispm.micro.hardware.Words;
import lispm.micro.host.Conventions.Register;
import lispm.micro.simulator.MainMemory;
import lispm.micro.simulator.Simulator;

/**
 * Lisp objects in the simulator's memory. A number that fits is immediate. A cons has a copy, and the two are made to
 * agree whenever control passes between the machines. Anything else has a proxy of two words: a header, and a cell for
 * its macrocode if it is called.
 */
final class SharedObjects {
    private static final int OBJECT_WORDS = 2;
    private static final long UNKNOWN = -1;

    /** The address of a cons's copy, and what that held when the two last agreed. */
    private static final class Copy {
        private final int address;
        private long car = UNKNOWN;
        private long cdr = UNKNOWN;

        Copy(int address) {
            this.address = address;
        }
    }

    private final Simulator simulator;
    private final MainMemory memory;
    private final List<Copy> copies = new ArrayList<>();

    /** The copies from this one on are new, and one side of each is still empty. */
    private int filled;

    // Lisp hash tables, from objects to words and back. They are good only within one primitive.
    private long words;
    private long objects;

    SharedObjects(Simulator simulator) {
        this.simulator = simulator;
        this.memory = simulator.mainMemory();
    }

    /** Takes a cons of the two tables, which Lisp keeps so that the collector can move their contents. */
    void attach(long tables) {
        words = Lists.car(tables);
        objects = Lists.cdr(tables);
    }

    /** Forgets every object, and frees memory from an address up. */
    void reset(int freeAddress) {
        copies.clear();
        filled = 0;
        HashTables.clear(words);
        HashTables.clear(objects);
        pair(Word.T, DataType.DTP_SYMBOL.word(Conventions.T_ADDRESS));
        Register.FREE_POINTER.place().write(simulator, Words.fixnum(freeAddress));
    }

    int allocate(int count) {
        int address = Words.pointer(Register.FREE_POINTER.place().read(simulator));
        if (address + count > Conventions.HEAP_END) {
            throw new MicrocodeException("The simulator's memory is full");
        }
        Register.FREE_POINTER.place().write(simulator, Words.fixnum(address + count));
        return address;
    }

    private void pair(long object, long word) {
        HashTables.put(words, object, Word.fixnum(word));
        HashTables.put(objects, Word.fixnum(word), object);
    }

    /** The simulator's word for an object, with all that it points to. */
    long export(long object) {
        long word = wordFor(object);
        exportFrom(filled);
        return word;
    }

    /** Brings every copy up to date with what Lisp has done. */
    void exportChanges() {
        exportFrom(0);
    }

    private void exportFrom(int first) {
        for (int i = first; i < copies.size(); i++) {
            Copy copy = copies.get(i);
            long cons = consOf(copy);
            copy.car = wordFor(Lists.car(cons));
            long cdr = wordFor(Lists.cdr(cons));
            int cdrCode = copy.cdr == UNKNOWN ? Words.CDR_NORMAL : Words.cdrCode(memory.read(copy.address));
            if (cdrCode == Words.CDR_NORMAL) {
                memory.write(copy.address + 1, cdr);
            } else if (cdr != copy.cdr) {
                throw new MicrocodeException("Lisp changed the cdr of a list that microcode had cdr-coded");
            }
            memory.write(copy.address, Words.withCdrCode(copy.car, cdrCode));
            copy.cdr = cdr;
        }
        filled = copies.size();
    }

    private long consOf(Copy copy) {
        return HashTables.get(objects, Word.fixnum(DataType.DTP_LIST.word(copy.address)));
    }

    private long wordFor(long object) {
        if (object == NIL) {
            return Conventions.NIL;
        }
        if (Word.isFixnum(object) && Word.fixnumValue(object) == (int) Word.fixnumValue(object)) {
            return Words.fixnum((int) Word.fixnumValue(object));
        }
        if (Word.is(object, Type.FLONUM) && Flonums.unbox(object) == (float) Flonums.unbox(object)) {
            return Words.flonum((float) Flonums.unbox(object));
        }
        long known = HashTables.get(words, object);
        if (known != HashTables.ABSENT) {
            return Word.fixnumValue(known);
        }
        int address = allocate(OBJECT_WORDS);
        long word = typeOf(object).word(address);
        pair(object, word);
        if (Lists.isCons(object)) {
            copies.add(new Copy(address));
        } else {
            memory.write(address, DataType.DTP_HEADER_I.word(0));
            memory.write(address + 1, DataType.DTP_NULL.word(0));
        }
        return word;
    }

    private static DataType typeOf(long object) {
        return switch (Word.type(object)) {
            case Type.LIST -> DataType.DTP_LIST;
            case Type.SYMBOL -> DataType.DTP_SYMBOL;
            case Type.LOCATIVE -> DataType.DTP_LOCATIVE;
            case Type.ARRAY -> DataType.DTP_ARRAY;
            case Type.FIXNUM, Type.SMALL_FLONUM, Type.FLONUM, Type.EXTENDED_NUMBER -> DataType.DTP_EXTENDED_NUMBER;
            case Type.FEF, Type.PRIMITIVE, Type.CLOSURE -> DataType.DTP_CLOSURE;
            case Type.ENTITY -> DataType.DTP_ENTITY;
            case Type.LEXICAL_CLOSURE -> DataType.DTP_LEXICAL_CLOSURE;
            case Type.SELECT_METHOD -> DataType.DTP_SELECT_METHOD;
            default -> DataType.DTP_INSTANCE;
        };
    }

    /** The object for a word of the simulator, with all that it points to. */
    long imported(long word) {
        long object = objectFor(word);
        importFrom(filled);
        return object;
    }

    /** Brings every cons up to date with what microcode has done. */
    void importChanges() {
        importFrom(0);
    }

    private void importFrom(int first) {
        for (int i = first; i < copies.size(); i++) {
            Copy copy = copies.get(i);
            long cell = memory.read(copy.address);
            long car = cell & ~Words.CDR_MASK;
            long cdr = switch (Words.cdrCode(cell)) {
                case Words.CDR_NEXT -> DataType.DTP_LIST.word(copy.address + 1L);
                case Words.CDR_NIL -> Conventions.NIL;
                default -> memory.read(copy.address + 1) & ~Words.CDR_MASK;
            };
            if (car != copy.car) {
                Lists.setCar(consOf(copy), objectFor(car));
                copy.car = car;
            }
            if (cdr != copy.cdr) {
                Lists.setCdr(consOf(copy), objectFor(cdr));
                copy.cdr = cdr;
            }
        }
        filled = copies.size();
    }

    private long objectFor(long coded) {
        long word = coded & ~Words.CDR_MASK;
        if (Words.isFixnum(word)) {
            int value = (int) word;
            return Word.fixnum(value);
        }
        if (word == Conventions.NIL) {
            return NIL;
        }
        if (DataType.DTP_FLOAT.isTypeOf(word) && Float.isFinite(Float.intBitsToFloat((int) word))) {
            return Flonums.box(Float.intBitsToFloat((int) word));
        }
        long object = HashTables.get(objects, Word.fixnum(word));
        if (object != HashTables.ABSENT) {
            return object;
        }
        if (!DataType.DTP_LIST.isTypeOf(word)) {
            throw new MicrocodeException(
                    "Microcode gave Lisp " + describe(word) + ", which is no Lisp object. Is a SET-TYPE missing?");
        }
        long cons = Lists.cons(NIL, NIL);
        pair(cons, word);
        copies.add(new Copy(Words.pointer(word)));
        return cons;
    }

    static String describe(long word) {
        for (DataType type : DataType.values()) {
            if (type.isTypeOf(word)) {
                return "#<" + Form.symbol(type) + " " + Addresses.octal(Words.pointer(word)) + ">";
            }
        }
        return "#<WORD " + Addresses.octal(word) + ">";
    }
}
