package lispm.micro.simulator;

import java.util.BitSet;
import lispm.micro.Form;
import lispm.micro.MicrocodeException;
import lispm.micro.hardware.Addresses;
import lispm.micro.hardware.Domain;
import lispm.micro.hardware.Macroinstruction;
import lispm.micro.hardware.Words;

/** A word of the simulator's state, as a debugger or the host reads and writes it. */
public record Place(Place.Kind kind, int index) {
    /** The kinds of place, each with its number of words. */
    public enum Kind {
        AMEM(Addresses.AMEM_WORDS),
        BMEM(Addresses.BMEM_WORDS),
        /** The word of the stack buffer for an address. */
        STACK(Words.POINTER_MASK + 1),
        MEMORY(MainMemory.WORDS),
        REFERENCE_TAG(MainMemory.WORDS),
        GC_TAG(MainMemory.WORDS),
        GC_MAP(Words.POINTER_MASK + 1),
        LBUS(Addresses.LBUS_DEVICES),
        STACK_POINTER,
        FRAME_POINTER,
        XBAS,
        STACK_ADJUSTMENT,
        BYTE_R,
        BYTE_S,
        DP_CONTROL,
        VMA,
        PC,
        NEXT_PC,
        MACROINSTRUCTION,
        PHTA,
        WAKEUP_REQUESTS,
        TASK,
        CPC,
        NPC,
        CSP;

        private final int size;

        Kind() {
            this(1);
        }

        Kind(int size) {
            this.size = size;
        }

        public Place at(int index) {
            return new Place(this, index);
        }

        public Place place() {
            return at(0);
        }
    }

    /** A place is a register's name, a kind, a list of a kind and an index, or (LBUS card subdevice). */
    public static Place parse(Form form, Microcode microcode) {
        if (form instanceof Form.Name name) {
            Integer a = microcode.symbols().amem().get(name.text());
            Integer b = microcode.symbols().bmem().get(name.text());
            return a != null
                    ? Kind.AMEM.at(a)
                    : b != null
                            ? Kind.BMEM.at(b)
                            : form.constant(Kind.class, "a register").place();
        }
        Kind kind = form.get(0).constant(Kind.class, "a memory of the simulator");
        long index = kind == Kind.LBUS
                ? form.get(1).value() * Domain.SUBDEVICES + form.get(2).value()
                : form.get(1).value();
        if (index < 0 || index >= kind.size) {
            throw new MicrocodeException("The simulator has no " + form);
        }
        return kind.at((int) index);
    }

    public long read(Simulator simulator) {
        Datapath datapath = simulator.datapath;
        MemoryControl memory = simulator.memory;
        Task task = simulator.scheduler.current;
        return switch (kind) {
            case AMEM -> datapath.amem[index];
            case BMEM -> datapath.bmem[index];
            case STACK -> datapath.amem[datapath.bufferAddress(index)];
            case MEMORY -> memory.main.read(index);
            case REFERENCE_TAG -> tag(memory.main.referenceTags);
            case GC_TAG -> tag(memory.main.gcTags);
            case GC_MAP -> memory.gcMap(index);
            case LBUS -> memory.devices[index];
            case STACK_POINTER -> datapath.stackPointer;
            case FRAME_POINTER -> datapath.framePointer;
            case XBAS -> datapath.xbas & Addresses.STACK_BUFFER_WORDS - 1;
            case STACK_ADJUSTMENT -> datapath.stackAdjustment & 017;
            case BYTE_R -> datapath.byteR;
            case BYTE_S -> datapath.byteS;
            case DP_CONTROL -> datapath.control;
            case VMA -> memory.vma;
            case PC -> Words.pc(simulator.ifu.executing);
            case NEXT_PC -> Words.pc(simulator.ifu.dispatching);
            case MACROINSTRUCTION -> simulator.ifu.instruction;
            case PHTA -> memory.devices[MemoryControl.PHTA];
            case WAKEUP_REQUESTS -> simulator.scheduler.requests();
            case TASK -> task.number;
            case CPC -> task.cpc;
            case NPC -> task.npc;
            case CSP -> task.csp();
        };
    }

    private int tag(BitSet tags) {
        return tags.get(MainMemory.pageOf(index)) ? 1 : 0;
    }

    public void write(Simulator simulator, long word) {
        Datapath datapath = simulator.datapath;
        MemoryControl memory = simulator.memory;
        switch (kind) {
            case AMEM -> datapath.amem[index] = word;
            case BMEM -> datapath.bmem[index] = word;
            case STACK -> datapath.amem[datapath.bufferAddress(index)] = word;
            case MEMORY -> memory.main.write(index, word);
            case REFERENCE_TAG -> memory.main.referenceTags.set(MainMemory.pageOf(index), word != 0);
            case GC_TAG -> memory.main.gcTags.set(MainMemory.pageOf(index), word != 0);
            case GC_MAP -> memory.writeGcMap(index, word);
            case LBUS -> memory.devices[index] = word;
            case STACK_POINTER -> datapath.stackPointer = Words.pointer(word);
            case FRAME_POINTER -> datapath.framePointer = Words.pointer(word);
            case XBAS -> datapath.xbas = (int) word;
            case BYTE_R -> datapath.byteR = (int) word & Datapath.FIVE_BITS;
            case BYTE_S -> datapath.byteS = (int) word & Datapath.FIVE_BITS;
            case DP_CONTROL -> datapath.control = (int) word & Datapath.FIVE_BITS;
            case VMA -> memory.vma = Words.pointer(word);
            case PC -> simulator.ifu.executing = Words.halfword(word);
            case NEXT_PC -> simulator.ifu.dispatching = Words.halfword(word);
            case MACROINSTRUCTION -> simulator.ifu.instruction = Macroinstruction.inWord(word, 0);
            case PHTA -> memory.devices[MemoryControl.PHTA] = word;
            case WAKEUP_REQUESTS -> simulator.scheduler.setRequests((int) word);
            case STACK_ADJUSTMENT, TASK, CPC, NPC, CSP ->
                throw new MicrocodeException(Form.symbol(kind) + " can only be read");
        }
    }
}
