package lispm.micro.link;

import java.util.List;
import java.util.SortedMap;
import lispm.micro.hardware.Card;
import lispm.micro.hardware.Microinstruction;

/**
 * The contents of the machine's memories, by address: what a MIC file holds.
 *
 * @param machine the symbols of the machine version
 * @param dispatch for a machine with an IFU, an address and the way of branching for each opcode
 */
public record Image(
        String name,
        int version,
        List<String> machine,
        SortedMap<Integer, Long> amem,
        SortedMap<Integer, Long> bmem,
        SortedMap<Integer, ControlWord> cmem,
        SortedMap<Integer, Long> typeMap,
        SortedMap<Integer, Long> dispatch) {

    /** In an entry of the dispatch table, the way of branching is above the address. */
    public static final int BRANCHING_SHIFT = 16;

    /** A microinstruction, and the cards whose slots the loader must put into it. */
    public record ControlWord(Microinstruction instruction, List<Card> cards) {}
}
