package lispm.memory;

import java.util.Objects;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * Unchecked access to addresses, with no barriers. It is for collectors, stacks, and objects that nothing else can see
 * yet; all other access goes through {@link Heap}.
 */
public final class Memory {
    /** For {@link MemoryCode} alone. */
    public static final Unsafe UNSAFE = Unsafe.getUnsafe();

    /** Null unless there is a budget of memory, so HotSpot drops the tests of it. Only side tables have narrow entries. */
    private static final @Nullable VirtualMemory PAGER = Host.chosenPager();

    @SuppressWarnings("unused")
    private static long kept;

    private Memory() {}

    public static @Nullable VirtualMemory pager() {
        return PAGER;
    }

    static String accessClassName() {
        return Unsafe.class.getName();
    }

    public static long get(long address) {
        if (PAGER != null) {
            PAGER.noteRead(address);
        }
        return UNSAFE.getLong(null, address);
    }

    public static void put(long address, long word) {
        if (PAGER != null) {
            PAGER.noteWrite(address);
        }
        UNSAFE.putLong(null, address, word);
    }

    public static byte getByte(long address) {
        return UNSAFE.getByte(null, address);
    }

    public static void putByte(long address, byte value) {
        UNSAFE.putByte(null, address, value);
    }

    public static boolean compareAndSet(long address, long expected, long word) {
        if (PAGER != null) {
            PAGER.noteWrite(address);
        }
        return UNSAFE.compareAndSetLong(null, address, expected, word);
    }

    /** Returns the sum. */
    public static long addAtomically(long address, long amount) {
        return UNSAFE.getAndAddLong(null, address, amount) + amount;
    }

    /** Java cannot prefetch. This takes what some loads gave, so that HotSpot does not drop them. */
    public static void keepLoads(long bits) {
        kept = bits;
    }

    /** Copies whole words. */
    public static void copy(long from, long to, long bytes) {
        if (PAGER == null) {
            UNSAFE.copyMemory(from, to, bytes);
        } else {
            copyWords(from, to, bytes);
        }
    }

    /** The ranges may overlap. */
    private static void copyWords(long from, long to, long bytes) {
        for (long done = 0; done < bytes; done += Word.BYTES) {
            long offset = to < from ? done : bytes - Word.BYTES - done;
            put(to + offset, get(from + offset));
        }
    }

    public static void copyIn(byte[] from, int start, long to, int bytes) {
        UNSAFE.copyMemory(from, Unsafe.ARRAY_BYTE_BASE_OFFSET + start, null, to, bytes);
    }

    /** Stores in a Java array, lowest byte first. A VarHandle would be slow until it was compiled. */
    public static void putEightBytes(byte[] to, int start, long bytes) {
        Objects.checkFromIndexSize(start, Long.BYTES, to.length);
        UNSAFE.putLongUnaligned(to, Unsafe.ARRAY_BYTE_BASE_OFFSET + start, bytes, false);
    }

    public static long getEightBytes(byte[] from, int start) {
        Objects.checkFromIndexSize(start, Long.BYTES, from.length);
        return UNSAFE.getLongUnaligned(from, Unsafe.ARRAY_BYTE_BASE_OFFSET + start, false);
    }

    public static void clear(long start, long end) {
        UNSAFE.setMemory(start, end - start, (byte) 0);
    }

    public static void fill(long start, long end, long word) {
        for (long address = start; address < end; address += Word.BYTES) {
            put(address, word);
        }
    }
}
