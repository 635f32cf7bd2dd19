package lispm.micro.simulator;

import lispm.micro.hardware.Macroinstruction;
import lispm.micro.hardware.Macroinstruction.Branching;
import lispm.micro.hardware.Words;

/** The instruction fetch unit. It reads through the map and never waits. Its program counters count halfwords. */
final class Ifu {
    private static final int HALFWORD_MASK = Words.POINTER_MASK << 1 | 1;

    /** The macroinstruction being executed, and its address: the EPC. */
    int instruction;

    int executing;

    /** The address of the one to dispatch next: the DPC. */
    int dispatching;

    private final Microcode microcode;
    private final MemoryControl memory;

    Ifu(Microcode microcode, MemoryControl memory) {
        this.microcode = microcode;
        this.memory = memory;
    }

    /** The address of the word that holds the next macroinstruction. */
    int nextWord() {
        return dispatching >>> 1;
    }

    /** Makes the next macroinstruction the current one, unless its page misses in the map. */
    boolean fetch() {
        long word = memory.readVirtual(nextWord());
        if (word < 0) {
            return false;
        }
        instruction = Macroinstruction.inWord(word, dispatching);
        accept();
        return true;
    }

    void accept() {
        executing = dispatching;
        dispatching = dispatching + 1 & HALFWORD_MASK;
    }

    /** The address of the microcode for the macroinstruction just fetched. */
    int dispatch() {
        if (branching() == Branching.BRANCH) {
            takeBranch();
        }
        return microcode.opcodeAddresses[Macroinstruction.opcode(instruction)];
    }

    void branch(boolean condition) {
        if (branching() == (condition ? Branching.BRANCH_IF : Branching.BRANCH_IF_NOT)) {
            takeBranch();
        }
    }

    private Branching branching() {
        return microcode.branching[Macroinstruction.opcode(instruction)];
    }

    private void takeBranch() {
        dispatching = Macroinstruction.branchTarget(executing, (byte) instruction) & HALFWORD_MASK;
    }

    void incrementOperand() {
        instruction = Macroinstruction.of(
                Macroinstruction.opcode(instruction), instruction + 1 & Macroinstruction.OPERAND_MASK);
    }
}
