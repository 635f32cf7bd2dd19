package lispm.micro.link;

import java.util.List;
import lispm.micro.hardware.Controls.Sequencer;
import lispm.micro.symbolic.Node;

/**
 * How a microinstruction reaches the nodes that may follow it. It has one address field, so the rest must come after it
 * in control memory.
 *
 * @param addressed what the next-address field points at
 * @param following the nodes at the next address and at its twin
 */
record Route(Sequencer sequencer, Group addressed, List<Node> following) {
    /** Nodes at fixed distances from one address: a table's entries, or else one node and perhaps one at its twin. */
    record Group(List<Node> nodes, boolean isTable) {}

    static Route of(Node node) {
        Sequencer sequencer = node.operation().sequencer();
        List<Node> exceptional = node.dispatch().isEmpty() ? node.handlers() : node.dispatch();
        if (exceptional.isEmpty()) {
            return new Route(sequencer, new Group(node.next(), false), node.returns());
        }
        Group group = new Group(exceptional, exceptional.size() > 1);
        return switch (sequencer) {
            case JUMP -> new Route(Sequencer.SUCCESSOR, group, node.next());
            case CALL ->
                new Route(
                        Sequencer.CALL_SUCCESSOR,
                        group,
                        List.of(node.next().getFirst(), node.returns().getFirst()));
            default -> new Route(sequencer, group, node.returns());
        };
    }
}
