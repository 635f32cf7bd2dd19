package lispm.memory;

import jdk.internal.misc.Unsafe;

/**
 * Unchecked access to addresses, with no barriers. It is for collectors, stacks, and objects that nothing else can see
 * yet; all other access goes through {@link Heap}.
 */
public final class Memory {
    /** For {@link MemoryCode} alone. */
    public static final Unsafe UNSAFE = Unsafe.getUnsafe();

    private Memory() {}

    static String accessClassName() {
        return Unsafe.class.getName();
    }

    public static long get(long address) {
        return UNSAFE.getLong(null, address);
    }

    public static void put(long address, long word) {
        UNSAFE.putLong(null, address, word);
    }

    public static byte getByte(long address) {
        return UNSAFE.getByte(null, address);
    }

    public static void putByte(long address, byte value) {
        UNSAFE.putByte(null, address, value);
    }

    public static boolean compareAndSet(long address, long expected, long word) {
        return UNSAFE.compareAndSetLong(null, address, expected, word);
    }

    public static void copy(long from, long to, long bytes) {
        UNSAFE.copyMemory(from, to, bytes);
    }

    public static void copyIn(byte[] from, int start, long to, int bytes) {
        UNSAFE.copyMemory(from, Unsafe.ARRAY_BYTE_BASE_OFFSET + start, null, to, bytes);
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
