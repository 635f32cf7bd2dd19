package lispm.micro.symbolic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import lispm.micro.Form;
import lispm.micro.MicrocodeException;
import lispm.micro.hardware.Addresses;
import lispm.micro.hardware.Field;
import lispm.micro.hardware.Microinstruction;
import lispm.micro.hardware.TaskState;
import lispm.micro.hardware.TypeMap;
import lispm.micro.hardware.Words;
import lispm.micro.symbolic.Program.Scratchpad;

/** Gives addresses to a program's constants and type maps. Equal ones share. */
public final class Allocation {
    /** A or B memory. Constants fill it from the top, around the words that the program uses by address. */
    private static final class Pool {
        private final String name;
        private final int lowest;
        private final BitSet used = new BitSet();
        private final SortedMap<Integer, Long> contents = new TreeMap<>();
        private final Map<Long, Integer> constants = new HashMap<>();
        private int next;

        Pool(String name, int lowest, int size, Scratchpad scratchpad) {
            this.name = name;
            this.lowest = lowest;
            this.next = size - 1;
            scratchpad.reserved().forEach(range -> used.set(range.first(), range.limit()));
            for (Program.Register register : scratchpad.registers()) {
                used.set(register.address());
                register.value().ifPresent(value -> contents.put(register.address(), value));
            }
        }

        int addressOf(long word) {
            return constants.computeIfAbsent(word, this::add);
        }

        private int add(long word) {
            int address = used.previousClearBit(next);
            if (address < lowest) {
                throw new MicrocodeException(name + " memory is full after " + constants.size() + " constants");
            }
            next = address - 1;
            contents.put(address, word);
            return address;
        }
    }

    private final Pool amem;
    private final Pool bmem;
    private final Map<TypeMap, Integer> typeMaps = new LinkedHashMap<>(Map.of(TypeMap.NONE, 0));
    private final ToIntFunction<Form> routines;

    /** The function gives the address of a routine, for constants that are the states of tasks. */
    public Allocation(Program program, List<Node> nodes, ToIntFunction<Form> routines) {
        this.amem = new Pool("A", Addresses.STACK_BUFFER_WORDS, Addresses.AMEM_WORDS, program.amem());
        this.bmem = new Pool("B", 0, Addresses.BMEM_WORDS, program.bmem());
        this.routines = routines;
        for (Node node : nodes) {
            Microinstruction instruction = node.operation().instruction();
            amem.used.set(instruction.get(Field.AMEM_READ_ADDR));
            amem.used.set(instruction.get(Field.AMEM_WRITE_ADDR));
            bmem.used.set(instruction.get(Field.BMEM_READ_ADDR));
            bmem.used.set(instruction.get(Field.BMEM_WRITE_ADDR));
            bmem.used.set(instruction.get(Field.HIGH_BMEM_WRITE_ADDR));
        }
    }

    /** A node's microinstruction, with those addresses filled in. */
    public Microinstruction complete(Node node) {
        Operation operation = node.operation();
        try {
            Microinstruction instruction =
                    operation.instruction().with(Field.TYPE_MAP_SELECT, select(operation.typeMap()));
            Form a = operation.amemConstant();
            if (a != null) {
                instruction = instruction.with(Field.AMEM_READ_ADDR, amem.addressOf(word(a)));
            }
            Form b = operation.bmemConstant();
            return b == null ? instruction : instruction.with(Field.BMEM_READ_ADDR, bmem.addressOf(word(b)));
        } catch (MicrocodeException fault) {
            throw fault.in(node.routine());
        }
    }

    private int select(TypeMap map) {
        int number = typeMaps.computeIfAbsent(map, added -> typeMaps.size());
        if (number >= Addresses.TYPE_MAPS) {
            throw new MicrocodeException(
                    "the type map is full: it has room for " + Addresses.TYPE_MAPS + " kinds of check");
        }
        return number;
    }

    /** The front end writes the state of a task as (BUILD-TASK-STATE cpc npc csp). */
    private long word(Form constant) {
        return constant.startsWith("build-task-state")
                ? new TaskState(
                                address(constant.get(1)),
                                address(constant.get(2)),
                                constant.get(3).intValue())
                        .word()
                : Words.ofInteger(constant.value());
    }

    private int address(Form place) {
        if (place.startsWith("npc-successor")) {
            return address(place.get(1)) + 1;
        }
        return place instanceof Form.Int ? place.intValue() : routines.applyAsInt(place);
    }

    public SortedMap<Integer, Long> amem() {
        return amem.contents;
    }

    public SortedMap<Integer, Long> bmem() {
        return bmem.contents;
    }

    public int amemConstants() {
        return amem.constants.size();
    }

    public int bmemConstants() {
        return bmem.constants.size();
    }

    public List<TypeMap> typeMaps() {
        return new ArrayList<>(typeMaps.keySet());
    }
}
