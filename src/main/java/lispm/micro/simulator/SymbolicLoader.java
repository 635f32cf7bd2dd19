package lispm.micro.simulator;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lispm.micro.MicrocodeException;
import lispm.micro.hardware.Addresses;
import lispm.micro.hardware.Card;
import lispm.micro.hardware.Microinstruction;
import lispm.micro.hardware.Trap;
import lispm.micro.symbolic.Allocation;
import lispm.micro.symbolic.Graph;
import lispm.micro.symbolic.Node;
import lispm.micro.symbolic.Program;
import lispm.micro.symbolic.SymbolTable;

/** Loads a program without linking it. Each statement gets any free address, and names its successors outright. */
final class SymbolicLoader {
    private final Program program;
    private final Graph graph;
    private final Microcode microcode;
    private final BitSet used = new BitSet();
    private final Map<Node, Integer> addresses = new HashMap<>();

    /** Further addresses of statements: the fixed ones, and the returns of calls that may skip. */
    private final Map<Integer, Node> aliases;

    private int free;

    SymbolicLoader(Program program) {
        this.program = program;
        this.graph = Graph.of(program);
        this.microcode = new Microcode(SymbolTable.of(program), program.hasIfu());
        this.aliases = new HashMap<>(graph.fixed());
    }

    Microcode load() {
        aliases.keySet().forEach(used::set);
        for (int address : microcode.opcodeAddresses) {
            used.set(address);
        }
        for (Trap trap : Trap.values()) {
            used.set(trap.address());
        }
        graph.fixed().forEach((address, node) -> addresses.putIfAbsent(node, address));
        for (Node node : graph.nodes()) {
            microcode.symbols().add(node, addresses.computeIfAbsent(node, unplaced -> newAddress()));
        }
        Allocation allocation = new Allocation(
                program,
                graph.nodes(),
                name -> microcode.symbols().addressesOf(name).getFirst());
        graph.nodes().forEach(node -> microcode.words[addressOf(node)] = decode(node, allocation.complete(node)));
        aliases.forEach((address, node) -> microcode.words[address] = microcode.at(addressOf(node)));
        microcode.initialize(allocation.amem(), allocation.bmem());
        if (program.hasIfu()) {
            program.routines()
                    .forEach(routine ->
                            routine.opcodes().forEach(opcode -> microcode.branching[opcode] = routine.branching()));
        }
        return microcode;
    }

    private int newAddress() {
        free = used.nextClearBit(free);
        if (free >= Addresses.LARGE_CMEM_WORDS) {
            throw new MicrocodeException(
                    "Control memory is full: the microcode has " + graph.nodes().size() + " microinstructions");
        }
        return free++;
    }

    private int addressOf(Node node) {
        return Objects.requireNonNull(addresses.get(node));
    }

    private Decoded decode(Node node, Microinstruction instruction) {
        Card card = node.operation().card();
        int[] next = addressesOf(node.next());
        Decoded.Exits exits = new Decoded.Exits(
                next.length > 0 ? next[0] : Decoded.NONE,
                next.length > 1 ? next[1] : Decoded.NONE,
                returnAddress(node.returns()),
                addressesOf(node.handlers()),
                addressesOf(node.dispatch()));
        return new Decoded(
                addressOf(node),
                card == null ? instruction : card.patch(instruction),
                node.operation().typeMap(),
                exits);
    }

    private int[] addressesOf(List<Node> nodes) {
        return nodes.stream().mapToInt(this::addressOf).toArray();
    }

    private int returnAddress(List<Node> returns) {
        if (returns.size() < 2) {
            return returns.isEmpty() ? Decoded.NONE : addressOf(returns.getFirst());
        }
        int alias = newAddress();
        aliases.put(alias, returns.getFirst());
        microcode.twins[alias] = addressOf(returns.getLast());
        return alias;
    }
}
