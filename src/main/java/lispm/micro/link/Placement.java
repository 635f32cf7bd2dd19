package lispm.micro.link;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import lispm.micro.MicrocodeException;
import lispm.micro.hardware.Addresses;
import lispm.micro.hardware.Trap;
import lispm.micro.link.Layout.Cell;
import lispm.micro.link.Route.Group;
import lispm.micro.symbolic.Graph;
import lispm.micro.symbolic.Node;

/** Assigns control memory: first the fixed addresses, then tables and skips, largest first, then whatever has no copy yet. */
final class Placement {
    /** With the link that ends it, such a run fits between the addresses of two opcodes. */
    private static final int SHORT_RUN = 2;

    private final int size;
    private final BitSet used = new BitSet();
    private final SortedMap<Integer, Cell> cells = new TreeMap<>();
    private final Map<Group, Integer> groups = new HashMap<>();
    private final Map<Node, Integer> homes = new HashMap<>();

    Placement(Graph graph, int size) {
        this.size = size;
        // These stay empty if they have no routine, so that the simulator can say what is missing.
        for (int opcode = 0; opcode < Addresses.OPCODES; opcode++) {
            used.set(Addresses.ofOpcode(opcode));
        }
        for (Trap trap : Trap.values()) {
            used.set(trap.address());
        }
        Layout fixed = Layout.of(graph.fixed(), used, Layout.LONGEST_RUN);
        fixed.cells().forEach(this::put);
        Map<Group, Layout> layouts = layOut(graph, fixed);
        List<Map.Entry<Group, Layout>> largestFirst = new ArrayList<>(layouts.entrySet());
        largestFirst.sort(
                Comparator.comparingInt(entry -> -entry.getValue().cells().size()));
        int needed = used.cardinality()
                + layouts.values().stream()
                        .mapToInt(layout -> layout.cells().size())
                        .sum();
        largestFirst.forEach(entry -> place(entry.getKey(), entry.getValue(), needed));
        for (Node node : graph.nodes().reversed()) {
            if (!homes.containsKey(node)) {
                Group alone = new Group(List.of(node), false);
                place(alone, roomy(alone), needed);
            }
        }
    }

    private static Layout roomy(Group group) {
        return Layout.of(group, Layout.LONGEST_RUN);
    }

    private static Map<Group, Layout> layOut(Graph graph, Layout fixed) {
        Map<Group, Layout> layouts = new LinkedHashMap<>();
        for (Node node : graph.nodes()) {
            Group group = Route.of(node).addressed();
            if (group.nodes().size() > 1) {
                layouts.computeIfAbsent(group, Placement::roomy);
            }
        }
        Set<Node> copied = new HashSet<>(fixed.copies());
        layouts.values().forEach(layout -> copied.addAll(layout.copies()));
        // In this order a node comes before those that must follow it, which then need no copies of their own.
        for (Node node : graph.nodes().reversed()) {
            if (!copied.contains(node)) {
                copied.addAll(layouts.computeIfAbsent(new Group(List.of(node), false), Placement::roomy)
                        .copies());
            }
        }
        return layouts;
    }

    /** A layout that finds no room is cut shorter, by links. A node that is alone must not become one. */
    private void place(Group group, Layout first, int needed) {
        Layout layout = first;
        int base = layout.findRoom(used, size);
        for (int run = SHORT_RUN; base < 0 && run >= (group.nodes().size() == 1 ? 1 : 0); run--) {
            layout = Layout.of(group, run);
            base = layout.findRoom(used, size);
        }
        if (base < 0) {
            String shortage = needed > size
                    ? "the microcode needs " + needed + " of its " + size + " locations"
                    : "no free locations are spaced as "
                            + group.nodes().getFirst().routine() + " needs them";
            throw new MicrocodeException("Control memory is full: " + shortage
                    + (size < Addresses.LARGE_CMEM_WORDS ? ". The machine version XSQ has twice as many" : ""));
        }
        groups.put(group, base);
        for (Map.Entry<Integer, Cell> cell : layout.cells().entrySet()) {
            put(Layout.moved(cell.getKey(), base), cell.getValue());
        }
    }

    private void put(int address, Cell cell) {
        used.set(address);
        cells.put(address, cell);
        if (!cell.isLink()) {
            homes.putIfAbsent(cell.node(), address);
        }
    }

    SortedMap<Integer, Cell> cells() {
        return cells;
    }

    /** The address of one copy of a node. */
    int addressOf(Node node) {
        return Objects.requireNonNull(homes.get(node));
    }

    /** What the next-address field holds for a group. */
    int addressOf(Group group) {
        return switch (group.nodes().size()) {
            case 0 -> 0;
            case 1 -> addressOf(group.nodes().getFirst());
            default -> Objects.requireNonNull(groups.get(group));
        };
    }
}
