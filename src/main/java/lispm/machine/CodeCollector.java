package lispm.machine;

import java.util.HashSet;
import java.util.Set;
import java.util.function.LongPredicate;
import lispm.data.Check;
import lispm.data.Symbols;
import lispm.gc.BasicCollector;
import lispm.gc.Reachability;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.Mutators;
import lispm.memory.Region;
import lispm.memory.Roots;
import lispm.memory.Tracer;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * Reclaims compiled functions, which no collector does, since they are static. When enough code has been made, the next
 * full collection is followed by a pass that marks from every root but the area of compiled code. Whatever there is left
 * unmarked is forgotten by the interpreter and the JIT, and its words go to new functions.
 *
 * <p>So Java may keep a FEF's address across a safepoint only if it keeps the FEF alive too, or is told here of its death.
 */
public final class CodeCollector implements Roots.Source {
    /** The least code that is worth a pass, in instructions and translated steps. */
    private static final long LEAST_NEW_CODE = 50_000;

    /** A pass takes time in proportion to the heap, so it waits for an instruction for every so many bytes of that. */
    private static final long HEAP_BYTES_PER_INSTRUCTION = 256;

    private static final long NEW_CODE_UNDER_STRESS = 2000;

    private static long newCode;
    private static boolean requested;
    private static long passes;

    private final boolean isStressed;

    private CodeCollector(boolean isStressed) {
        this.isStressed = isStressed;
    }

    /** Comes after the library has been compiled, which needs its functions to lie together. */
    public static void install(boolean isStressed) {
        newCode = 0;
        // Where an object can have several versions, the marks would have to follow their chains.
        if (!Heap.collector().needs().aliases()) {
            Roots.register(new CodeCollector(isStressed));
        }
    }

    @Defun(
            value = "si:%make-code-symbol name",
            doc = "An uninterned symbol for compiled code to call. It never moves, but is reclaimed as functions are.")
    public static long makeSymbol(long name) {
        long printName = Check.string(name);
        return Symbols.makeAt(Word.address(CodeSpace.FUNCTIONS.make(Type.SYMBOL, Type.SYMBOL_HEADER)), printName);
    }

    /** Counts instructions that have been compiled, or steps that have been translated. */
    public static void noteNewCode(int size) {
        newCode += size;
    }

    /** Has the next full collection make a pass, however little code is new. */
    public static void request() {
        requested = true;
    }

    public static long passes() {
        return passes;
    }

    @Override
    public void traceRoots(Tracer tracer) {
        // To a collector, all code is live.
    }

    @Override
    public boolean wantsFullCollection() {
        return newCode > LEAST_NEW_CODE && newCode > BasicCollector.usedBytes() / HEAP_BYTES_PER_INSTRUCTION;
    }

    @Override
    public void endFullCollection() {
        if (requested || wantsFullCollection() || (isStressed && newCode > NEW_CODE_UNDER_STRESS)) {
            collect();
            newCode = 0;
            requested = false;
            passes++;
        }
    }

    private static void collect() {
        Mutators.retire();
        Code.Accelerator accelerator = MacrocodeInterpreter.accelerator();
        Set<Frames.Site> active = StackGroups.activeSites();
        try (Reachability reached = new Reachability()) {
            LongPredicate isDead = word -> pointsIntoCode(word) && !reached.has(Word.address(word));
            StandIns.excludeTable(reached);
            markRoots(reached);
            if (accelerator != null) {
                accelerator.traceRunning(active, reached);
            }
            markDependents(reached);

            StandIns.dropUnreached(reached);
            if (accelerator != null) {
                accelerator.forget(isDead, active);
            }
            Code.forget(isDead);
            Instances.forgetHandlers(isDead);
            Assumptions.forgetOldChanges();
            // The collection kept whatever the dead functions hold, and that may point back at them.
            Reachability.erasePointers(isDead);
            CodeSpace.FUNCTIONS.sweep(reached::has);
            CodeSpace.INSTRUCTIONS.sweep(reached::has);
        }
    }

    /** Whatever is in the area besides functions and symbols is a root, like any other static object. */
    private static void markRoots(Reachability reached) {
        for (Region region : Zone.STATIC.regions()) {
            if (!holdsCode(region)) {
                reached.scanPart(region, region.start(), region.top());
            }
        }
        Set<Long> instructions = new HashSet<>();
        CodeSpace.FUNCTIONS.forEach(address -> {
            if (Fef.isHeader(Heap.load(address))) {
                instructions.add(Word.address(Fef.instructionVector(Word.of(Type.FEF, address))));
            } else if (Word.type(Heap.load(address)) != Type.SYMBOL_HEADER) {
                reached.trace(Word.locative(address));
            }
        });
        CodeSpace.INSTRUCTIONS.forEach(address -> {
            if (!instructions.contains(address)) {
                reached.trace(Word.locative(address));
            }
        });
        Roots.traceAll(reached);
    }

    private static void markDependents(Reachability reached) {
        long before;
        do {
            before = reached.count();
            StandIns.traceReached(reached);
        } while (reached.count() > before);
    }

    private static boolean holdsCode(Region region) {
        return region.area().number() == Area.COMPILED_CODE.number() && region.kind() != Region.Kind.LIST;
    }

    private static boolean pointsIntoCode(long word) {
        long address = Word.address(word);
        return Word.isPointer(word) && Zone.STATIC.contains(address) && holdsCode(Zone.regionOf(address));
    }
}
