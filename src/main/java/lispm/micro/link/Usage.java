package lispm.micro.link;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import lispm.micro.link.Layout.Cell;
import lispm.micro.symbolic.Node;

/** What became of the microinstructions that were written: which survived merging, and which words hold them. */
record Usage(List<Node> written, List<Node> distinct, Collection<Cell> cells) {
    /** The counts for some part of a microcode. */
    record Tally(int written, int distinct, int locations, int links) {
        static final Tally NONE = new Tally(0, 0, 0, 0);

        Tally plus(Tally other) {
            return new Tally(
                    written + other.written,
                    distinct + other.distinct,
                    locations + other.locations,
                    links + other.links);
        }

        int merged() {
            return written - distinct;
        }

        int copies() {
            return locations - links - distinct;
        }
    }

    /** The counts for each part, given the part that a routine belongs to. */
    Map<String, Tally> by(UnaryOperator<String> part) {
        Map<String, Tally> tallies = new TreeMap<>();
        written.forEach(node -> tallies.merge(part.apply(node.routine()), new Tally(1, 0, 0, 0), Tally::plus));
        distinct.forEach(node -> tallies.merge(part.apply(node.routine()), new Tally(0, 1, 0, 0), Tally::plus));
        for (Cell cell : cells) {
            tallies.merge(part.apply(cell.node().routine()), new Tally(0, 0, 1, cell.isLink() ? 1 : 0), Tally::plus);
        }
        return tallies;
    }

    Tally total() {
        return by(routine -> "").getOrDefault("", Tally.NONE);
    }
}
