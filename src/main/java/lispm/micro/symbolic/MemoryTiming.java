package lispm.micro.symbolic;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lispm.micro.Form;
import lispm.micro.MicrocodeException;
import lispm.micro.hardware.Controls.Abus;
import lispm.micro.hardware.Controls.Memory;
import lispm.micro.hardware.Controls.Sequencer;
import lispm.micro.hardware.Field;

/** Follows the memory pipeline along every path of one routine. It knows nothing at the entry, or after a call. */
final class MemoryTiming {
    private enum State {
        ACTIVE_CYCLE,
        BLOCK_ACTIVE_CYCLE,
        DATA_CYCLE,
        BLOCK_DATA_CYCLE,
        EMULATOR_AFTER_DATA_CYCLE,
        /** The last cycle started memory, by a virtual address or by a physical one. */
        BUSY,
        BUSY_PHYSICAL,
        /** The first word of a block has come, and the block goes on. */
        WITHIN_BLOCK,
        /** This is the start of a fragment, which anything may precede. */
        UNKNOWN
    }

    /** A way to reach a node, with the table that the cycle before dispatched into. */
    private record Visit(Node node, Set<State> states, List<Node> dispatch) {}

    private final Set<Visit> seen = new HashSet<>();
    private final Deque<Visit> pending = new ArrayDeque<>();

    private MemoryTiming() {}

    static void check(Node first, boolean isFragment) {
        MemoryTiming timing = new MemoryTiming();
        timing.reach(List.of(first), isFragment ? Set.of(State.UNKNOWN) : Set.of(), List.of());
        while (!timing.pending.isEmpty()) {
            timing.visit(timing.pending.pop());
        }
    }

    private void reach(List<Node> nodes, Set<State> states, List<Node> dispatch) {
        for (Node node : nodes) {
            Visit visit = new Visit(node, states, dispatch);
            if (node.isStatement() && seen.add(visit)) {
                pending.push(visit);
            }
        }
    }

    private void visit(Visit visit) {
        Node node = visit.node();
        Set<State> now = EnumSet.noneOf(State.class);
        Set<State> declaredNext = EnumSet.noneOf(State.class);
        now.addAll(visit.states());
        for (Form state : node.declaredTiming.items()) {
            boolean isNext = state.startsWith("next");
            (isNext ? declaredNext : now)
                    .add((isNext ? state.get(1) : state).constant(State.class, "a state of memory"));
        }
        Abus source = node.operation().instruction().get(Field.ABUS, Abus.class);
        Memory memory = node.operation().instruction().get(Field.MEM, Memory.class);
        checkSource(source, now);
        checkStart(memory, now);
        Set<State> next = after(now, source, memory);
        next.addAll(declaredNext);
        reach(node.next, next, node.dispatch);
        reach(node.returns, declaredNext, List.of());
        reach(node.handlers, Set.of(), List.of());
        Sequencer sequencer = node.operation().sequencer();
        reach(visit.dispatch(), sequencer == Sequencer.TAKE_DISPATCH ? next : declaredNext, sequencer);
    }

    private void reach(List<Node> table, Set<State> states, Sequencer sequencer) {
        if (sequencer == Sequencer.TAKE_DISPATCH || sequencer == Sequencer.CALL_AND_DISPATCH) {
            reach(table, states, List.of());
        }
    }

    private static boolean isDataCycle(Set<State> now) {
        return now.contains(State.DATA_CYCLE) || now.contains(State.BLOCK_DATA_CYCLE);
    }

    private static boolean isActive(Set<State> now) {
        return now.contains(State.ACTIVE_CYCLE) || now.contains(State.BLOCK_ACTIVE_CYCLE);
    }

    private static void checkSource(Abus source, Set<State> now) {
        boolean held = now.contains(State.EMULATOR_AFTER_DATA_CYCLE);
        boolean valid = switch (source) {
            case MEMORY_DATA, MEMORY_DATA_ADVANCE -> isDataCycle(now);
            case MEMORY_DATA_HELD, MEMORY_DATA_HELD_ADVANCE -> held;
            case BLOCK_MEMORY_DATA, BLOCK_MEMORY_DATA_ADVANCE -> isDataCycle(now) || now.contains(State.WITHIN_BLOCK);
            default -> true;
        };
        if (!valid && !now.contains(State.UNKNOWN)) {
            String state = isDataCycle(now)
                    ? "this is the data cycle"
                    : isActive(now)
                            ? "the data come in the next cycle"
                            : held ? "the data cycle has passed" : "no read is known to have brought data";
            throw new MicrocodeException(Form.symbol(source) + " conflicts with the timing of memory: " + state);
        }
    }

    private static void checkStart(Memory memory, Set<State> now) {
        boolean busy =
                now.contains(State.BUSY_PHYSICAL) ? !memory.isPhysical() : now.contains(State.BUSY) || isActive(now);
        if (busy && memory.starts() && !memory.continuesBlock() && memory != Memory.INSTRUCTION_FETCH) {
            throw new MicrocodeException("MEM " + Form.symbol(memory)
                    + " conflicts with the active cycle of the last START-MEMORY; only block mode can start then");
        }
    }

    private static Set<State> after(Set<State> now, Abus source, Memory memory) {
        Set<State> next = EnumSet.noneOf(State.class);
        if (now.contains(State.ACTIVE_CYCLE)) {
            next.add(State.DATA_CYCLE);
        }
        if (now.contains(State.BLOCK_ACTIVE_CYCLE)) {
            next.add(State.BLOCK_DATA_CYCLE);
        }
        if ((now.contains(State.BLOCK_DATA_CYCLE) || now.contains(State.WITHIN_BLOCK))
                && (memory == Memory.NONE || memory == Memory.READ_BLOCK)) {
            next.add(State.WITHIN_BLOCK);
        }
        if ((isDataCycle(now) || now.contains(State.EMULATOR_AFTER_DATA_CYCLE))
                && memory == Memory.NONE
                && !isActive(now)
                && !source.advances()) {
            next.add(State.EMULATOR_AFTER_DATA_CYCLE);
        }
        if (memory.reads()) {
            boolean block = memory == Memory.READ_FIRST_BLOCK || memory == Memory.READ_BLOCK;
            next.add(block ? State.BLOCK_ACTIVE_CYCLE : State.ACTIVE_CYCLE);
        }
        if (memory.starts()) {
            next.add(memory.isPhysical() ? State.BUSY_PHYSICAL : State.BUSY);
        }
        return next;
    }
}
