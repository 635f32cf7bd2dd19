package lispm.primitives;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import lispm.data.ListBuilder;
import lispm.data.Symbols;
import lispm.gc.HeapVerifier;
import lispm.jit.Jit;
import lispm.machine.CodeCollector;
import lispm.machine.Defun;
import lispm.memory.Heap;
import lispm.memory.Host;
import lispm.memory.Rendezvous;
import lispm.memory.Word;

/** What a long run needs to check that its memory is sound and level. docs/testing.md describes it. */
public final class MemoryCheckPrimitives {
    private static final Path STATUS = Path.of("/proc/self/status");
    private static final long KILOBYTE = 1024;

    private MemoryCheckPrimitives() {}

    @Defun(
            value = "si:collect-code",
            doc = "Does a full collection, and then reclaims the compiled functions that nothing refers to.",
            callsLisp = true)
    public static void collectCode() {
        CodeCollector.request();
        Heap.collector().collect(true);
    }

    @Defun(value = "si:code-passes", doc = "How many times this run has looked for dead compiled functions.")
    public static long codePasses() {
        return Word.fixnum(CodeCollector.passes());
    }

    @Defun(
            value = "si:translation-count",
            doc = "How many times this run has translated a function or loop to JVM code.")
    public static long translationCount() {
        return Word.fixnum(Jit.translationCount());
    }

    @Defun(
            value = "si:verify-heap",
            doc = "Does a full collection, and checks every object and pointer. Returns t, or ends the run.",
            callsLisp = true)
    public static boolean verifyHeap() {
        return Rendezvous.withOthersStopped(() -> {
            Heap.collector().collect(true);
            HeapVerifier.verify();
            return true;
        });
    }

    @Defun(
            value = "si:host-memory",
            doc = "Has the JVM collect, and returns a property list of the bytes that it and the process still use.")
    public static long memory() {
        // HotSpot frees discarded code only at the second collection after it last ran.
        System.gc();
        System.gc();
        Host.trimCHeap();
        long javaHeap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        ListBuilder sizes = new ListBuilder();
        sizes.add(Symbols.named(":java-heap")).add(Word.fixnum(javaHeap));
        sizes.add(Symbols.named(":metaspace")).add(Word.fixnum(usedInPools("Metaspace")));
        sizes.add(Symbols.named(":class-space")).add(Word.fixnum(usedInPools("Compressed Class Space")));
        sizes.add(Symbols.named(":code-cache")).add(Word.fixnum(usedInPools("Code")));
        return sizes.add(Symbols.named(":resident")).add(residentBytes()).build();
    }

    private static long usedInPools(String prefix) {
        long used = 0;
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            used += pool.getName().startsWith(prefix) ? pool.getUsage().getUsed() : 0;
        }
        return used;
    }

    /** Nil on a host that does not say. */
    private static long residentBytes() {
        try {
            for (String line : Files.readAllLines(STATUS)) {
                if (line.startsWith("VmRSS:")) {
                    return Word.fixnum(KILOBYTE * Long.parseLong(line.replaceAll("\\D", "")));
                }
            }
            return Word.NIL;
        } catch (IOException _) {
            return Word.NIL;
        }
    }

    @Defun(value = "si:host-cpu-time", doc = "The microseconds of processor time that all the JVM's threads have used.")
    public static long cpuTime() {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        return Word.fixnum(TimeUnit.NANOSECONDS.toMicros(system.getProcessCpuTime()));
    }
}
