package lispm.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lispm.gc.CollectorChoice;
import lispm.gc.CollectorKind;
import lispm.gc.GcOptions;
import lispm.gc.barrier.BarrierChoice;
import lispm.gc.paging.PagingOptions;
import lispm.jit.Jit;
import lispm.memory.Mutators;
import org.jspecify.annotations.Nullable;

/** The options that choose and tune the machine, for every command that starts one. */
final class Options {
    private static final List<CollectorKind> COLLECTORS = List.of(CollectorKind.values());

    private static final Flag WORLD = new Flag("--world", "FILE", "Start from a world that disk-save wrote.");
    private static final Flag BASE =
            new Flag("--base", "N", "The radix of the listener, -e, and files with no Base attribute.");
    private static final Flag MACLISP =
            new Flag("--maclisp", "", "Speak Maclisp: its syntax and functions, base eight, and files interpreted.");
    private static final Flag GC = new Flag(
            "--gc",
            "NAME",
            "The collector: " + CommandLine.list(COLLECTORS)
                    + ". The default is generational. Settings may follow, as in appel:ratio=7.");
    private static final Flag BARRIER = new Flag(
            "--barrier", "NAME", "How the collector finds old-to-young pointers: " + BarrierChoice.SYNTAX + ".");
    private static final Flag HEAP =
            new Flag("--heap", "SIZE", "The most heap to use, such as 64m or 2g. The default is a quarter of memory.");
    private static final Flag MEMORY = new Flag(
            "--memory", "SIZE", "Page the heap to a file, keeping this much in real memory; auto follows the host.");
    private static final Flag SIZING = new Flag(
            "--sizing", "NAME", "fixed, the default, or cramm, which steers the heap's size to fit that memory.");
    private static final Flag PROCESSORS = new Flag(
            "--processors", "N", "Let N threads run Lisp at once; see processor-run-function. The default is 1.");
    private static final Flag GC_STRESS =
            new Flag("--gc-stress", "N", "Collect at every Nth safepoint, poison vacated space and verify the heap.");
    private static final Flag GC_STATS =
            new Flag("--gc-stats", "FILE", "Write the collector's statistics as JSON at exit.");
    private static final Flag JIT_THRESHOLD = new Flag(
            "--jit-threshold",
            "N",
            "Translate a function to JVM code after N calls or turns of a loop: 0 for at once, -1 for never.");

    private static final List<Flag> FLAGS = List.of(
            WORLD, BASE, MACLISP, GC, BARRIER, HEAP, MEMORY, SIZING, PROCESSORS, GC_STRESS, GC_STATS, JIT_THRESHOLD);

    /** Zero if none was chosen. */
    final int base;

    final boolean maclisp;
    final @Nullable Path world;
    final GcOptions storage;
    final @Nullable Path statistics;
    final int jitThreshold;

    Options(CommandLine line) {
        base = line.integer(BASE, Character.MIN_RADIX, Character.MAX_RADIX, 0);
        maclisp = line.has(MACLISP);
        long heapBytes = line.size(HEAP, GcOptions.defaultHeapBytes());
        UsageError.require(
                heapBytes >= GcOptions.SMALLEST_HEAP && heapBytes <= GcOptions.LARGEST_HEAP,
                "--heap must be from 16m to 60g");
        int processors = line.integer(PROCESSORS, 1, Mutators.Choice.MOST, 1);
        UsageError.require(
                processors == 1 || !(line.has(MEMORY) || line.has(SIZING)),
                "the pager behind --memory and --sizing serves one processor");
        CollectorChoice collector = collector(line, processors);
        storage = new GcOptions(
                collector,
                heapBytes,
                line.integer(GC_STRESS, 0, Integer.MAX_VALUE, 0),
                line.has(GC_STATS),
                line.has(MEMORY) || line.has(SIZING) ? paging(line, collector) : null,
                processors);
        world = line.path(WORLD);
        statistics = line.path(GC_STATS);
        jitThreshold = line.integer(JIT_THRESHOLD, -1, Integer.MAX_VALUE, Jit.DEFAULT_THRESHOLD);
    }

    private static CollectorChoice collector(CommandLine line, int processors) {
        String name = line.text(GC);
        String barrier = line.text(BARRIER);
        try {
            CollectorChoice choice = name == null ? CollectorChoice.DEFAULT : CollectorChoice.parse(name);
            choice = barrier == null ? choice : choice.withBarrier(BarrierChoice.parse(barrier));
            if (processors > 1) {
                choice.requireSeveralProcessors();
            }
            return choice;
        } catch (IllegalArgumentException wrong) {
            throw new UsageError(String.valueOf(wrong.getMessage()));
        }
    }

    private static @Nullable PagingOptions paging(CommandLine line, CollectorChoice collector) {
        try {
            return PagingOptions.parse(line.text(MEMORY), line.text(SIZING), collector.kind());
        } catch (IllegalArgumentException wrong) {
            throw new UsageError(String.valueOf(wrong.getMessage()));
        }
    }

    /** A command's own flags, then the machine's. */
    static List<Flag> flagsAfter(Flag... own) {
        List<Flag> flags = new ArrayList<>(List.of(own));
        flags.addAll(FLAGS);
        flags.add(Flag.HELP);
        return flags;
    }
}
