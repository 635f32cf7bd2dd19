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
    private static final Variable OLD_CURRENT = Variable.special("sys:%current-stack-group", NIL);
    private static final Variable OLD_CURRENT_RESUMER =
            Variable.special("sys:%current-stack-group-previous-stack-group", NIL);

    private static final List<@Nullable StackGroup> TABLE = new ArrayList<>();
    private static final ArrayDeque<Integer> FREE_NUMBERS = new ArrayDeque<>();
    private static final StackGroup INITIAL =
            of(make(Strings.make("Initial stack group"), Area.WORKING_STORAGE, INITIAL_PDL_WORDS));

    private static StackGroup current = INITIAL;
    private static long made;

    /** What the last switch carried: a value, or {@link Values#THROW} if an abort is to go on in the next group. */
    private static long transmitted;

    private StackGroups() {}

    /** Puts the initial group on the processor. */
    public static void start() {
        Roots.register(new StackGroups());
        for (StorageVariable variable : StorageVariable.values()) {
            variable.connect(Variable.special(variable.lispName(), variable.initialValue())
                    .symbol());
        }
        Variable.special("sys:%initial-stack-group", NIL).set(INITIAL.object);
        enter(INITIAL);
    }

    public static StackGroup current() {
        return current;
    }

    public static StackGroup initial() {
        return INITIAL;
    }

    public static long make(long name, Area area, long pdlWords) {
        long object = Structures.make(Type.STACK_GROUP, StackGroup.HEADER_INFO, StackGroup.SLOTS, area);
        Structures.set(object, StackGroup.NAME, name);
        attach(object, pdlWords);
        return object;
    }

    private static StackGroup attach(long object, long pdlWords) {
        StackGroup group = new StackGroup(object, pdlWords);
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
        return group != null && group.object == object ? group : attach(object, DEFAULT_PDL_WORDS);
    }

    public static void preset(StackGroup group, long function, Arguments arguments) {
        if (group == current || group == INITIAL) {
            throw LispError.of("~S is in use, and cannot be preset", group.object);
        }
        group.prepare(function, arguments);
    }

    /** Resumes a group and becomes its resumer. */
    public static long call(StackGroup target, long value) {
        checkResumable(target);
        Structures.set(target.object, StackGroup.RESUMER, current.object);
        return switchTo(target, value, State.AWAITING_RETURN);
    }

    public static long resume(StackGroup target, long value) {
        checkResumable(target);
        return switchTo(target, value, State.RESUMABLE);
    }

    private static void checkResumable(StackGroup target) {
        if (!target.isResumable()) {
            throw LispError.named(
                    "WRONG-STACK-GROUP-STATE",
                    LispError.Recovery.NONE,
                    "~S is not in a state to be resumed",
                    target.object);
        }
    }

    private static long switchTo(StackGroup target, long value, State leftBehind) {
        boolean onThread = current == INITIAL;
        transfer(target, value, leftBehind);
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
        return transmitted == Values.THROW ? Throws.abort() : transmitted;
    }

    private static void transfer(StackGroup target, long value, State leftBehind) {
        current.leaveProcessor(leftBehind);
        transmitted = value;
        enter(target);
    }

    private static void enter(StackGroup group) {
        current = group;
        group.enterProcessor();
        CURRENT.set(group.object);
        OLD_CURRENT.set(group.object);
        CURRENT_RESUMER.set(group.resumer());
        OLD_CURRENT_RESUMER.set(group.resumer());
    }

    /** The life of a group. An abort ends it and goes on in its resumer. */
    private static void runInitialCall() {
        long mark = Throws.openExit(Throws.TOP_LEVEL);
        long outcome = Values.first(Calls.activate(current.regular().base()));
        Bindings.unbindTo(mark);
        StackGroup finished = current;
        long resumer = finished.resumer();
        transfer(
                Word.is(resumer, Type.STACK_GROUP) && of(resumer).isResumable() ? of(resumer) : INITIAL,
                outcome,
                State.EXHAUSTED);
        finished.clear();
    }

    @Override
    public void traceRoots(Tracer tracer) {
        INITIAL.trace(tracer);
        if (current != INITIAL) {
            current.trace(tracer);
        }
    }

    @Override
    public boolean traceDependents(Tracer tracer) {
        boolean progress = false;
        for (StackGroup group : TABLE) {
            if (group != null && !group.traced && tracer.isReached(group.object)) {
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
