package lispm.micro.host;

import static lispm.memory.Word.NIL;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lispm.data.Check;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.machine.Fef;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.micro.Form;
import lispm.micro.MicrocodeException;
import lispm.micro.hardware.DataType;
import lispm.micro.hardware.Macroinstruction;
import lispm.micro.hardware.Trap;
import lispm.micro.hardware.Words;
import lispm.micro.host.Conventions.Register;
import lispm.micro.host.Conventions.Request;
import lispm.micro.simulator.MainMemory;
import lispm.micro.simulator.Microcode;
import lispm.micro.simulator.Place.Kind;
import lispm.micro.simulator.Simulator;
import org.jspecify.annotations.Nullable;

/**
 * A simulator and the host's side of it. Nothing here calls Lisp: a run returns an event, a list that starts with a
 * keyword, and Lisp acts on it and runs again. So every run can be interrupted, stepped and collected under.
 */
public final class Session {
    private static final int MOST_ARGUMENTS = Macroinstruction.FIRST_STACK_ADDRESS - 1;

    private final Simulator simulator;
    private final SharedObjects objects;
    private final InstructionSet instructions;

    /** The interned symbols of the functions that microcode can call, by the A-memory cell of each. */
    private final Map<Integer, Long> functionCells = new HashMap<>();

    /** The macrocode for each function that this run has called, by its word. */
    private final Map<Long, Long> linked = new HashMap<>();

    private final int heapStart;
    private Simulator.@Nullable Stop unserved;
    private @Nullable MicrocodeException fault = new MicrocodeException("The simulator has not been started");

    /**
     * The environment is a list of the {@link InstructionSet}'s entries, the escape functions as (cell instruction...),
     * and the microcode's functions as (cell symbol).
     */
    public Session(Microcode microcode, long environment, long tables) {
        simulator = new Simulator(microcode);
        objects = new SharedObjects(simulator);
        instructions = new InstructionSet(Lists.car(environment));
        Pager.install(simulator);
        objects.attach(tables);
        objects.reset(Conventions.ESCAPE_FUNCTIONS);
        for (Form escape : Forms.of(Lists.cadr(environment)).items()) {
            long function = install(Macrocode.parse(escape.from(1), List.of()));
            Kind.AMEM.at(escape.get(0).intValue()).write(simulator, DataType.DTP_EVEN_PC.word(function));
        }
        for (long entry : Forms.elements(Lists.nth(2, environment))) {
            functionCells.put((int) Check.count(Lists.car(entry)), Lists.cadr(entry));
        }
        heapStart = objects.allocate(0);
        reset();
    }

    public Simulator simulator() {
        return simulator;
    }

    /** Empties the heap and the stack. Other registers keep their values. */
    private void reset() {
        objects.reset(heapStart);
        linked.clear();
        functionCells.forEach((cell, symbol) -> Kind.AMEM.at(cell).write(simulator, objects.export(symbol)));
        if (Words.pointer(get(Register.STACK_BUFFER_LOW)) != Conventions.STACK) {
            simulator.map().clear();
        }
        int frame = Conventions.STACK + Conventions.FRAME_HEADER_WORDS;
        set(Register.STACK_BUFFER_LOW, Words.fixnum(Conventions.STACK));
        set(Register.STACK_BUFFER_LIMIT, Words.fixnum(Conventions.STACK + Conventions.STACK_BUFFER_SPAN));
        set(Register.STACK_BUFFER_FLOOR, Words.fixnum(frame));
        Kind.FRAME_POINTER.place().write(simulator, frame);
        Kind.STACK_POINTER.place().write(simulator, frame - 1L);
    }

    private long get(Register register) {
        return register.place().read(simulator);
    }

    private void set(Register register, long word) {
        register.place().write(simulator, word);
    }

