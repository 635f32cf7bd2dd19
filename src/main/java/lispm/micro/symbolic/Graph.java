package lispm.micro.symbolic;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import lispm.micro.Form;
import lispm.micro.MicrocodeException;
import lispm.micro.hardware.Addresses;
import lispm.micro.hardware.Controls.Sequencer;
import lispm.micro.hardware.Trap;
import lispm.micro.symbolic.Program.Routine;

/**
 * A whole program's statements, with every name resolved. The linker and the simulator both start from here.
 *
 * @param nodes those that can be reached, each after the ones that it leads to in its routine
 * @param entries the first node of each routine, by name
 * @param fixed the nodes that must be at given addresses
 */
public record Graph(List<Node> nodes, Map<Form, Node> entries, SortedMap<Integer, Node> fixed) {
    public static Graph of(Program program) {
        GraphBuilder builder = new GraphBuilder();
        Graph graph = new Graph(builder.nodes(), new LinkedHashMap<>(), new TreeMap<>());
        for (Routine routine : program.routines()) {
            try {
                Node entry = builder.routine(routine.name(), routine.code());
                graph.entries.put(routine.name(), entry);
                routine.locations().forEach(address -> graph.fix(entry, address, program.controlWords()));
                routine.opcodes()
                        .forEach(opcode -> graph.fix(entry, Addresses.ofOpcode(opcode), program.controlWords()));
            } catch (MicrocodeException fault) {
                throw fault.in(routine.name());
            }
        }
        graph.nodes.retainAll(graph.resolveNames());
        graph.checkHandlers();
        return graph;
    }

    private void fix(Node entry, int address, int limit) {
        if (address < 0 || address >= limit) {
            throw new MicrocodeException("control memory has no location " + Addresses.octal(address));
        }
        Node other = fixed.put(address, entry);
        if (other != null && other != entry) {
            throw new MicrocodeException(
                    "its location, " + Addresses.octal(address) + ", is also that of " + other.path());
        }
    }

    /** Returns the nodes that can be reached. */
    private Set<Node> resolveNames() {
        Set<Node> reached = new HashSet<>(entries.values());
        Deque<Node> pending = new ArrayDeque<>(entries.values());
        while (!pending.isEmpty()) {
            Node node = pending.pop();
            node.redirect(target -> resolve(target, node));
            node.edges()
                    .forEach(targets -> targets.stream().filter(reached::add).forEach(pending::push));
        }
        return reached;
    }

    private Node resolve(Node target, Node from) {
        Node found = target.isStatement() ? target : entries.get(target.path());
        if (found == null) {
            String fault = target == Node.END
                    ? "control drops off the end; it needs a RETURN, NEXT-INSTRUCTION or JUMP"
                    : "there is no microcode routine named " + target.path();
            throw new MicrocodeException(fault).in(from.routine());
        }
        return found;
    }

    private void checkHandlers() {
        nodes.forEach(node -> node.handlers.forEach(Graph::checkHandler));
        for (Trap trap : Trap.values()) {
            Node handler = fixed.get(trap.address());
            if (handler != null && trap.compareTo(Trap.SEQUENCE_BREAK) < 0) {
                checkHandler(handler);
            }
        }
    }

    private static void checkHandler(Node handler) {
        Sequencer sequencer = handler.operation().sequencer();
        if (sequencer.calls()) {
            throw new MicrocodeException("the first microinstruction of a trap handler cannot call a subroutine")
                    .in(handler.routine());
        }
    }
}
