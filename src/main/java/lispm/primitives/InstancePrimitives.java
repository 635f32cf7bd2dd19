package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Cells;
import lispm.data.Check;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Structures;
import lispm.data.Symbols;
import lispm.machine.Calls;
import lispm.machine.Defun;
import lispm.machine.Fef;
import lispm.machine.Functions;
import lispm.machine.InstanceVariables;
import lispm.machine.Instances;
import lispm.machine.Parallel;
import lispm.machine.Primitive;
import lispm.memory.Area;
import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.KernelLock;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;

/** Flavor instances and their variables (chapter 20). The rest of Flavors is in the library. */
@Parallel
public final class InstancePrimitives {
    private InstancePrimitives() {}

    @Defun(value = "instancep object", doc = "Whether an object is an instance of a flavor.", instruction = true)
    public static boolean isInstance(long object) {
        return Word.is(object, Type.INSTANCE);
    }

    @Defun(
            value = "symeval-in-instance instance symbol &optional no-error-p",
            doc = "The value of an instance variable. If there is none, an error or else nil.")
    public static long symevalInInstance(long instance, long symbol, long noError) {
        boolean absent = noError != NIL && InstanceVariables.find(instance, symbol) == InstanceVariables.NO_CELL;
        return absent ? NIL : InstanceVariables.get(instance, symbol);
    }

    @Defun(
            value = "si:%instance-variable instance symbol",
            doc = "How a compiled method reads a variable.",
            instruction = true)
    public static long instanceVariable(long instance, long symbol) {
        return InstanceVariables.get(instance, symbol);
    }

    @Defun(value = "set-in-instance instance symbol value", doc = "Sets an instance variable.", instruction = true)
    public static long setInInstance(long instance, long symbol, long value) {
        Cells.write(InstanceVariables.cell(instance, symbol), value);
        return value;
    }

    @Defun(
            value = "locate-in-instance instance symbol",
            doc = "A locative to the cell of an instance variable.",
            instruction = true)
    public static long locateInInstance(long instance, long symbol) {
        return Word.locative(InstanceVariables.cell(instance, symbol));
    }

    @Defun(
            value = "%instance-ref instance index",
            doc = "The instance variable in a slot. The first is number one.",
            instruction = true)
    public static long instanceRef(long instance, long index) {
        return Cells.read(numberedCell(instance, index));
    }

    @Defun(value = "%instance-loc instance index", doc = "A locative to a slot of an instance.", instruction = true)
    public static long instanceLoc(long instance, long index) {
        return Word.locative(numberedCell(instance, index));
    }

    private static long numberedCell(long object, long index) {
        long instance = Instances.checked(object);
        int size = (int) Header.length(Structures.header(instance));
        return Structures.slotAddress(instance, Check.range(index, 1, size) - 1L);
    }

    @Defun(
            value = "si:%bind-instance-variables instance variables",
            doc = "Like BIND, for making some variables of an instance special.",
            instruction = true)
    public static void bindInstanceVariables(long instance, long variables) {
        InstanceVariables.bind(Instances.checked(instance), variables);
    }

    @Defun(
            value = "si:%make-instance descriptor-number size area",
            doc = "An instance whose variables are unbound.",
            instruction = true)
    public static long makeInstance(long number, long size, long area) {
        return Instances.make(
                Check.range(number, 0, Header.MAX_INFO),
                Check.count(size),
                area == NIL ? Area.current() : Area.designated(area));
    }

    @Defun(
            value = "si:%fill-instance instance options keywords",
            doc = "Stores init options in the slots to which an alist maps them. Returns the keywords that it lacks.",
            instruction = true)
    public static long fillInstance(long instance, long options, long keywords) {
        ListBuilder unhandled = new ListBuilder();
        for (long rest = options; rest != NIL; rest = Lists.cddr(rest)) {
            long keyword = Lists.car(rest);
            if (Lists.cdr(rest) == NIL) {
                throw LispError.of("The init keyword ~S has no value", keyword);
            }
            long entry = Lists.assq(keyword, keywords);
            if (entry == NIL) {
                unhandled.add(keyword);
            } else if (Lists.cdr(entry) != NIL && isSlotEmpty(instance, Lists.cdr(entry))) {
                fillSlot(instance, Lists.cdr(entry), Lists.cadr(rest));
            }
        }
        return unhandled.build();
    }

