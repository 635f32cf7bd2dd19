package lispm.primitives;

import java.math.BigInteger;
import lispm.data.Cells;
import lispm.data.Check;
import lispm.data.Integers;
import lispm.data.Variable;
import lispm.machine.DataTypes;
import lispm.machine.Defun;
import lispm.machine.Layouts;
import lispm.machine.MemoryWords;
import lispm.memory.Word;
import lispm.memory.Zone;

/** Reading and changing the fields of words in memory (sections 14.8 and 14.9). */
public final class MemoryWordPrimitives {
    private static final Field POINTER = new Field(0, MemoryWords.POINTER_BITS);
    private static final Field DATA_TYPE = new Field(POINTER.end(), Integer.bitCount(Word.TYPE_MASK));
    private static final Field FLAG_BIT = new Field(DATA_TYPE.end(), 1);
    private static final Field CDR_CODE = new Field(FLAG_BIT.end(), Integer.bitCount(Word.CDR_MASK));

    static {
        POINTER.define("%%q-pointer");
        DATA_TYPE.define("%%q-data-type");
        FLAG_BIT.define("%%q-flag-bit");
        CDR_CODE.define("%%q-cdr-code");
        new Field(0, Long.numberOfTrailingZeros(Zone.PAGE_BYTES / Word.BYTES)).define("%%q-pointer-within-page");
        new Field(0, DATA_TYPE.end()).define("%%q-typed-pointer");
        new Field(DATA_TYPE.end(), Long.SIZE - DATA_TYPE.end()).define("%%q-all-but-typed-pointer");
        new Field(POINTER.end(), Word.TAG_BITS).define("%%q-all-but-pointer");
        new Field(0, FLAG_BIT.end()).define("%%q-all-but-cdr-code");
        new Field(0, Integer.SIZE).define("%%q-low-half");
        new Field(Integer.SIZE, Integer.SIZE).define("%%q-high-half");
        defineCdrCode("cdr-normal", Word.CDR_NORMAL);
        defineCdrCode("cdr-error", Word.CDR_ERROR);
        defineCdrCode("cdr-nil", Word.CDR_NIL);
        defineCdrCode("cdr-next", Word.CDR_NEXT);
    }

    /** The bits of a word that a byte specifier selects. */
    private record Field(int position, int size) {
        private static final int SIZE_BITS = 6;

        static Field of(long specifier) {
            int bits = Check.range(specifier, 0, (1 << 2 * SIZE_BITS) - 1);
            return new Field(bits >> SIZE_BITS, bits & (1 << SIZE_BITS) - 1);
        }

        void define(String name) {
            Variable.special(name, Word.fixnum(position << SIZE_BITS | size));
        }

        int end() {
            return position + size;
        }

        private long mask() {
            return (1L << size) - 1 << position;
        }

        /** A byte as wide as a fixnum has a sign, so that a fixnum's pointer field is its value. */
        long load(long address) {
            long bits = (MemoryWords.read(address) & mask()) >>> position;
            return size <= MemoryWords.POINTER_BITS ? Word.fixnum(bits) : Integers.of(bits);
        }

        long loadInPlace(long address) {
            long bits = MemoryWords.read(address) & mask();
            return end() <= MemoryWords.POINTER_BITS
                    ? Word.fixnum(bits)
                    : Integers.of(new BigInteger(Long.toUnsignedString(bits)));
        }

        void store(long address, long bits) {
            storeInPlace(address, bits << position);
        }

        void storeInPlace(long address, long bits) {
            MemoryWords.write(address, MemoryWords.read(address) & ~mask() | bits & mask());
        }
    }

    private MemoryWordPrimitives() {}

    private static void defineCdrCode(String name, int code) {
        Variable.special(name, Word.fixnum(code >> Integer.numberOfTrailingZeros(Word.CDR_MASK)));
    }

    @Defun(value = "%p-contents-offset base-pointer offset", doc = "The object in a word of a structure.")
    public static long contents(long base, long offset) {
        long address = address(base, offset);
        MemoryWords.boxed(address);
        return Cells.read(address);
    }

    @Defun(
            value = "%p-contents-as-locative pointer",
            doc = "A locative to where the pointer in a word points, even an invisible one.")
    public static long asLocative(long pointer) {
        return locativeFrom(DataTypes.address(pointer));
    }

    @Defun(
            value = "%p-contents-as-locative-offset base-pointer offset",
            doc = "Like %P-CONTENTS-AS-LOCATIVE, for a word of a structure.")
    public static long asLocativeOffset(long base, long offset) {
        return locativeFrom(address(base, offset));
    }

    private static long locativeFrom(long address) {
        return Layouts.checked(Word.locative(DataTypes.address(MemoryWords.boxed(address))));
    }

    @Defun(
            value = "%p-store-contents pointer value",
            doc = "Stores an object in a word, keeping its cdr code and flag, and returns the object.")
    public static long storeContents(long pointer, long value) {
        MemoryWords.replace(DataTypes.address(pointer), value);
        return value;
    }

