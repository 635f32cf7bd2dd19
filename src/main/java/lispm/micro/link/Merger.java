package lispm.micro.link;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lispm.micro.symbolic.Graph;
import lispm.micro.symbolic.Node;
import lispm.micro.symbolic.Operation;

/** Makes one node of those that do the same and go to the same places. */
final class Merger {
    private record Likeness(Operation operation, List<List<Node>> edges) {}

    private final Map<Node, Node> replacements = new HashMap<>();

    private Merger() {}

    /** Returns the graph that is left. The nodes of the one given are changed. */
    static Graph merge(Graph graph) {
        Merger merger = new Merger();
        List<Node> nodes = graph.nodes();
        int before;
        do {
            before = nodes.size();
            nodes = merger.pass(nodes);
        } while (nodes.size() < before);
        graph.entries().replaceAll((name, node) -> merger.survivor(node));
        graph.fixed().replaceAll((address, node) -> merger.survivor(node));
        return new Graph(nodes, graph.entries(), graph.fixed());
    }

    /** Successors come first, so one pass merges whole tails. Another is needed only across routines. */
    private List<Node> pass(List<Node> nodes) {
        Map<Likeness, Node> distinct = new HashMap<>();
        List<Node> kept = new ArrayList<>();
        for (Node node : nodes) {
            node.redirect(this::survivor);
            Node same = distinct.putIfAbsent(new Likeness(node.operation(), node.edges()), node);
            if (same == null) {
                kept.add(node);
            } else {
                replacements.put(node, same);
            }
        }
        return kept;
    }

    private Node survivor(Node merged) {
        Node node = merged;
        for (Node better = replacements.get(node); better != null; better = replacements.get(node)) {
            node = better;
        }
        return node;
    }
}
