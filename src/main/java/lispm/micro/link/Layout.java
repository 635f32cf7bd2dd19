package lispm.micro.link;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import lispm.micro.hardware.Addresses;
import lispm.micro.link.Route.Group;
import lispm.micro.symbolic.Node;

/**
 * Words of control memory whose distances from each other are settled. A node that must follow another is copied there.
 * Where no copy can serve, because the place is taken or the copying would never end, a link word stands for the node.
 */
final class Layout {
    /** Keeps what follows one entry of a table clear of the next, and easy to find room for. */
    static final int LONGEST_RUN = 24;

    /** A copy of a node, or a link to one. */
    record Cell(Node node, boolean isLink) {}

    private final SortedMap<Integer, Cell> cells = new TreeMap<>();
    private final BitSet taken = new BitSet();
    private final int longestRun;

    private Layout(int longestRun) {
        this.longestRun = longestRun;
    }

    /** Lays a group out from address zero, with at most so many nodes in a run before a link. */
    static Layout of(Group group, int longestRun) {
        SortedMap<Integer, Node> roots = new TreeMap<>();
        for (Node node : group.nodes()) {
            roots.put(roots.size() * (group.isTable() ? Addresses.DISPATCH_STRIDE : Addresses.SKIP_BIT), node);
        }
        return of(roots, new BitSet(), longestRun);
    }

    /** Lays nodes out at given addresses, and around some others. */
    static Layout of(Map<Integer, Node> roots, BitSet reserved, int longestRun) {
        Layout layout = new Layout(longestRun);
        layout.taken.or(reserved);
        roots.keySet().forEach(layout.taken::set);
        roots.forEach((address, node) -> layout.lay(node, address, new HashSet<>()));
        return layout;
    }

    /** The address is already taken for this node; the run is the nodes that it follows. */
    private void lay(Node node, int address, Set<Node> run) {
        List<Node> following = Route.of(node).following();
        List<Integer> places = List.of(address + 1, Addresses.twin(address + 1)).subList(0, following.size());
        boolean isLink = !following.isEmpty()
                && (run.contains(node)
                        || run.size() == longestRun
                        || (address + 1) % Addresses.SKIP_BIT == 0
                        || places.stream().anyMatch(taken::get));
        cells.put(address, new Cell(node, isLink));
        if (!isLink) {
            places.forEach(taken::set);
            run.add(node);
            for (int i = 0; i < places.size(); i++) {
                lay(following.get(i), places.get(i), run);
            }
            run.remove(node);
        }
    }

    SortedMap<Integer, Cell> cells() {
        return cells;
    }

    List<Node> copies() {
        List<Node> copies = new ArrayList<>();
        cells.values().stream().filter(cell -> !cell.isLink()).forEach(cell -> copies.add(cell.node()));
        return copies;
    }

    /** The lowest base at which every cell finds a free word below {@code limit}, or -1. */
    int findRoom(BitSet used, int limit) {
        int[] offsets = cells.keySet().stream().mapToInt(Integer::intValue).toArray();
        for (int base = used.nextClearBit(0); base < limit; base = used.nextClearBit(base + 1)) {
            if (fits(offsets, base, used)) {
                return base;
            }
        }
        return -1;
    }

    private static boolean fits(int[] offsets, int base, BitSet used) {
        for (int offset : offsets) {
            if (base % Addresses.SKIP_BIT + offset % Addresses.SKIP_BIT >= Addresses.SKIP_BIT
                    || used.get(moved(offset, base))) {
                return false;
            }
        }
        return true;
    }

    /** The address of a cell once the layout's zero is at a base. */
    static int moved(int offset, int base) {
        return base + offset % Addresses.SKIP_BIT ^ offset & Addresses.SKIP_BIT;
    }
}
