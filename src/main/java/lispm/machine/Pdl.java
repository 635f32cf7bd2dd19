package lispm.machine;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import lispm.memory.Host;
import lispm.memory.Word;

/**
 * The address space of one stack. Overflow is signalled at its limit. The handler runs on a loan beyond that, which is
 * called in once the stack has shrunk again, unless the handler has the stack grow.
 */
public final class Pdl {
    private static final long LOAN_BYTES = 1L << 20;

    /** Room past the limit for loans, for the largest frame, and for spread arguments. */
    private static final long RESERVE_BYTES = 48L << 20;

    /** A stack never moves, so the room to grow is reserved at the start: this much, or a multiple of its size. */
    private static final long LEAST_CAPACITY_BYTES = 96L << 20;

    private static final int GROWTH_MULTIPLE = 3;

    /** A stack that stays within this is used again with its pages, which saves system calls and page faults. */
    private static final long SHALLOW_BYTES = 16L << 10;

    private static final Map<Long, ArrayDeque<Long>> SPARE = new HashMap<>();

    private final long base;
    private final long capacity;
    private long size;
    private long loans;
    private long limit;

    Pdl(long words) {
        size = words * Word.BYTES;
        capacity = Math.max(LEAST_CAPACITY_BYTES, GROWTH_MULTIPLE * size);
        base = reserve(capacity);
        limit = base + SHALLOW_BYTES;
    }

    private static synchronized long reserve(long capacity) {
        ArrayDeque<Long> spare = SPARE.get(capacity);
        return spare == null || spare.isEmpty() ? Host.reserve(0, capacity + RESERVE_BYTES) : spare.pop();
    }

    public long base() {
        return base;
    }

    /** The number of the word at an address. */
    public long indexOf(long address) {
        return (address - base) / Word.BYTES;
    }

    long words() {
        return size / Word.BYTES;
    }

    long limit() {
        return limit;
    }

    /** No push may reach this. A frame that begins below it still fits. */
    long end() {
        return base + capacity + RESERVE_BYTES - 8 * LOAN_BYTES;
    }

    boolean isOnLoan() {
        return loans > 0;
    }

    /** Says whether the stack has just overflowed; if so, it has been lent more. */
    boolean overflows(long top) {
        if (loans == 0 && top < limit) {
            return false;
        }
        if (top < base + size - Math.min(LOAN_BYTES, size / 2)) {
            loans = 0;
        }
        boolean overflowed = top >= base + size + loans * LOAN_BYTES;
        if (overflowed) {
            loans = Math.min((top - base - size) / LOAN_BYTES + 1, (end() - base - size) / LOAN_BYTES);
        }
        limit = base + size + loans * LOAN_BYTES;
        return overflowed;
    }

    boolean canGrow() {
        return size < capacity;
    }

    void grow(double ratio) {
        size = Math.min(capacity, Math.max(size + SHALLOW_BYTES, (long) (size * ratio) & -Word.BYTES));
        loans = 0;
        limit = base + size;
    }

    boolean hasRoomToSignal(long top) {
        return top < end() - LOAN_BYTES;
    }

    /** The address space stays, to be used again, so that a stale pointer into it cannot crash the JVM. */
    void release() {
        if (limit > base + SHALLOW_BYTES) {
            Host.discard(base, capacity + RESERVE_BYTES);
        }
        synchronized (Pdl.class) {
            SPARE.computeIfAbsent(capacity, _ -> new ArrayDeque<>()).push(base);
        }
    }
}
