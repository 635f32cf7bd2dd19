package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lispm.data.Check;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.PropertyLists;
import lispm.data.Symbols;
import lispm.machine.Code;
import lispm.machine.Defun;
import lispm.machine.Fef;
import lispm.machine.Frames.Frame;
import lispm.machine.Functions;
import lispm.machine.Instruction;
import lispm.machine.Opcode;
import lispm.machine.Primitive;
import lispm.machine.StackGroup;
import lispm.machine.StackGroups;
import lispm.machine.StackView;
import lispm.machine.Step;
import lispm.machine.Values;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * Analyzing stack frames (section 12.4). These are all declared to call Lisp, which makes the JIT code that calls them
 * write its own frame out first.
 */
public final class FramePrimitives {
    private static final long ERROR_REPORTER = Symbols.named(":error-reporter");
    private static final Set<Long> PARTS_OF_THE_EVALUATOR = Stream.of(
                    "eval", "evalhook", "apply", "funcall", "lexpr-funcall", "send", "lexpr-send")
            .map(Symbols::named)
            .collect(Collectors.toSet());

    private FramePrimitives() {}

    @Defun(value = "sg-regular-pdl group", doc = "A copy of a stack group's regular PDL.", callsLisp = true)
    public static long regularPdl(long group) {
        return new StackView(group).regularWords();
    }

    @Defun(value = "sg-special-pdl group", doc = "A copy of a stack group's special PDL.", callsLisp = true)
    public static long specialPdl(long group) {
        return new StackView(group).specialWords();
    }

    @Defun(
            value = "sg-regular-pdl-pointer group",
            doc = "The index of the last word on a stack group's regular PDL.",
            callsLisp = true)
    public static long regularPointer(long object) {
        StackGroup group = StackGroups.of(object);
        return Word.fixnum(group.regular().indexOf(group.stackPointer()) - 1);
    }

    @Defun(value = "sg-special-pdl-pointer group", doc = "The index of the last word on a stack group's special PDL.")
    public static long specialPointer(long object) {
        StackGroup group = StackGroups.of(object);
        return Word.fixnum(group.special().indexOf(group.bindingTop()) - 1);
    }

    @Defun(
            value = "eh:sg-innermost-active group",
            aliases = "eh:sg-innermost-open",
            doc = "The innermost frame of a stack group, or nil.",
            callsLisp = true)
    public static long innermost(long group) {
        StackView view = new StackView(group);
        return view.index(view.size() - 1);
    }

    @Defun(
            value = "eh:sg-next-active group frame",
            aliases = "eh:sg-next-open",
            doc = "The frame that called a frame, or nil.",
            callsLisp = true)
    public static long next(long group, long frame) {
        StackView view = new StackView(group);
        return view.index(view.position(frame) - 1);
    }

    @Defun(
            value = "eh:sg-previous-active group frame",
            aliases = "eh:sg-previous-open",
            doc = "The frame that a frame called, or nil; for nil, the outermost frame.",
            callsLisp = true)
    public static long previous(long group, long frame) {
        StackView view = new StackView(group);
        return view.index(frame == NIL ? 0 : view.position(frame) + 1);
    }

    @Defun(value = "eh:sg-frame-active-p group frame", doc = "Whether an index is that of a frame.", callsLisp = true)
    public static boolean isActive(long group, long frame) {
        return new StackView(group).find(frame) >= 0;
    }

    @Defun(
            value = "eh:sg-next-interesting-active group frame",
            doc = "Like EH:SG-NEXT-ACTIVE, but skips the frames of the evaluator and the error system.",
            callsLisp = true)
    public static long nextInteresting(long group, long frame) {
        StackView view = new StackView(group);
        return firstInteresting(view, view.position(frame) - 1, -1);
    }

    @Defun(
            value = "eh:sg-previous-interesting-active group frame",
            doc = "Like EH:SG-PREVIOUS-ACTIVE, but skips the frames of the evaluator and the error system.",
            callsLisp = true)
    public static long previousInteresting(long group, long frame) {
        StackView view = new StackView(group);
        return firstInteresting(view, frame == NIL ? 0 : view.position(frame) + 1, 1);
    }

    @Defun(
            value = "eh:sg-out-to-interesting-active group frame",
            doc = "A frame if it is interesting, and otherwise the next one that is.",
            callsLisp = true)
    public static long outToInteresting(long group, long frame) {
        StackView view = new StackView(group);
        return firstInteresting(view, view.position(frame), -1);
    }

    private static long firstInteresting(StackView view, int start, int direction) {
        int position = start;
        while (view.index(position) != NIL
                && !isInteresting(view.frame(position).function())) {
            position += direction;
        }
        return view.index(position);
    }

    @Defun(value = "eh:interesting-function-p function", doc = "Whether the frames of a function are worth showing.")
    public static boolean isInteresting(long function) {
        long name = Functions.name(function);
        if (Lists.isCons(name) && Lists.isCons(Lists.cdr(name)) && !Functions.isLambda(name)) {
            name = Lists.cadr(name);
        }
        if (PARTS_OF_THE_EVALUATOR.contains(name)
                || (Symbols.isSymbol(name) && PropertyLists.get(name, ERROR_REPORTER) != NIL)) {
            return false;
        }
        if (Word.is(function, Type.PRIMITIVE)) {
            return !Primitive.of(function).has(Primitive.SPECIAL_FORM);
        }
        return !Word.is(function, Type.CLOSURE) && !Word.is(function, Type.ENTITY);
    }