    /** The constants lie below the instructions, the first highest. Returns the function's word. */
    private long install(Macrocode code) {
        MainMemory memory = simulator.mainMemory();
        int start = objects.allocate(code.constants().size() + (code.lines().size() + 1) / 2)
                + code.constants().size();
        for (int i = 0; i < code.constants().size(); i++) {
            memory.write(start - 1 - i, objects.export(code.constants().get(i)));
        }
        for (int i = 0; i < code.lines().size(); i++) {
            long instruction = instructions.encode(code.lines().get(i));
            int address = start + i / 2;
            memory.write(
                    address, i % 2 == 0 ? instruction : memory.read(address) | instruction << Macroinstruction.BITS);
        }
        return DataType.DTP_COMPILED_FUNCTION.word(start);
    }

    /** Prepares to run a routine as a subroutine, on the registers and memory as they are. */
    public void startMicrocode(int address) {
        start(address, true);
    }

    /** Prepares to run macroinstructions in a fresh frame that holds some objects. */
    public void startMacrocode(long tables, Form code, long constants, long stack) {
        List<Long> pushed = Forms.elements(stack);
        if (pushed.size() > MOST_ARGUMENTS) {
            throw new MicrocodeException("The simulator takes at most " + (MOST_ARGUMENTS - 1) + " arguments");
        }
        objects.attach(tables);
        reset();
        long function = install(Macrocode.parse(code.items(), Forms.elements(constants)));
        int top = stackPointer();
        Kind.STACK.at(top).write(simulator, function);
        for (long object : pushed) {
            Kind.STACK.at(++top).write(simulator, objects.export(object));
        }
        Kind.STACK_POINTER.place().write(simulator, top);
        Kind.NEXT_PC.place().write(simulator, DataType.DTP_EVEN_PC.word(function));
        Kind.VMA.place().write(simulator, function);
        start(Trap.INSTRUCTION_MISS.address(), false);
    }

    private void start(int address, boolean asSubroutine) {
        set(Register.HOST_REQUEST, Words.fixnum(Request.NONE.ordinal()));
        simulator.start(address, asSubroutine);
        unserved = null;
        fault = null;
    }

    private int stackPointer() {
        return (int) Kind.STACK_POINTER.place().read(simulator);
    }

    /**
     * Runs at most so many microinstructions, and returns an event. A primitive that throws may be run again, so a stop
     * is forgotten only once its event is made, and a fault stays until the next start.
     */
    public long run(long tables, long limit) {
        objects.attach(tables);
        if (fault != null) {
            throw fault;
        }
        try {
            Simulator.Stop stop = unserved != null ? unserved : simulator.run(limit);
            unserved = stop;
            return switch (stop) {
                case LIMIT -> served(event("running"));
                case BREAKPOINT -> served(event("breakpoint"));
                case RETURN -> event("return");
                case HALT -> serve();
            };
        } catch (MicrocodeException found) {
            fault = found;
            throw found;
        }
    }

    /** Lets the simulator go on. A run that has ended never does: it gives its last event again. */
    private long served(long event) {
        if (unserved == Simulator.Stop.HALT) {
            set(Register.HOST_REQUEST, Words.fixnum(Request.NONE.ordinal()));
        }
        unserved = null;
        return event;
    }

    private static long event(String keyword, long... details) {
        return Lists.cons(Symbols.named(":" + keyword), Lists.of(details));
    }

    private long serve() {
        int code = (int) get(Register.HOST_REQUEST);
        Request request = code >= 0 && code < Request.values().length ? Request.values()[code] : Request.NONE;
        long argument = get(Register.HOST_ARGUMENT);
        return switch (request) {
            case NONE ->
                served(event("halt", nameOf(simulator.haltAddress()), errorCode(simulator.haltAddress(), false)));
            case FINISH -> finish();
            case ERROR, TYPE_ERROR, ARITHMETIC_ERROR -> error(request, Words.pointer(argument));
            case PAGE_FAULT -> {
                Pager.serveFault(simulator);
                yield served(event("running"));
            }
            case FLOAT -> answer(Words.flonum((int) argument));
            case LINK -> {
                Long known = linked.get(argument & ~Words.CDR_MASK);
                yield known != null ? answer(known) : served(event("link", objects.imported(argument)));
            }
            case CALL -> served(call());
        };
    }

    private long answer(long word) {
        long event = served(event("running"));
        set(Register.HOST_ARGUMENT, word);
        return event;
    }

