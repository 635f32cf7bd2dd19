package lispm.micro.simulator;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import lispm.micro.Form;
import lispm.micro.MicrocodeException;
import lispm.micro.hardware.Addresses;
import lispm.micro.hardware.Macroinstruction.Branching;
import lispm.micro.hardware.Trap;
import lispm.micro.link.Image;
import lispm.micro.symbolic.Program;
import lispm.micro.symbolic.SymbolTable;
import org.jspecify.annotations.Nullable;

/** Microcode that is ready to run, whether it came from symbolic statements or from a linked image. */
public final class Microcode {
    final @Nullable Decoded[] words = new Decoded[Addresses.LARGE_CMEM_WORDS];

    /** Where a return that skips goes, for each return address. */
    final int[] twins =
            IntStream.range(0, Addresses.LARGE_CMEM_WORDS).map(Addresses::twin).toArray();

    final int[] opcodeAddresses =
            IntStream.range(0, Addresses.OPCODES).map(Addresses::ofOpcode).toArray();
    final Branching[] branching = new Branching[Addresses.OPCODES];
    final long[] amem = new long[Addresses.AMEM_WORDS];
    final long[] bmem = new long[Addresses.BMEM_WORDS];
    final boolean hasIfu;

    private final SymbolTable symbols;
    private @Nullable Map<Integer, Form> names;

    Microcode(SymbolTable symbols, boolean hasIfu) {
        this.symbols = symbols;
        this.hasIfu = hasIfu;
        Arrays.fill(branching, Branching.NONE);
    }

    /** Takes the statements as they are: nothing is merged, copied or encoded. */
    public static Microcode symbolic(Program program) {
        return new SymbolicLoader(program).load();
    }

    public static Microcode linked(Image image, SymbolTable symbols) {
        return new ImageLoader(image, symbols).load();
    }

    void initialize(Map<Integer, Long> a, Map<Integer, Long> b) {
        a.forEach((address, word) -> amem[address] = word);
        b.forEach((address, word) -> bmem[address] = word);
    }

    public SymbolTable symbols() {
        return symbols;
    }

    Decoded at(int address) {
        Decoded word = words[address & words.length - 1];
        if (word == null) {
            throw new MicrocodeException(whatIsMissing(address));
        }
        return word;
    }

    private String whatIsMissing(int address) {
        for (Trap trap : Trap.values()) {
            if (trap.address() == address) {
                return "The microcode has no handler for " + Form.symbol(trap) + ", at " + Addresses.octal(address);
            }
        }
        for (int opcode = 0; opcode < Addresses.OPCODES; opcode++) {
            if (opcodeAddresses[opcode] == address) {
                return "The microcode has no DEFINST for the opcode " + Addresses.octal(opcode);
            }
        }
        return "Control reached " + Addresses.octal(address) + ", where there is no microinstruction";
    }

    /** The name or path of a microinstruction, or its address if it has none. */
    public Form nameOf(int address) {
        if (names == null) {
            names = symbols.namesByAddress();
        }
        return names.getOrDefault(at(address).address, Form.of(address));
    }

    /** The fields of a microinstruction. */
    public String describe(int address) {
        return at(address).instruction.toString();
    }

    /** Replaces the breakpoints. */
    public void setBreakpoints(List<Integer> addresses) {
        List<Decoded> chosen = addresses.stream().map(this::at).toList();
        for (Decoded word : words) {
            if (word != null) {
                word.isBreakpoint = chosen.contains(word);
            }
        }
    }
}
