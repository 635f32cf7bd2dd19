package lispm.machine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lispm.data.Cells;
import lispm.data.Symbols;
import lispm.memory.Heap;
import lispm.memory.Type;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/**
 * Works out where a frame's entries begin on the special PDL. Compiled code does not record that, since every binding
 * would pay. But what it has bound is the same however a step is reached, so the entries can be found from its steps.
 * An interpreted function or a closure leaves an {@link BindingEntries#anchor} after its arguments.
 */
final class FrameBindings {
    /** Stands among bound symbols for the entry of a catch. */
    private static final long CATCH = Word.fixnum(0);

    /** A position on the special PDL that a step has taken, above so many of the frame's entries. */
    private record Mark(int step, int depth) {}

    /** What a frame has bound, oldest first, and which of its slots hold marks. */
    private record State(List<Long> bound, Map<Integer, Mark> marks) {}

    private final StackGroup group;
    private final Map<Code, @Nullable State[]> analyses = new HashMap<>();

    FrameBindings(StackGroup group) {
        this.group = group;
    }

    /** The address of a frame's first entry, given where the entries of the frames inside it begin. */
    long start(Frames.Frame frame, long end) {
        Code code = frame.code();
        if (code == null) {
            long slot = Frames.slot(frame.pointer(), Frames.FIRST_ARGUMENT + frame.argumentCount());
            long word = slot < group.stackPointer() ? Heap.loadFromStack(slot) : Word.NIL;
            return Word.is(word, Type.MARKER) && isEntry(Word.address(word), end) ? Word.address(word) : end;
        }
        State state = Objects.requireNonNull(analyses.computeIfAbsent(code, FrameBindings::analyze)[frame.step()]);
        long start = search(state.bound(), end);
        // What BIND has bound cannot be counted, but there is always a mark below it.
        for (Map.Entry<Integer, Mark> marked : state.marks().entrySet()) {
            int slot = marked.getKey();
            if (slot < code.steps()[frame.step()].source && frame.holds(slot)) {
                long below = Word.fixnumValue(Frames.get(frame.pointer(), slot))
                        - (long) marked.getValue().depth() * Bindings.ENTRY_BYTES;
                start = isEntry(below, start) ? below : start;
            }
        }
        return start;
    }

    private boolean isEntry(long address, long end) {
        return address >= group.special().base() && address <= end;
    }

    /** The newest run of entries that fits; a primitive that the frame called may have made more after them. */
    private long search(List<Long> bound, long end) {
        for (long start = end - (long) bound.size() * Bindings.ENTRY_BYTES;
                isEntry(start, end);
                start -= Bindings.ENTRY_BYTES) {
            int matched = 0;
            while (matched < bound.size() && fits(start + (long) matched * Bindings.ENTRY_BYTES, bound.get(matched))) {
                matched++;
            }
            if (matched == bound.size()) {
                return start;
            }
        }
        return end;
    }

    private static boolean fits(long entry, long symbol) {
        return BindingEntries.cellOf(entry)
                == (symbol == CATCH ? BindingEntries.NO_CELL : Cells.followForBinding(Symbols.valueCell(symbol)));
    }

    /** The state before each step. */
    private static @Nullable State[] analyze(Code code) {
        Step[] steps = code.steps();
        Instruction[] instructions = Fef.instructions(code.fef());
        @Nullable State[] states = new State[steps.length];
        ArrayDeque<Integer> pending = new ArrayDeque<>();
        reach(0, new State(List.of(), Map.of()), states, pending);
        while (!pending.isEmpty()) {
            int index = pending.pop();
            Step step = steps[index];
            State before = Objects.requireNonNull(states[index]);
            if (step.isBranch()) {
                reach(step.target, before, states, pending);
            }
            if (step.handler != Step.NONE) {
                reach(step.handler, before, states, pending);
            }
            if (step.kind != Step.Kind.JUMP && step.kind != Step.Kind.RETURN) {
                boolean changesNothing = step.isBranch() || step.kind == Step.Kind.POLL;
                reach(index + 1, changesNothing ? before : after(code, index, instructions, before), states, pending);
            }
        }
        return states;
    }

    private static void reach(int index, State state, @Nullable State[] states, ArrayDeque<Integer> pending) {
        if (states[index] == null) {
            states[index] = state;
            pending.push(index);
        }
    }

    private static State after(Code code, int index, Instruction[] instructions, State before) {
        Step step = code.steps()[index];
        List<Long> bound = new ArrayList<>(before.bound());
        Map<Integer, Mark> marks = new HashMap<>(before.marks());
        Mark operand = marks.get(step.source);
        marks.remove(step.result);
        if (step.kind == Step.Kind.MOVE && operand != null) {
            marks.put(step.result, operand);
        }
        switch (step.kind == Step.Kind.PRIMITIVE ? step.primitive().name() : "") {
            case "si:%bind-symbol" -> bound.add(Fef.constant(code.fef(), instructions[step.pc].offset()));
            case "si:%unbind" -> bound.removeLast();
            case "si:%special-pdl-index" -> marks.put(step.result, new Mark(index, bound.size()));
            case "si:%catch-open", "si:%exit-open" -> {
                marks.put(step.result, new Mark(index, bound.size()));
                bound.add(CATCH);
            }
            case "si:%unbind-to-index",
                    "si:%catch-close",
                    "si:%catch-landing",
                    "si:%suspend-values",
                    "si:%suspend-throw" -> {
                if (operand != null) {
                    bound.subList(Math.min(operand.depth(), bound.size()), bound.size())
                            .clear();
                    marks.values().removeIf(mark -> mark.step() >= operand.step());
                }
            }
            default -> {}
        }
        return new State(bound, marks);
    }
}