    private long finish() {
        objects.importChanges();
        int frame = (int) Kind.FRAME_POINTER.place().read(simulator);
        return event(
                "finish", stackObjects(frame, Math.min(stackPointer() + 1 - frame, Conventions.STACK_BUFFER_SPAN)));
    }

    private long stackObjects(int first, int count) {
        ListBuilder list = new ListBuilder();
        for (int i = 0; i < count; i++) {
            list.add(objects.imported(stackWord(first + i)));
        }
        return list.build();
    }

    private long stackWord(int address) {
        return Kind.STACK.at(address).read(simulator);
    }

    private long call() {
        int top = stackPointer();
        long arguments = stackObjects(
                Words.pointer(stackWord(top - 1)) + 1, (int) stackWord(top) & Macroinstruction.OPERAND_MASK);
        long function = objects.imported(stackWord(top - 2));
        return event("call", function, arguments);
    }

    /** Makes Lisp's conses agree with their copies, before a call of Lisp that might look at them. */
    public void importChanges(long tables) {
        objects.attach(tables);
        objects.importChanges();
    }

    /** Answers the event (:CALL function arguments). */
    public void resume(long tables, long value, boolean consesMayHaveChanged) {
        objects.attach(tables);
        if (consesMayHaveChanged) {
            objects.exportChanges();
        }
        set(Register.HOST_ARGUMENT, objects.export(value));
    }

    /** Answers the event (:LINK function). A definition that cannot be translated is left to run on the host. */
    public void link(long tables, long function, long definition) {
        objects.attach(tables);
        Macrocode code;
        try {
            code = Word.is(definition, Type.FEF)
                    ? Translator.translate(definition, instructions)
                    : Macrocode.callingHost(function);
        } catch (MicrocodeException refusal) {
            code = Macrocode.callingHost(function);
        }
        long word = install(code);
        long called = get(Register.HOST_ARGUMENT) & ~Words.CDR_MASK;
        linked.put(called, word);
        if (DataType.DTP_SYMBOL.isTypeOf(called) || DataType.DTP_CLOSURE.isTypeOf(called)) {
            simulator.mainMemory().write(Words.pointer(called) + 1, word);
        }
        set(Register.HOST_ARGUMENT, word);
    }

    /** A list of a FEF's instructions on the simulator, and a list of its constants there. */
    public long translation(long fef) {
        try {
            Macrocode code = Translator.translate(fef, instructions);
            return Lists.of(
                    Forms.toLisp(code.listing()),
                    Lists.of(
                            code.constants().stream().mapToLong(Long::longValue).toArray()));
        } catch (MicrocodeException refusal) {
            long name = Fef.name(fef);
            throw new MicrocodeException((Symbols.isSymbol(name) ? Symbols.name(name) : "The function")
                    + " cannot run on the simulator: " + refusal.getMessage());
        }
    }

    /** The event is (kind place code opcode abus bbus overflowed-p). */
    private long error(Request kind, int address) {
        objects.importChanges();
        Simulator.Trapped trapped = simulator.trapped();
        return event(
                Form.symbol(kind).text(),
                nameOf(address),
                errorCode(address, kind == Request.TYPE_ERROR),
                Word.fixnum(Macroinstruction.opcode(
                        (int) Kind.MACROINSTRUCTION.place().read(simulator))),
                culprit(trapped.abus()),
                culprit(trapped.bbus()),
                Word.bool(trapped.overflowed()));
    }

    private long nameOf(int address) {
        return Forms.toLisp(simulator.microcode().nameOf(address));
    }

    private long errorCode(int address, boolean byTypeMap) {
        List<Form> codes = simulator.microcode().symbols().errors().get(address);
        return codes == null ? NIL : Forms.toLisp(byTypeMap ? codes.getFirst() : codes.getLast());
    }

    /** A word that is no Lisp object is described instead. */
    private long culprit(long word) {
        try {
            return objects.imported(word);
        } catch (MicrocodeException noObject) {
            return Strings.make(SharedObjects.describe(word));
        }
    }
}
