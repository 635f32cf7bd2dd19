package lispm.machine;

import static lispm.memory.Word.NIL;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import lispm.data.Check;
import lispm.data.Strings;
import lispm.data.Structures;
import lispm.data.Variable;
import lispm.machine.StackGroup.State;
import lispm.memory.Area;
import lispm.memory.LispError;
import lispm.memory.Mutator;
import lispm.memory.Poll;
import lispm.memory.Roots;
import lispm.memory.StorageVariable;
import lispm.memory.Tracer;
import lispm.memory.Type;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/**
 * The table of stack groups, and switching between them. The initial group runs on the thread itself, and runs each of
 * the others as a coroutine; they switch by suspending to it. A group whose object is garbage is discarded.
 */
public final class StackGroups implements Roots.Source {
    /** Enough for a million frames of sixteen words. */
    public static final long INITIAL_PDL_WORDS = 16L << 20;

    public static final long DEFAULT_PDL_WORDS = 4L << 20;

    /** Stacks are outside the heap, so making them does not by itself bring on the collection that frees old ones. */
    private static final int GROUPS_PER_COLLECTION = 4096;

    private static final Variable CURRENT = Variable.special("current-stack-group", NIL);
    private static final Variable CURRENT_RESUMER = Variable.special("current-stack-group-resumer", NIL);

    private static final Variable INITIAL_OBJECT = Variable.special("sys:%initial-stack-group", NIL);

    /** Nil, or the first group of the running process. A group that ends with no resumer goes on there. */
    private static final Variable PROCESS_BASE = Variable.special("si:*base-stack-group*", NIL);

    private static final List<@Nullable StackGroup> TABLE = new ArrayList<>();
    private static final ArrayDeque<Integer> FREE_NUMBERS = new ArrayDeque<>();
    private static final StackGroup INITIAL = of(initialObject());

    private static StackGroup current = INITIAL;
    private static long made;
    private static boolean tracingBackwards;