    @Defun(
            value = "%p-store-contents-offset value base-pointer offset",
            doc = "Like %P-STORE-CONTENTS, for a word of a structure.")
    public static long storeContentsOffset(long value, long base, long offset) {
        MemoryWords.replace(address(base, offset), value);
        return value;
    }

    @Defun(
            value = "%p-store-tag-and-pointer pointer miscfields pntfield",
            doc = "Stores a word made of eight tag bits and a pointer field.")
    public static void storeTagAndPointer(long pointer, long tag, long field) {
        MemoryWords.write(
                DataTypes.address(pointer), MemoryWords.compose(Check.fixnum(tag), DataTypes.pointerField(field)));
    }

    @Defun(value = "%p-ldb ppss pointer", doc = "A byte of the word that a pointer addresses.")
    public static long ldb(long specifier, long pointer) {
        return Field.of(specifier).load(DataTypes.address(pointer));
    }

    @Defun(value = "%p-ldb-offset ppss base-pointer offset", doc = "Like %P-LDB, for a word of a structure.")
    public static long ldbOffset(long specifier, long base, long offset) {
        return Field.of(specifier).load(address(base, offset));
    }

    @Defun(
            value = "%p-mask-field ppss pointer",
            doc = "A byte of the word that a pointer addresses, left in its position.")
    public static long maskField(long specifier, long pointer) {
        return Field.of(specifier).loadInPlace(DataTypes.address(pointer));
    }

    @Defun(
            value = "%p-mask-field-offset ppss base-pointer offset",
            doc = "Like %P-MASK-FIELD, for a word of a structure.")
    public static long maskFieldOffset(long specifier, long base, long offset) {
        return Field.of(specifier).loadInPlace(address(base, offset));
    }

    @Defun(value = "%p-dpb value ppss pointer", doc = "Stores a number in a byte of the word that a pointer addresses.")
    public static void dpb(long value, long specifier, long pointer) {
        Field.of(specifier).store(DataTypes.address(pointer), bits(value));
    }

    @Defun(value = "%p-dpb-offset value ppss base-pointer offset", doc = "Like %P-DPB, for a word of a structure.")
    public static void dpbOffset(long value, long specifier, long base, long offset) {
        Field.of(specifier).store(address(base, offset), bits(value));
    }

    @Defun(
            value = "%p-deposit-field value ppss pointer",
            doc = "Copies a byte of a number to the same place in the word that a pointer addresses.")
    public static void depositField(long value, long specifier, long pointer) {
        Field.of(specifier).storeInPlace(DataTypes.address(pointer), bits(value));
    }

    @Defun(
            value = "%p-deposit-field-offset value ppss base-pointer offset",
            doc = "Like %P-DEPOSIT-FIELD, for a word of a structure.")
    public static void depositFieldOffset(long value, long specifier, long base, long offset) {
        Field.of(specifier).storeInPlace(address(base, offset), bits(value));
    }

    @Defun(value = "%p-pointer pointer", doc = "The pointer field of the word that a pointer addresses.")
    public static long pointer(long pointer) {
        return POINTER.load(DataTypes.address(pointer));
    }

    @Defun(
            value = "%p-store-pointer pointer value",
            doc = "Changes the pointer field of a word, and returns the value.")
    public static long storePointer(long pointer, long value) {
        POINTER.store(DataTypes.address(pointer), DataTypes.pointerField(value));
        return value;
    }

    @Defun(value = "%p-data-type pointer", doc = "The data type code of the word that a pointer addresses.")
    public static long dataType(long pointer) {
        return DATA_TYPE.load(DataTypes.address(pointer));
    }

    @Defun(
            value = "%p-store-data-type pointer value",
            doc = "Changes the data type code of a word, and returns the value.")
    public static long storeDataType(long pointer, long value) {
        DATA_TYPE.store(DataTypes.address(pointer), Check.fixnum(value));
        return value;
    }

    @Defun(value = "%p-cdr-code pointer", doc = "The cdr code of the word that a pointer addresses.")
    public static long cdrCode(long pointer) {
        return CDR_CODE.load(DataTypes.address(pointer));
    }

    @Defun(value = "%p-store-cdr-code pointer value", doc = "Changes the cdr code of a word, and returns the value.")
    public static long storeCdrCode(long pointer, long value) {
        CDR_CODE.store(DataTypes.address(pointer), Check.fixnum(value));
        return value;
    }

    @Defun(value = "%p-flag-bit pointer", doc = "The flag bit of the word that a pointer addresses.")
    public static long flagBit(long pointer) {
        return FLAG_BIT.load(DataTypes.address(pointer));
    }

    @Defun(value = "%p-store-flag-bit pointer value", doc = "Changes the flag bit of a word, and returns the value.")
    public static long storeFlagBit(long pointer, long value) {
        FLAG_BIT.store(DataTypes.address(pointer), Check.fixnum(value));
        return value;
    }

    private static long address(long base, long offset) {
        return DataTypes.address(PointerPrimitives.followStructure(base)) + Check.fixnum(offset) * Word.BYTES;
    }

    private static long bits(long integer) {
        return Integers.toBig(integer).longValue();
    }
}
