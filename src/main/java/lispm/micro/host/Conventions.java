package lispm.micro.host;

import java.util.ArrayList;
import java.util.List;
import lispm.micro.Form;
import lispm.micro.hardware.Addresses;
import lispm.micro.hardware.DataType;
import lispm.micro.hardware.Trap;
import lispm.micro.simulator.MainMemory;
import lispm.micro.simulator.Place;

/**
 * What the standard microcode and its host agree on. The host does the work of the front-end processor, the pager and
 * the loader. Microcode asks for it by storing a request and halting. MIC files depend on every number here.
 */
public final class Conventions {
    // Virtual memory, which the host maps to the same physical addresses.
    static final long NIL = DataType.DTP_NIL.word(0);
    static final int T_ADDRESS = 2;
    static final int ESCAPE_FUNCTIONS = 4;
    static final int HEAP_END = 1 << 22;
    static final int STACK = HEAP_END;
    static final int STACK_END = STACK + (1 << 20);
    static final int PHTC = STACK_END;

    static final int FRAME_HEADER_WORDS = 5;

    /** A function is entered with at most this much of the stack buffer in use, so that any frame has room. */
    static final int STACK_BUFFER_SPAN = Addresses.STACK_BUFFER_WORDS - MainMemory.PAGE_WORDS;

    /** What microcode can ask for. The register %HOST-REQUEST holds the ordinal. */
    enum Request {
        NONE,
        /** The current frame holds the values of the run. */
        FINISH,
        /** This and the next two pass the address of the microinstruction that trapped. */
        ERROR,
        TYPE_ERROR,
        ARITHMETIC_ERROR,
        PAGE_FAULT,
        /** Replace a function by macrocode for it. */
        LINK,
        /** Call Lisp. The stack has the function, the address below the arguments, and their number. */
        CALL,
        /** Make a fixnum a flonum, as the floating-point accelerator would. */
        FLOAT
    }

    /** The registers that the host reads or writes. */
    enum Register {
        HOST_REQUEST(Place.Kind.AMEM, 02000),
        HOST_ARGUMENT(Place.Kind.AMEM, 02001),
        FREE_POINTER(Place.Kind.AMEM, 02002),
        /** The lowest address in the stack buffer. */
        STACK_BUFFER_LOW(Place.Kind.AMEM, 02003),
        /** The highest stack pointer at a function's entry, and the lowest frame pointer, that need no paging. */
        STACK_BUFFER_LIMIT(Place.Kind.BMEM, 016),
        STACK_BUFFER_FLOOR(Place.Kind.BMEM, 017);

        private final Place.Kind memory;
        private final int address;

        Register(Place.Kind memory, int address) {
            this.memory = memory;
            this.address = address;
        }

        Place place() {
            return memory.at(address);
        }
    }

    private Conventions() {}

    /** Lists of a kind, a name and a number, from which the front end defines its constants. */
    public static Form describe() {
        List<Form> facts = new ArrayList<>();
        for (DataType type : DataType.values()) {
            facts.add(fact("data-type", Form.symbol(type).text(), type.code()));
        }
        for (Trap trap : Trap.values()) {
            facts.add(fact("constant", "%" + Form.symbol(trap) + "-address", trap.address()));
        }
        for (Request request : Request.values()) {
            facts.add(fact("constant", "%request-" + Form.symbol(request), request.ordinal()));
        }
        for (Register register : Register.values()) {
            facts.add(fact(register.memory.name(), "%" + Form.symbol(register), register.address));
        }
        facts.addAll(List.of(
                fact("constant", "%nil-word", NIL),
                fact("constant", "%t-word", DataType.DTP_SYMBOL.word(T_ADDRESS)),
                fact("constant", "%heap-end", HEAP_END),
                fact("constant", "%stack-end", STACK_END),
                fact("constant", "%page-words", MainMemory.PAGE_WORDS),
                fact("constant", "%stack-buffer-words", Addresses.STACK_BUFFER_WORDS),
                fact("constant", "%amem-words", Addresses.AMEM_WORDS),
                fact("constant", "%bmem-words", Addresses.BMEM_WORDS),
                fact("constant", "%cmem-words", Addresses.LARGE_CMEM_WORDS),
                fact("constant", "%opcodes", Addresses.OPCODES)));
        return Form.list(facts);
    }

    private static Form fact(String kind, String name, long number) {
        return Form.list(Form.symbol(kind), Form.symbol(name), Form.of(number));
    }
}
