package lispm.memory;

import java.lang.invoke.VarHandle;

/**
 * The one word that Lisp code compares its stack pointer with, at function entry and on backward branches. It is
 * normally the end of the stack; a request of any kind makes it zero, so the same compare notices both.
 */
public final class Poll {
    /** Why a thread has been asked to stop at its next safepoint. */
    public enum Request {
        COLLECTION,
        STRESS,
        /** A stack has passed its limit, or is running on the reserve that it was lent to handle that. */
        STACK,
        /** A watched cell has been referred to. */
        TRAP,
        INTERRUPT,
        /** Another processor has called a {@link Rendezvous}. */
        STOP,
        /** Nothing is wanted; see {@link #planRehearsals}. */
        REHEARSAL;

        /** Whether it can come while the thread neither allocates nor calls. */
        boolean interrupts() {
            return this != COLLECTION && this != STACK && this != REHEARSAL;
        }
    }

    private static final Switch INTERRUPTS = new Switch();

    private static final int REHEARSALS = 64;

    /** A program that opens this many regions while it is asked to collect may be in a loop that has no poll. */
    private static final int MOST_UNHEEDED_REGIONS = 64;

    private long limit;
    private long stackLimit;
    private int requests;
    private int rehearsalsLeft;
    private int regionsSinceRequest;

    /**
     * False until the first request that allocating or calling did not cause, or that goes unheeded. Until then a
     * loop that does not allocate has no poll.
     */
    public static boolean mayBeInterrupted() {
        return INTERRUPTS.isOn();
    }

    public static void expectInterrupts() {
        INTERRUPTS.set(true);
    }

    public boolean isDue(long stackPointer) {
        return stackPointer >= limit;
    }

    /** For loops: the fence stops HotSpot from reading the word only once. */
    public boolean isDueInLoop(long stackPointer) {
        VarHandle.acquireFence();
        return stackPointer >= limit;
    }

    /** Only the polling thread calls this, at every stack group switch; one fence is cheaper than the lock. */
    public void setStackLimit(long address) {
        stackLimit = address;
        limit = address;
        VarHandle.fullFence();
        if (requests != 0) {
            limit = 0;
        }
    }

    /**
     * Makes the poll due after each of the next few regions is opened, as it will be when a collection is wanted. HotSpot
     * leaves out a path that it has not seen taken, and would have to compile all new code again at the first collection.
     */
    public void planRehearsals() {
        rehearsalsLeft = REHEARSALS;
    }

    void noteNewRegion() {
        regionsSinceRequest = isRequested(Request.COLLECTION) ? regionsSinceRequest + 1 : 0;
        if (regionsSinceRequest == MOST_UNHEEDED_REGIONS) {
            expectInterrupts();
        }
        if (rehearsalsLeft > 0) {
            rehearsalsLeft--;
            request(Request.REHEARSAL);
        }
    }

    /** Any thread may ask. */
    public synchronized void request(Request request) {
        if (request.interrupts()) {
            expectInterrupts();
        }
        requests |= 1 << request.ordinal();
        VarHandle.storeStoreFence();
        limit = 0;
    }

    public boolean isRequested(Request request) {
        return (requests & 1 << request.ordinal()) != 0;
    }

    public synchronized void clear(Request request) {
        requests &= ~(1 << request.ordinal());
        limit = requests == 0 ? stackLimit : 0;
    }
}
