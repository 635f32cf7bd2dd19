package lispm.machine;

import static lispm.memory.Word.NIL;

import java.util.List;
import lispm.data.Structures;
import lispm.data.Symbols;
import lispm.memory.Area;
import lispm.memory.Header;
import lispm.memory.LispError;
import lispm.memory.Mutator;
import lispm.memory.Poll;
import lispm.memory.Tracer;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/** One computation: a regular PDL, a special PDL and a Java stack. Lisp sees it through a small heap object. */
public final class StackGroup {
    /** The ordinals are the codes that Lisp sees. */
    public enum State {
        ERROR,
        ACTIVE,
        RESUMABLE,
        AWAITING_RETURN,
        INVOKE_CALL_ON_RETURN,
        AWAITING_ERROR_RECOVERY,
        AWAITING_INITIAL_CALL,
        EXHAUSTED
    }

    // The slots of the heap object.
    public static final int NAME = 0;
    public static final int RESUMER = 1;
    static final int NUMBER = 2;

    /** A list of what {@code %push} has pushed. */
    public static final int PUSHED = 3;

    static final int SLOTS = 4;

    /** Tells the heap object from other structures. */
    static final int HEADER_INFO = Header.MAX_INFO;

    private final Pdl regular;
    private final Pdl special;

    long object;
    State state = State.ERROR;

    @Nullable
    Coroutine coroutine;

    boolean traced;

    // The processor's registers, while the group is not running.
    private long sp;
    private long bindingTop;

    StackGroup(long object, long pdlWords) {
        this.object = object;
        regular = new Pdl(pdlWords);
        special = new Pdl(pdlWords);
        clear();
    }

    public long object() {
        return object;
    }

    public State state() {
        return state;
    }

    public Pdl regular() {
        return regular;
    }

    public Pdl special() {
        return special;
    }

    public long resumer() {
        return Structures.get(object, RESUMER);
    }

    public boolean isResumable() {
        return state != State.ERROR && state != State.ACTIVE && state != State.EXHAUSTED;
    }

    public long stackPointer() {
        return this == StackGroups.current() ? Processor.current().sp : sp;
    }

    public long bindingTop() {
        return this == StackGroups.current() ? Processor.current().bindingTop : bindingTop;
    }

    /** Outermost first. */
    public List<Frames.Frame> frames() {
        return Frames.between(regular.base(), stackPointer());
    }

    /** Whether an address is that of a good word on the regular PDL. */
    public boolean holds(long address) {
        if (address < regular.base() || address >= stackPointer()) {
            return false;
        }
        for (Frames.Frame frame : frames()) {
            long index = (address - frame.pointer()) / Word.BYTES;
            if (frame.site() != null && index > 0 && index < frame.site().words()) {
                return frame.holds((int) index);
            }
        }
        return true;
    }

    void clear() {
        sp = regular.base();
        bindingTop = special.base();
        coroutine = null;
    }

    /** Leaves a call on the empty stack, for the group's first run. */
    void prepare(long function, Arguments arguments) {
        clear();
        Frames.set(sp, 0, NIL);
        Frames.set(sp, Frames.FUNCTION, function);
        for (int i = 0; i < arguments.size(); i++) {
            Frames.set(sp, Frames.FIRST_ARGUMENT + i, arguments.get(i));
        }
        sp = Frames.slot(sp, Frames.FIRST_ARGUMENT + arguments.size());
        state = State.AWAITING_INITIAL_CALL;
    }

    /** Takes the group's bindings out of force, and saves the processor's registers. */
    void leaveProcessor(State next) {
        Processor processor = Processor.current();
        state = next;
        sp = processor.sp;
        bindingTop = processor.bindingTop;
        for (long entry = bindingTop - Bindings.ENTRY_BYTES; entry >= special.base(); entry -= Bindings.ENTRY_BYTES) {
            Bindings.swap(entry);
        }
    }

    void enterProcessor() {
        Processor processor = Processor.current();
        state = State.ACTIVE;
        processor.sp = sp;
        processor.stackEnd = regular.end();
        processor.bindingTop = bindingTop;
        for (long entry = special.base(); entry < bindingTop; entry += Bindings.ENTRY_BYTES) {
            Bindings.swap(entry);
        }
        publishLimits();
    }

    /** At a safepoint: signals overflow of either PDL. Returns nil or a throw. */
    long checkLimits() {
        Processor processor = Processor.current();
        boolean regularOverflow = regular.overflows(processor.sp);
        boolean specialOverflow = special.overflows(processor.bindingTop);
        publishLimits();
        if (!regularOverflow && !specialOverflow) {
            return NIL;
        }
        String control =
                "The " + (regularOverflow ? "regular" : "special") + " PDL has overflowed: the recursion is too deep";
        long which = Symbols.named(regularOverflow ? ":regular" : ":special");
        return Errors.signal(LispError.named("PDL-OVERFLOW", LispError.Recovery.NONE, control, which), NIL);
    }

    /** While a stack is on loan every safepoint comes here, so that the loan ends promptly. */
    private void publishLimits() {
        Poll poll = Mutator.current().poll();
        Processor.current().bindingLimit = special.limit();
        poll.setStackLimit(regular.limit());
        if (regular.isOnLoan() || special.isOnLoan()) {
            poll.request(Poll.Request.STACK);
        } else {
            poll.clear(Poll.Request.STACK);
        }
    }

    /** Makes room in the heap if it can, and says whether the stacks have any. */
    boolean hasRoomToSignal() {
        Area.leaveRefusingDefault();
        return regular.hasRoomToSignal(stackPointer()) && special.hasRoomToSignal(bindingTop());
    }

    void trace(Tracer tracer) {
        traced = true;
        object = tracer.trace(object);
        Frames.trace(regular.base(), stackPointer(), tracer);
        tracer.traceSlots(special.base(), bindingTop());
    }

    void release() {
        regular.release();
        special.release();
    }

    static long number(long object) {
        return Word.fixnumValue(Structures.get(object, NUMBER));
    }
}
