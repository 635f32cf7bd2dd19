package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Structures;
import lispm.machine.Calls;
import lispm.machine.Defun;
import lispm.machine.Frames;
import lispm.machine.Parallel;
import lispm.machine.Primitive;
import lispm.machine.Processor;
import lispm.machine.StackGroup;
import lispm.machine.StackGroups;
import lispm.machine.Values;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Word;

/** Calls built a word at a time (section 14.10). A compiled frame has a fixed size, so the words wait on a list that
 * belongs to the stack group. An open call block there is a list of the group, the destination and the function. */
@Parallel
public final class CallBlockPrimitives {
    private static final int IGNORE = 0;
    private static final int STACK = 1;
    private static final int LAST_ARGUMENT = 3;
    private static final int RETURN = 4;
    private static final int LARGEST_FRAME_WORDS = 255;

    private CallBlockPrimitives() {}

    @Defun(value = "%push value", doc = "Pushes an argument for the open call block.")
    public static void push(long value) {
        setPushed(Heap.cons(value, pushed(), Area.WORKING_STORAGE));
    }

    @Defun(value = "%pop", doc = "Pops a word that %PUSH or a call block left.")
    public static long pop() {
        long pushed = pushed();
        if (pushed == NIL || isBlock(Lists.car(pushed))) {
            throw LispError.of("Nothing has been pushed for %POP to take");
        }
        setPushed(Lists.cdr(pushed));
        return Lists.car(pushed);
    }

    @Defun(
            value = "%open-call-block function n-adi-pairs destination",
            doc = "Starts a call whose arguments %PUSH supplies.")
    public static void open(long function, long pairs, long destination) {
        Check.that(pairs == Word.fixnum(0), pairs, "0; calls here take no additional information");
        long code = Check.fixnum(destination);
        Check.that(
                code == IGNORE || code == STACK || code == LAST_ARGUMENT || code == RETURN,
                destination,
                "0, 1, 3 or 4");
        push(Lists.of(StackGroups.current().object(), destination, function));
    }

    @Defun(
            value = "%activate-open-call-block",
            doc = "Makes the innermost call that %OPEN-CALL-BLOCK started.",
            callsLisp = true)
    public static long activate() {
        ListBuilder arguments = new ListBuilder();
        long rest = pushed();
        for (; rest != NIL && !isBlock(Lists.car(rest)); rest = Lists.cdr(rest)) {
            arguments.add(Lists.car(rest));
        }
        if (rest == NIL) {
            throw LispError.of("There is no open call block");
        }
        setPushed(Lists.cdr(rest));
        long destination = Word.fixnumValue(Lists.cadr(Lists.car(rest)));
        long frame = Calls.open(Lists.nth(2, Lists.car(rest)));
        for (int i = arguments.size() - 1; i >= 0; i--) {
            Processor.current().push(arguments.get(i));
        }
        long outcome = Values.checked(Calls.activate(frame));
        if (destination == STACK || destination == LAST_ARGUMENT) {
            push(Values.first(outcome));
        }
        return destination == LAST_ARGUMENT ? activate() : destination == RETURN ? outcome : NIL;
    }

    @Defun(value = "%assure-pdl-room n-words", doc = "Signals an error if so many words would not fit in a frame.")
    public static void assureRoom(long words) {
        if (Check.count(words) + Frames.FIRST_ARGUMENT > LARGEST_FRAME_WORDS) {
            throw LispError.of("A frame has no room for ~D more words", words);
        }
    }

    @Defun(
            value = "%stack-frame-pointer",
            doc = "A locative to the first word of the caller's frame.",
            callsLisp = true)
    public static long framePointer() {
        long self = Primitive.named("%stack-frame-pointer").word();
        for (Frames.Frame frame : StackGroups.current().frames().reversed()) {
            if (frame.function() != self) {
                return Word.locative(frame.pointer());
            }
        }
        throw LispError.of("There is no frame here");
    }

    private static boolean isBlock(long item) {
        return Lists.startsWith(item, StackGroups.current().object());
    }

    private static long pushed() {
        return Structures.get(StackGroups.current().object(), StackGroup.PUSHED);
    }

    private static void setPushed(long list) {
        Structures.set(StackGroups.current().object(), StackGroup.PUSHED, list);
    }
}