    /** What the last switch carried: a value, or {@link Values#THROW} if an abort is to go on in the next group. */
    private static long transmitted;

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
        Roots.register(new StackGroups());
        for (StorageVariable variable : StorageVariable.values()) {
            variable.connect(Variable.special(variable.lispName(), variable.initialValue())
                    .symbol());
        }
        enter(INITIAL);
    }

    public static StackGroup current() {
        return current;
    }

    public static StackGroup initial() {
        return INITIAL;
    }

    public static long make(long name, Area area, long regularWords, long specialWords, int flags) {
        long object = Structures.make(Type.STACK_GROUP, StackGroup.HEADER_INFO, StackGroup.SLOTS, area);
        Structures.set(object, StackGroup.NAME, name);
        Structures.setFixnum(object, StackGroup.REGULAR_WORDS, regularWords);
        Structures.setFixnum(object, StackGroup.SPECIAL_WORDS, specialWords);
        Structures.setFixnum(object, StackGroup.FLAGS, flags);
        attach(object);
        return object;
    }

    private static StackGroup attach(long object) {
        StackGroup group = new StackGroup(object);
        if (FREE_NUMBERS.isEmpty()) {
            FREE_NUMBERS.push(TABLE.size());
            TABLE.add(null);
        }
        int number = FREE_NUMBERS.pop();
        TABLE.set(number, group);
        Structures.setFixnum(object, StackGroup.NUMBER, number);
        if (++made % GROUPS_PER_COLLECTION == 0) {
            Mutator.current().poll().request(Poll.Request.COLLECTION);
        }
        return group;
    }

    /** The group of a Lisp object. One that comes from a saved world has lost its stacks, and gets empty ones. */
    public static StackGroup of(long object) {
        long number = StackGroup.number(Check.type(object, Type.STACK_GROUP, "a stack group"));
        StackGroup group = number < TABLE.size() ? TABLE.get((int) number) : null;
        return group != null && group.object() == object ? group : attach(object);
    }

    public static void preset(StackGroup group, long function, Arguments arguments) {
        if (group == current || group == INITIAL) {
            throw LispError.of("~S is in use, and cannot be preset", group.object());
        }
        group.prepare(function, arguments);
    }

    /** Resumes a group and becomes its resumer. */
    public static long call(StackGroup target, long value) {
        checkResumable(target);
        Structures.set(target.object(), StackGroup.RESUMER, current.object());
        boolean shares = current.has(StackGroup.LENDS_BINDINGS) || target.has(StackGroup.BORROWS_BINDINGS);
        return switchTo(target, value, State.AWAITING_RETURN, shares);
    }

    public static long resume(StackGroup target, long value) {
        checkResumable(target);
        return switchTo(target, value, State.RESUMABLE, false);
    }

    /** For a cell whose contents have moved while it may be bound, in any group. */
    public static void moveBindings(long from, long to) {
        for (StackGroup group : TABLE) {
            if (group != null) {
                group.moveBindings(from, to);
            }
        }
    }

    private static void checkResumable(StackGroup target) {
        if (!target.isResumable()) {
            throw LispError.named(
                    "WRONG-STACK-GROUP-STATE",
                    LispError.Recovery.NONE,
                    "~S is not in a state to be resumed",
                    target.object());
        }
    }

    private static long switchTo(StackGroup target, long value, State leftBehind, boolean sharesBindings) {
        boolean onThread = current == INITIAL;
        transfer(target, value, leftBehind, sharesBindings);
        if (onThread) {
            while (current != INITIAL) {
                if (current.coroutine == null) {
                    current.coroutine = new Coroutine(StackGroups::runInitialCall);
                }
                Objects.requireNonNull(current.coroutine).run();
            }
        } else {
            Coroutine.suspend();
        }
        return transmitted == Values.THROW ? Throws.abortFurther() : transmitted;
    }

    private static void transfer(StackGroup target, long value, State leftBehind, boolean sharesBindings) {
        current.leaveProcessor(leftBehind);
        if (!sharesBindings) {
            current.withdrawBindings();
        }
        transmitted = value;
        enter(target);
    }

    private static void enter(StackGroup group) {
        current = group;
        group.enterProcessor();
        CURRENT.set(group.object());
        CURRENT_RESUMER.set(group.resumer());
    }

    /** The life of a group. An abort that finds no top level in it ends it, and goes on in its resumer. */
    private static void runInitialCall() {
        long outcome = Values.first(Calls.activate(current.regular().base()));
        StackGroup finished = current;
        Bindings.unbindTo(finished.special().base());
        transfer(
                resumableOr(finished.resumer(), resumableOr(PROCESS_BASE.get(), INITIAL)),
                outcome,
                State.EXHAUSTED,
                false);
        finished.clear();
    }

    private static StackGroup resumableOr(long object, StackGroup otherwise) {
        return Word.is(object, Type.STACK_GROUP) && of(object).isResumable() ? of(object) : otherwise;
    }

    @Override
    public void traceRoots(Tracer tracer) {
        INITIAL.trace(tracer);
        if (current != INITIAL) {
            current.trace(tracer);
        }
    }

    /** The passes alternate in direction, so that a pipeline of groups takes a few and not one for each stage. */
    @Override
    public boolean traceDependents(Tracer tracer) {
        boolean progress = false;
        tracingBackwards = !tracingBackwards;
        for (StackGroup group : tracingBackwards ? TABLE.reversed() : TABLE) {
            if (group != null && !group.traced && group.isReached(tracer)) {
                group.trace(tracer);
                progress = true;
            }
        }
        return progress;
    }

    @Override
    public void sweep(Tracer tracer) {
        for (int number = 0; number < TABLE.size(); number++) {
            StackGroup group = TABLE.get(number);
            if (group != null && !group.traced) {
                group.release();
                TABLE.set(number, null);
                FREE_NUMBERS.push(number);
            } else if (group != null) {
                group.traced = false;
            }
        }
    }
}
