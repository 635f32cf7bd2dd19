package lispm.cli;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import lispm.data.Packages;
import lispm.data.Symbols;
import lispm.machine.Fef;
import lispm.machine.Instruction;
import lispm.machine.Instruction.Base;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.Mutators;
import lispm.memory.Region;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;
import lispm.syntax.Dialect;

/**
 * Keeps the library working when a program redefines a global function. Each reference that library code makes to one
 * is pointed at a private symbol of the same name, which keeps the original definition.
 */
final class LibrarySealer {
    private final Map<Long, Long> twins = new HashMap<>();

    private LibrarySealer() {}

    /** Leaves alone the code in some number of static regions, which were full before the library was compiled. */
    static void seal(int oldRegions) {
        Mutators.retire();
        LibrarySealer sealer = new LibrarySealer();
        for (Region region : Zone.STATIC.regions().stream().skip(oldRegions).toList()) {
            if (region.area().equals(Area.COMPILED_CODE) && region.kind() == Region.Kind.BOXED) {
                for (long address = region.start();
                        address < region.top();
                        address += region.wordsAt(address) * Word.BYTES) {
                    if (Fef.isHeader(Heap.load(address))) {
                        sealer.seal(Word.of(Type.FEF, address));
                    }
                }
            }
        }
    }

    private void seal(long fef) {
        Set<Integer> offsets = new HashSet<>();
        for (Instruction instruction : Fef.instructions(fef)) {
            if (instruction.opcode().hasAddress() && instruction.address().base() == Base.FUNCTION) {
                offsets.add(instruction.offset());
            }
        }
        for (int offset : offsets) {
            long symbol = Fef.constant(fef, offset);
            if (isPublic(symbol) && Symbols.peekFunction(symbol) != Word.UNBOUND) {
                Fef.setConstant(fef, offset, twins.computeIfAbsent(symbol, LibrarySealer::twin));
            }
        }
    }

    private static boolean isPublic(long symbol) {
        return Symbols.home(symbol) == Packages.global() || Symbols.home(symbol) == Dialect.MACLISP.ownPackage();
    }

    private static long twin(long symbol) {
        long twin = Symbols.make(Symbols.printName(symbol), Area.SYMBOLS);
        Symbols.setFunction(twin, Symbols.peekFunction(symbol));
        return twin;
    }
}