    @Defun(
            value = "si:%instance-slot-empty-p instance index",
            doc = "Whether a slot of a new instance has yet to be filled.",
            instruction = true)
    public static boolean isSlotEmpty(long instance, long index) {
        return Heap.load(numberedCell(instance, index)) == Word.UNBOUND;
    }

    @Defun(
            value = "si:%fill-instance-slot instance index value",
            doc = "Gives a slot of a new instance its first value.",
            instruction = true)
    public static void fillSlot(long instance, long index, long value) {
        Heap.store(numberedCell(instance, index), value);
    }

    @Defun(value = "si:instance-descriptor instance", doc = "What an instance shares with the others of its flavor.")
    public static long instanceDescriptor(long instance) {
        return Instances.descriptor(instance);
    }

    @Defun(value = "si:instance-address instance", doc = "The number that tells an instance from others in print.")
    public static long instanceAddress(long instance) {
        return Word.fixnum(Word.address(Instances.checked(instance)) / Word.BYTES);
    }

    @Defun(value = "si:forget-cached-handlers", doc = "Makes messages look for their handlers afresh.")
    public static void forgetCachedHandlers() {
        try (KernelLock _ = KernelLock.held()) {
            Instances.forgetCachedHandlers();
        }
    }

    @Defun(value = "si:note-special-use symbol", doc = "Has messages bind any instance variable of this name.")
    public static void noteSpecialUse(long symbol) {
        try (KernelLock _ = KernelLock.held()) {
            InstanceVariables.noteSpecialUse(Check.symbol(symbol));
        }
    }

    @Defun(value = "si:used-as-special-p symbol", doc = "Whether compiled code uses a symbol as a special variable.")
    public static boolean isUsedAsSpecial(long symbol) {
        return InstanceVariables.isUsedAsSpecial(symbol);
    }

    @Defun(value = "si:make-method-symbol name", doc = "An uninterned symbol that stays put, so calls of it are fast.")
    public static long makeMethodSymbol(long name) {
        return Symbols.make(Check.string(name), Area.SYMBOLS);
    }

    @Defun(
            value = "si:fixed-argument-count function",
            doc = "How many arguments a compiled function takes, or nil if that varies or it is not compiled.")
    public static long fixedArgumentCount(long function) {
        if (!Word.is(function, Type.FEF)) {
            return NIL;
        }
        Fef.Shape shape = Fef.shape(function);
        return shape.optional() == 0 && !shape.rest() ? Word.fixnum(shape.required()) : NIL;
    }

    @Defun(value = "si:first-parameter function", doc = "The name of a compiled function's first parameter, or nil.")
    public static long firstParameter(long function) {
        return Word.is(function, Type.FEF) ? Lists.car(Fef.lambdaList(function)) : NIL;
    }

    @Defun(value = "si:leaf-primitive-p function", doc = "Whether a function is a primitive that never calls Lisp.")
    public static boolean isLeafPrimitive(long function) {
        long definition = Calls.definitionOf(function);
        return Word.is(definition, Type.PRIMITIVE) && !Primitive.of(definition).has(Primitive.CALLS_LISP);
    }

    @Defun(value = "si:quotes-arguments-p function", doc = "Whether a function takes any argument unevaluated.")
    public static boolean quotesArguments(long function) {
        long definition = Calls.definitionOf(function);
        return Word.is(definition, Type.PRIMITIVE)
                ? Primitive.of(definition).has(Primitive.SPECIAL_FORM)
                : Functions.quotingLambdaList(definition) != NIL;
    }
}
