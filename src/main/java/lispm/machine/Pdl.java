package lispm.machine;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import lispm.memory.Host;
import lispm.memory.Word;

/**
 * The address space of one stack. Overflow is signalled at its limit. The handler runs on a loan beyond that, which is
 * called in once the stack has shrunk again.
 */
public final class Pdl {
    private static final long LOAN_BYTES = 1L << 20;

    /** Room past the limit for loans, for the largest frame, and for spread arguments. */
    private static final long RESERVE_BYTES = 48L << 20;

    private static final Map<Long, ArrayDeque<Long>> SPARE = new HashMap<>();

    private final long base;
    private final long end;
    private long size;
    private long loans;

    Pdl(long words) {
        size = words * Word.BYTES;
        ArrayDeque<Long> spare = SPARE.get(size + RESERVE_BYTES);
        base = spare == null || spare.isEmpty() ? Host.reserve(0, size + RESERVE_BYTES) : spare.pop();
        end = base + size + RESERVE_BYTES;
    }

    public long base() {
        return base;
    }

    long limit() {
        return base + size + loans * LOAN_BYTES;
    }

    /** No push may reach this. A frame that begins below it still fits. */
    long end() {
        return end - 8 * LOAN_BYTES;
    }

    boolean isOnLoan() {
        return loans > 0;
    }

    /** Says whether the stack has just overflowed; if so, it has been lent more. */
    boolean overflows(long top) {
        if (top < base + size - LOAN_BYTES) {
            loans = 0;
        }
        if (top < limit()) {
            return false;
        }
        loans = Math.min((top - base - size) / LOAN_BYTES + 1, (end() - base - size) / LOAN_BYTES);
        return true;
    }

    boolean hasRoomToSignal(long top) {
        return top < end() - LOAN_BYTES;
    }

    /** The address space stays, to be used again, so that a stale pointer into it cannot crash the JVM. */
    void release() {
        Host.discard(base, end - base);
        SPARE.computeIfAbsent(end - base, _ -> new ArrayDeque<>()).push(base);
    }
}
