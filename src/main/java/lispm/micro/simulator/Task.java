package lispm.micro.simulator;

import lispm.micro.MicrocodeException;
import lispm.micro.hardware.TaskState;

/** One task's sequencer: its current and next program counters, and its control stack. */
final class Task {
    private static final int STACK_WORDS = 16;

    final int number;

    /** The emulator's own is in the memory control. */
    final Pipeline pipeline = new Pipeline();

    int cpc;
    int npc;

    /** The cycles until a dismissal takes the task's request away, or zero. */
    int dismissal;

    private final int[] stack = new int[STACK_WORDS];
    private int depth;

    Task(int number) {
        this.number = number;
    }

    boolean isEmulator() {
        return number == 0;
    }

    void load(TaskState state) {
        cpc = state.cpc();
        npc = state.npc();
        depth = (state.csp() + 1) % STACK_WORDS;
    }

    void start(int address) {
        load(new TaskState(address, address + 1, STACK_WORDS - 1));
    }

    /** The control stack pointer, which is 17 when the stack is empty. */
    int csp() {
        return depth - 1 & STACK_WORDS - 1;
    }

    boolean isOutermost() {
        return depth == 0;
    }

    int top() {
        return stack[csp()];
    }

    void push(int address) {
        if (depth == STACK_WORDS) {
            throw new MicrocodeException("The control stack overflowed its " + STACK_WORDS + " words");
        }
        stack[depth++] = address;
    }

    int pop() {
        if (depth == 0) {
            throw new MicrocodeException("Task " + number + " popped its empty control stack");
        }
        return stack[--depth];
    }
}
