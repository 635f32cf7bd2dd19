package lispm.machine;

import static lispm.memory.Word.NIL;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import lispm.data.Cells;
import lispm.data.Flonums;
import lispm.data.Structures;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.memory.Area;
import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Memory;
import lispm.memory.Mutator;
import lispm.memory.Mutators;
import lispm.memory.Poll;
import lispm.memory.Roots;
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

    static final int REGULAR_WORDS = 4;
    static final int SPECIAL_WORDS = 5;
    static final int FLAGS = 6;
    /** The numbers of the areas in which the PDLs appear to Lisp, or nil for working storage. */
    public static final int REGULAR_AREA = 7;

    public static final int SPECIAL_AREA = 8;
    static final int SLOTS = 9;

    /** A flag: the group's bindings stay in force in any group that it calls. */
    public static final int LENDS_BINDINGS = 1;
    /** A flag: the bindings of a group that calls this one stay in force. */
    public static final int BORROWS_BINDINGS = 2;
    /** A flag: an error that the machine finds halts it. */
    public static final int HALTS_ON_TRAP = 4;

    private static final Variable GROW_RATIO = Variable.special("eh:pdl-grow-ratio", NIL);

    /** Tells the heap object from other structures. */
    static final int HEADER_INFO = Header.MAX_INFO;

    private final Pdl regular;
    private final Pdl special;
    private final PdlRoots regularRoots = new PdlRoots(true);
    private final PdlRoots specialRoots = new PdlRoots(false);
    private final EarlyTrace earlyTrace = new EarlyTrace();
    private final int flags;
    private boolean bindingsInForce;
    private volatile boolean released;

    /** Weak, and out of date until the group has been traced: use {@link #object}. */
    private long object;

    State state = State.ERROR;

    @Nullable
    Coroutine coroutine;

    boolean traced;

    /** Null until the group is preset. */
    @Nullable
    Processor owner;

    // The processor's registers, while the group is not running.
    private long sp;
    private long bindingTop;
    private int nesting;

    StackGroup(long object) {
        this.object = object;
        regular = new Pdl(Structures.getFixnum(object, REGULAR_WORDS));
        special = new Pdl(Structures.getFixnum(object, SPECIAL_WORDS));
        flags = (int) Structures.getFixnum(object, FLAGS);
        clear();
    }

    public long object() {
        reveal();
        long known = object;
        long present = Heap.collector().transport(known);
        // Another processor may be tracing the group, and must not have its work undone.
        if (present != known) {
            object = present;
        }
        return present;
    }

    /** A collector that runs beside the program may not have come to this group yet. */
    private void reveal() {
        if (!traced) {
            Heap.collector().traceEarly(earlyTrace);
        }
    }

    private boolean isRunning() {
        return owner != null && owner.running == this;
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
        return Structures.get(object(), RESUMER);
    }

    public boolean isResumable() {
        return state == State.RESUMABLE || state == State.AWAITING_RETURN || state == State.AWAITING_INITIAL_CALL;
    }

    /** Lets the debugger hold a group that has stopped in the middle of its work, and let it go again. */
    public void setSuspendedState(State next) {
        if (!isSuspended(state) || !isSuspended(next)) {
            throw LispError.of("The state of ~S cannot be changed in that way", object());
        }
        state = next;
    }

    private static boolean isSuspended(State state) {
        return state == State.RESUMABLE || state == State.AWAITING_RETURN || state == State.AWAITING_ERROR_RECOVERY;
    }

    boolean has(int flag) {
        return (flags & flag) != 0;
    }

    boolean areBindingsInForce() {
        return bindingsInForce;
    }

    public long stackPointer() {
        return isRunning() ? Objects.requireNonNull(owner).sp : sp;
    }

    public long bindingTop() {
        return isRunning() ? Objects.requireNonNull(owner).bindingTop : bindingTop;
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
        nesting = 0;
        coroutine = null;
    }

    /** Leaves a call on the empty stack, for the group's first run. */
    void prepare(long function, Arguments arguments) {
        withdrawBindings();
        clear();
        Structures.set(object(), PUSHED, NIL);
        Frames.set(sp, 0, NIL);
        Frames.set(sp, Frames.FUNCTION, function);
        for (int i = 0; i < arguments.size(); i++) {
            Frames.set(sp, Frames.FIRST_ARGUMENT + i, arguments.get(i));
        }
        sp = Frames.slot(sp, Frames.FIRST_ARGUMENT + arguments.size());
        state = State.AWAITING_INITIAL_CALL;
    }

    /** Saves the processor's registers. */
    void leaveProcessor(State next) {
        Processor processor = Processor.current();
        state = next;
        sp = processor.sp;
        bindingTop = processor.bindingTop;
        nesting = processor.nesting;
    }

    /** Takes the bindings of a group that has left the processor out of force. */
    void withdrawBindings() {
        reveal();
        if (bindingsInForce) {
            bindingsInForce = false;
            for (long entry = bindingTop - Bindings.ENTRY_BYTES;
                    entry >= special.base();
                    entry -= Bindings.ENTRY_BYTES) {
                Bindings.swap(entry);
            }
        }
    }

    void enterProcessor() {
        reveal();
        Processor processor = Processor.current();
        state = State.ACTIVE;
        processor.sp = sp;
        processor.stackEnd = regular.end();
        processor.deepStack = regular.base() + DeepThrows.SHALLOW_BYTES;
        processor.bindingTop = bindingTop;
        processor.nesting = nesting;
        if (!bindingsInForce) {
            bindingsInForce = true;
            for (long entry = special.base(); entry < bindingTop; entry += Bindings.ENTRY_BYTES) {
                Bindings.swap(entry);
            }
        }
        publishLimits();
    }

    /** At a safepoint: signals overflow of either PDL, which grows if a handler proceeds. Returns nil or a throw. */
    long checkLimits() {
        Processor processor = Processor.current();
        boolean regularOverflow = regular.overflows(processor.sp);
        boolean specialOverflow = special.overflows(processor.bindingTop);
        publishLimits();
        return regularOverflow || specialOverflow ? signalOverflow(regularOverflow) : NIL;
    }

    /** Signals overflow if the regular PDL has fewer words than this. Returns nil or a throw. */
    long requireWords(long words) {
        return words > regular.words() ? signalOverflow(true) : NIL;
    }

    private long signalOverflow(boolean regularOverflow) {
        String control =
                "The " + (regularOverflow ? "regular" : "special") + " PDL has overflowed: the recursion is too deep";
        long which = Symbols.named(regularOverflow ? ":regular" : ":special");
        Pdl full = regularOverflow ? regular : special;
        LispError error = LispError.named("PDL-OVERFLOW", LispError.Recovery.NONE, control, which);
        if (Errors.signal(error, NIL, full.canGrow()) == Values.THROW) {
            return Values.THROW;
        }
        long ratio = Cells.peek(Symbols.valueCell(GROW_RATIO.symbol()));
        full.grow(Flonums.isFlonum(ratio) || Word.isFixnum(ratio) ? Flonums.toDouble(ratio) : 1);
        publishLimits();
        return NIL;
    }

    /** While a stack is on loan every safepoint comes here, so that the loan ends promptly. */
    private void publishLimits() {
        Poll poll = Mutator.current().poll();
        Processor.current().bindingBase = special.base();
        Processor.current().bindingLimit = special.limit();
        poll.setStackLimit(regular.limit());
        if (regular.isOnLoan() || special.isOnLoan()) {
            poll.request(Poll.Request.STACK);
        } else if (poll.isRequested(Poll.Request.STACK)) {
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
        if (owner != null) {
            tracer.traceStack(regularRoots);
            tracer.traceStack(specialRoots);
        }
    }

    boolean isCoveredBy(Tracer tracer) {
        return tracer.covers(owner == null ? Mutators.FIRST : owner.mutator);
    }

    /** A class, since a lambda would cost start-up time. */
    private final class EarlyTrace implements Consumer<Tracer> {
        @Override
        public void accept(Tracer tracer) {
            if (!traced) {
                trace(tracer);
            }
        }
    }

    boolean isReached(Tracer tracer) {
        return tracer.isReached(object) && !released;
    }

    /** One of the two PDLs, as a collector sees it. */
    private final class PdlRoots implements Roots.Stack {
        private final boolean isRegular;

        PdlRoots(boolean isRegular) {
            this.isRegular = isRegular;
        }

        @Override
        public long base() {
            return (isRegular ? regular : special).base();
        }

        @Override
        public long top() {
            return isRegular ? stackPointer() : bindingTop();
        }

        @Override
        public void trace(Tracer tracer) {
            if (isRegular) {
                Frames.trace(base(), top(), tracer);
            } else {
                tracer.traceSlots(base(), top());
            }
        }
    }

    /** Makes the group's bindings of one cell bindings of another. */
    void moveBindings(long from, long to) {
        reveal();
        for (long entry = special.base(); entry < bindingTop(); entry += Bindings.ENTRY_BYTES) {
            if (Heap.loadFromStack(entry + Word.BYTES) == Word.locative(from)) {
                Memory.put(entry + Word.BYTES, Word.locative(to));
            }
        }
    }

    void release() {
        released = true;
        regular.release();
        special.release();
    }

    static long number(long object) {
        return Word.fixnumValue(Structures.get(object, NUMBER));
    }
}
