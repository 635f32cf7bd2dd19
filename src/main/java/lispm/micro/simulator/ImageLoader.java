package lispm.micro.simulator;

import java.util.stream.IntStream;
import lispm.micro.MicrocodeException;
import lispm.micro.hardware.Addresses;
import lispm.micro.hardware.Card;
import lispm.micro.hardware.Controls.Sequencer;
import lispm.micro.hardware.Controls.Special;
import lispm.micro.hardware.DataType;
import lispm.micro.hardware.Field;
import lispm.micro.hardware.Macroinstruction.Branching;
import lispm.micro.hardware.Microinstruction;
import lispm.micro.hardware.TypeMap;
import lispm.micro.link.Image;
import lispm.micro.link.Image.ControlWord;
import lispm.micro.symbolic.SymbolTable;

/** Loads a linked image, working out where each word leads as the sequencer would. */
final class ImageLoader {
    private final Image image;
    private final Microcode microcode;

    ImageLoader(Image image, SymbolTable symbols) {
        this.image = image;
        this.microcode = new Microcode(symbols, image.machine().contains("IFU"));
    }

    Microcode load() {
        microcode.initialize(image.amem(), image.bmem());
        image.cmem().forEach((address, word) -> microcode.words[address] = isLink(word) ? null : decode(address, word));
        image.cmem().forEach((address, word) -> {
            if (isLink(word)) {
                microcode.words[address] = microcode.at(word.instruction().get(Field.NEXT_ADDRESS));
            }
        });
        image.dispatch().forEach(this::loadDispatch);
        return microcode;
    }

    private static boolean isLink(ControlWord word) {
        return word.instruction().get(Field.SPEC, Special.class) == Special.LINK;
    }

    private void loadDispatch(int opcode, long entry) {
        long branching = entry >>> Image.BRANCHING_SHIFT;
        if (branching >= Branching.values().length) {
            throw new MicrocodeException(
                    "The dispatch table's entry for " + Addresses.octal(opcode) + " is meaningless");
        }
        microcode.opcodeAddresses[opcode] = (int) entry & Addresses.LARGE_CMEM_WORDS - 1;
        microcode.branching[opcode] = Branching.values()[(int) branching];
    }

    private Decoded decode(int address, ControlWord word) {
        Microinstruction instruction = word.instruction();
        for (Card card : word.cards()) {
            instruction = card.patch(instruction);
        }
        int field = instruction.get(Field.NEXT_ADDRESS);
        int successor = address + 1;
        Sequencer sequencer = instruction.get(Field.SEQUENCER, Sequencer.class);
        int next = sequencer == Sequencer.SUCCESSOR || sequencer == Sequencer.CALL_SUCCESSOR ? successor : field;
        int returnTo = sequencer == Sequencer.CALL_SUCCESSOR ? Addresses.twin(successor) : successor;
        int[] table = IntStream.range(0, Addresses.DISPATCH_ENTRIES)
                .map(entry -> field + entry * Addresses.DISPATCH_STRIDE)
                .toArray();
        Decoded.Exits exits = new Decoded.Exits(next, Addresses.twin(next), returnTo, table, table);
        return new Decoded(address, instruction, typeMap(instruction.get(Field.TYPE_MAP_SELECT)), exits);
    }

    private TypeMap typeMap(int number) {
        return new TypeMap(IntStream.range(0, DataType.CODES)
                .mapToObj(type -> image.typeMap()
                        .getOrDefault(number * DataType.CODES + type, 0L)
                        .intValue())
                .toList());
    }
}
