package lispm.machine;

import static lispm.memory.Word.NIL;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import lispm.data.Check;
import lispm.data.Strings;
import lispm.data.Structures;
import lispm.data.Variable;
import lispm.machine.StackGroup.State;
import lispm.memory.Area;
import lispm.memory.KernelLock;
import lispm.memory.LispError;
import lispm.memory.Mutator;
import lispm.memory.Mutators;
import lispm.memory.Rendezvous;
import lispm.memory.Roots;
import lispm.memory.StorageVariable;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * Making stack groups, and switching between them. A processor's initial group runs on the thread itself, and runs each
 * of the others as a coroutine; they switch by suspending to it. A Java stack cannot change threads, so a group belongs to
 * the processor that first presets it.
 */
public final class StackGroups {
    /** Enough for a million frames of sixteen words. */
    public static final long INITIAL_PDL_WORDS = 16L << 20;

    public static final long DEFAULT_PDL_WORDS = 4L << 20;

    private static final Variable CURRENT = Variable.special("current-stack-group", NIL);
    private static final Variable CURRENT_RESUMER = Variable.special("current-stack-group-resumer", NIL);

    private static final Variable INITIAL_OBJECT = Variable.special("sys:%initial-stack-group", NIL);

    /** Nil, or the first group of the running process. A group that ends with no resumer goes on there. */
    private static final Variable PROCESS_BASE = Variable.special("si:*base-stack-group*", NIL);

    private static final StackGroupTable TABLE = new StackGroupTable();

    private StackGroups() {}

    /** Every world has the same one, so that its initial process can keep hold of it. */
    private static long initialObject() {
        if (!Word.is(INITIAL_OBJECT.get(), Type.STACK_GROUP)) {
            long name = Strings.make("Initial stack group");
            INITIAL_OBJECT.set(make(name, Area.WORKING_STORAGE, INITIAL_PDL_WORDS, INITIAL_PDL_WORDS, 0));
        }
        return INITIAL_OBJECT.get();
    }

    /** Puts the initial group on the processor. */
    public static void start() {
        Roots.register(TABLE);
        for (StorageVariable variable : StorageVariable.values()) {
            variable.connect(Variable.special(variable.lispName(), variable.initialValue())
                    .symbol());
        }
        begin(of(initialObject()));
    }

    static void startOnOtherProcessor() {
        for (Variable variable : List.of(CURRENT, CURRENT_RESUMER, PROCESS_BASE)) {
            Bindings.own(variable.symbol(), NIL);
        }
        long name = Strings.make("Processor " + Mutator.current().number());
        begin(of(make(name, Area.WORKING_STORAGE, INITIAL_PDL_WORDS, INITIAL_PDL_WORDS, 0)));
    }

    private static void begin(StackGroup initial) {
        initial.owner = Processor.current();
        Processor.current().initial = initial;
        enter(initial);
    }

    public static StackGroup current() {
        return Objects.requireNonNull(Processor.current().running);
    }

    public static StackGroup initial() {
        return Objects.requireNonNull(Processor.current().initial);
    }

    public static long make(long name, Area area, long regularWords, long specialWords, int flags) {
        long object = Structures.make(Type.STACK_GROUP, StackGroup.HEADER_INFO, StackGroup.SLOTS, area);
        Structures.set(object, StackGroup.NAME, name);
        Structures.setFixnum(object, StackGroup.REGULAR_WORDS, regularWords);
        Structures.setFixnum(object, StackGroup.SPECIAL_WORDS, specialWords);
        Structures.setFixnum(object, StackGroup.FLAGS, flags);
        TABLE.attach(object);
        return object;
    }

    /** The group of a Lisp object. One that comes from a saved world has lost its stacks, and gets empty ones. */
    public static StackGroup of(long object) {
        return TABLE.of(Check.type(object, Type.STACK_GROUP, "a stack group"));
    }

    /** As {@link #of}, for a group whose stacks are to be used. */
    static StackGroup own(long object) {
        return requireOwn(of(object));
    }

    private static StackGroup requireOwn(StackGroup group) {
        if (Mutators.SEVERAL && group.owner != null && group.owner != Processor.current()) {
            throw LispError.of("~S belongs to another processor", group.object());
        }
        return group;
    }

    public static void preset(StackGroup group, long function, Arguments arguments) {
        if (group == current() || group == initial()) {
            throw LispError.of("~S is in use, and cannot be preset", group.object());
        }
        requireOwn(group).owner = Processor.current();
        group.prepare(function, arguments);
    }

    /** Resumes a group and becomes its resumer. */
    public static long call(StackGroup target, long value) {
        checkResumable(target);
        Structures.set(target.object(), StackGroup.RESUMER, current().object());
        boolean shares = current().has(StackGroup.LENDS_BINDINGS) || target.has(StackGroup.BORROWS_BINDINGS);
        return switchTo(target, value, State.AWAITING_RETURN, shares);
    }

    public static long resume(StackGroup target, long value) {
        checkResumable(target);
        return switchTo(target, value, State.RESUMABLE, false);
    }

    static Set<Frames.Site> activeSites() {
        return TABLE.activeSites();
    }

    /** For a cell whose contents have moved while it may be bound, in any group. */
    public static void moveBindings(long from, long to) {
        Rendezvous.withOthersExcluded(() -> TABLE.moveBindings(from, to));
    }

    private static void checkResumable(StackGroup target) {
        if (!requireOwn(target).isResumable()) {
            throw LispError.named(
                    "WRONG-STACK-GROUP-STATE",
                    LispError.Recovery.NONE,
                    "~S is not in a state to be resumed",
                    target.object());
        }
    }

    private static long switchTo(StackGroup target, long value, State leftBehind, boolean sharesBindings) {
        boolean onThread = current() == initial();
        transfer(target, value, leftBehind, sharesBindings);
        try (KernelLock _ = KernelLock.released()) {
            if (onThread) {
                runCoroutines();
            } else {
                Coroutine.suspend();
            }
        }
        long transmitted = Processor.current().transmitted;
        return transmitted == Values.THROW ? Throws.abortFurther() : transmitted;
    }

    private static void runCoroutines() {
        for (StackGroup group = current(); group != initial(); group = current()) {
            if (group.coroutine == null) {
                group.coroutine = new Coroutine(StackGroups::runInitialCall);
            }
            group.coroutine.run();
        }
    }

    private static void transfer(StackGroup target, long value, State leftBehind, boolean sharesBindings) {
        current().leaveProcessor(leftBehind);
        if (!sharesBindings) {
            current().withdrawBindings();
        }
        Processor.current().transmitted = value;
        enter(target);
    }

    private static void enter(StackGroup group) {
        Processor.current().running = group;
        group.enterProcessor();
        CURRENT.set(group.object());
        CURRENT_RESUMER.set(group.resumer());
    }

    /** The life of a group. An abort that finds no top level in it ends it, and goes on in its resumer. */
    private static void runInitialCall() {
        long outcome = Values.first(Calls.activate(current().regular().base()));
        StackGroup finished = current();
        Bindings.unbindTo(finished.special().base());
        transfer(
                resumableOr(finished.resumer(), resumableOr(PROCESS_BASE.get(), initial())),
                outcome,
                State.EXHAUSTED,
                false);
        finished.clear();
    }

    private static StackGroup resumableOr(long object, StackGroup otherwise) {
        return Word.is(object, Type.STACK_GROUP)
                        && of(object).owner == Processor.current()
                        && of(object).isResumable()
                ? of(object)
                : otherwise;
    }
}