    @Defun(
            value = "eh:sg-frames group",
            doc = "An alist of a stack group's frames and their functions, innermost first.",
            callsLisp = true)
    public static long frames(long group) {
        StackView view = new StackView(group);
        ListBuilder frames = new ListBuilder();
        for (int position = view.size() - 1; position >= 0; position--) {
            frames.add(Lists.cons(view.index(position), view.frame(position).function()));
        }
        return frames.build();
    }

    @Defun(value = "sys:rp-function-word regpdl frame", doc = "The function that runs in a frame.", callsLisp = true)
    public static long function(long pdl, long frame) {
        StackView view = new StackView(StackView.groupOf(pdl));
        return view.frame(view.position(frame)).function();
    }

    @Defun(
            value = "eh:sg-frame-number-of-spread-args group frame",
            doc = "How many arguments a frame has, apart from its rest argument.",
            callsLisp = true)
    public static long spreadArguments(long group, long frame) {
        StackView view = new StackView(group);
        return Word.fixnum(view.spreadArguments(view.position(frame)));
    }

    @Defun(
            value = "eh:sg-frame-arg-value group frame n",
            doc = "An argument of a frame, its location when the group runs, and its location now.",
            callsLisp = true)
    public static long argument(long group, long frame, long number) {
        StackView view = new StackView(group);
        int position = view.position(frame);
        return variable(view, position, within(number, view.spreadArguments(position), "an argument"));
    }

    @Defun(
            value = "eh:sg-frame-rest-arg-value group frame",
            doc = "The rest argument of a frame, and twice whether it is a list that the frame keeps.",
            callsLisp = true)
    public static long restArgument(long group, long frame) {
        StackView view = new StackView(group);
        int position = view.position(frame);
        Code code = view.frame(position).code();
        long kept = Word.bool(code != null && code.shape().rest());
        return Values.of(view.restArgument(position), kept, kept);
    }

    @Defun(
            value = "eh:sg-frame-number-of-locals group frame",
            doc = "How many local variables a frame has.",
            callsLisp = true)
    public static long locals(long group, long frame) {
        StackView view = new StackView(group);
        return Word.fixnum(view.locals(view.position(frame)));
    }

    @Defun(
            value = "eh:sg-frame-local-value group frame n",
            doc = "A local variable of a frame, its location when the group runs, and its location now.",
            callsLisp = true)
    public static long local(long group, long frame, long number) {
        StackView view = new StackView(group);
        int position = view.position(frame);
        int local = within(number, view.locals(position), "a local variable");
        long fef = Functions.code(view.frame(position).function());
        return variable(view, position, Fef.shape(fef).spreadArguments() + local);
    }

    private static int within(long number, int count, String thing) {
        long value = Check.fixnum(number);
        Check.that(value >= 0 && value < count, number, "the number of " + thing + " of the frame");
        return (int) value;
    }

    private static long variable(StackView view, int position, int number) {
        long place = view.place(position, number, false);
        return place == StackView.NOWHERE
                ? Values.of(NIL, NIL, NIL)
                : Values.of(
                        StackView.valueAt(place),
                        Word.locative(view.place(position, number, true)),
                        Word.locative(place));
    }

    @Defun(
            value = "eh:sg-frame-special-pdl-range group frame",
            doc = "The indexes at which a frame's bindings begin and end on the special PDL, or nil.",
            callsLisp = true)
    public static long bindingRange(long group, long frame) {
        StackView view = new StackView(group);
        return view.bindingRange(view.position(frame));
    }

    @Defun(
            value = "eh:sg-frame-specials group frame &optional outer-too",
            doc = "An alist of the special variables that a frame has bound, newest first, and their locations.",
            callsLisp = true)
    public static long specials(long group, long frame, long outerToo) {
        StackView view = new StackView(group);
        int position = view.position(frame);
        return view.specials(outerToo == NIL ? position : 0, position + 1);
    }

    @Defun(
            value = "eh:sg-frame-pc group frame",
            doc = "The number of the instruction that a compiled frame is running, from zero; otherwise nil.",
            callsLisp = true)
    public static long programCounter(long group, long index) {
        StackView view = new StackView(group);
        Frame frame = view.frame(view.position(index));
        Code code = frame.code();
        return code == null ? NIL : Word.fixnum(code.steps()[frame.step()].pc);
    }

    @Defun(
            value = "eh:sg-frame-values-wanted group frame",
            doc = "How many values a frame's compiled caller takes: a number, t for a list of all, or nil for one.",
            callsLisp = true)
    public static long valuesWanted(long group, long index) {
        StackView view = new StackView(group);
        for (int position = view.position(index) - 1; position >= 0; position--) {
            Frame caller = view.frame(position);
            Code code = caller.code();
            if (code == null || !code.steps()[caller.step()].keepsValues) {
                break;
            }
            if (code.steps()[caller.step() + 1].kind != Step.Kind.RETURN) {
                Instruction next = Fef.instructions(code.fef())[code.steps()[caller.step()].pc + 1];
                return next.opcode() == Opcode.SPREAD_VALUES ? Word.fixnum(next.operand()) : Word.T;
            }
        }
        return NIL;
    }

    @Defun(
            value = "eh:replace-frame frame function arguments",
            doc = "Throws to a frame of the running stack group, and has it return the values of another call.",
            callsLisp = true)
    public static long replace(long frame, long function, long arguments) {
        StackView view = new StackView(StackGroups.current().object());
        Check.that(new ListBuilder().addAll(arguments) == NIL, arguments, "a proper list");
        return view.replaceFrame(view.position(frame), function, arguments);
    }
}
