package lispm.micro.link;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import lispm.micro.hardware.Addresses;
import lispm.micro.hardware.Card;
import lispm.micro.hardware.Controls.Sequencer;
import lispm.micro.hardware.Controls.Special;
import lispm.micro.hardware.Field;
import lispm.micro.hardware.Microinstruction;
import lispm.micro.link.Image.ControlWord;
import lispm.micro.link.Layout.Cell;
import lispm.micro.symbolic.Allocation;
import lispm.micro.symbolic.Graph;
import lispm.micro.symbolic.Node;
import lispm.micro.symbolic.Program;
import lispm.micro.symbolic.SymbolTable;

/** Links a program: merges its statements, places them, gives its constants addresses, and fills in the fields for all that. */
public final class Linker {
    private static final Microinstruction LINK =
            Microinstruction.EMPTY.with(Field.SPEC, Special.LINK).with(Field.SEQUENCER, Sequencer.JUMP);

    private final Program program;
    private final List<Node> written;
    private final Graph graph;
    private final Placement placement;
    private final SymbolTable symbols;
    private final Allocation allocation;
    private final Image image;

    public Linker(Program program) {
        this.program = program;
        Graph whole = Graph.of(program);
        written = whole.nodes();
        graph = Merger.merge(whole);
        placement = new Placement(graph, program.controlWords());
        symbols = SymbolTable.of(program);
        nameAddresses();
        allocation = new Allocation(
                program, graph.nodes(), name -> symbols.addressesOf(name).getFirst());
        SortedMap<Integer, ControlWord> cmem = new TreeMap<>();
        placement.cells().forEach((address, cell) -> cmem.put(address, encode(cell)));
        image = new Image(
                program.name(),
                program.version(),
                program.machine(),
                allocation.amem(),
                allocation.bmem(),
                cmem,
                typeMapMemory(),
                dispatchMemory());
    }

    private void nameAddresses() {
        Map<Node, List<Integer>> copies = new HashMap<>();
        placement.cells().forEach((address, cell) -> {
            if (!cell.isLink()) {
                symbols.add(cell.node(), address);
                copies.computeIfAbsent(cell.node(), node -> new ArrayList<>()).add(address);
            }
        });
        // A routine keeps its name even if it was merged into another.
        graph.entries().forEach((name, node) -> symbols.cmem().put(name, copies.getOrDefault(node, List.of())));
    }

    private ControlWord encode(Cell cell) {
        if (cell.isLink()) {
            return new ControlWord(LINK.with(Field.NEXT_ADDRESS, placement.addressOf(cell.node())), List.of());
        }
        Route route = Route.of(cell.node());
        Microinstruction instruction = allocation
                .complete(cell.node())
                .with(Field.SEQUENCER, route.sequencer())
                .with(Field.NEXT_ADDRESS, placement.addressOf(route.addressed()));
        Card card = cell.node().operation().card();
        return new ControlWord(instruction, card == null ? List.of() : List.of(card));
    }

    private SortedMap<Integer, Long> typeMapMemory() {
        SortedMap<Integer, Long> memory = new TreeMap<>();
        allocation.typeMaps().forEach(map -> map.entries().forEach(entry -> memory.put(memory.size(), (long) entry)));
        return memory;
    }

    private SortedMap<Integer, Long> dispatchMemory() {
        SortedMap<Integer, Long> memory = new TreeMap<>();
        if (program.hasIfu()) {
            for (Program.Routine routine : program.routines()) {
                long branching = (long) routine.branching().ordinal() << Image.BRANCHING_SHIFT;
                routine.opcodes().forEach(opcode -> memory.put(opcode, branching | Addresses.ofOpcode(opcode)));
            }
        }
        return memory;
    }

    public Image image() {
        return image;
    }

    public SymbolTable symbols() {
        return symbols;
    }

    public Reports reports() {
        return new Reports(
                program,
                image,
                symbols,
                allocation,
                new Usage(written, graph.nodes(), placement.cells().values()));
    }
}
