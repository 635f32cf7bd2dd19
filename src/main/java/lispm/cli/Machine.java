package lispm.cli;

import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import lispm.data.FlaggedCells;
import lispm.data.WeakReferences;
import lispm.eval.Evaluator;
import lispm.gc.BasicCollector;
import lispm.gc.GcOptions;
import lispm.machine.FatalFault;
import lispm.machine.Instances;
import lispm.machine.Safepoints;
import lispm.machine.StackGroups;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.KernelLock;
import lispm.memory.MutatorThread;
import lispm.memory.Roots;

/** Starts the one Lisp machine of this JVM: first its collector, and then, once a world is in the heap, its processor. */
final class Machine {

    private final BasicCollector collector;

    Machine(GcOptions options) {
        collector = options.createCollector();
        Heap.Choice.use(collector);
    }

    BasicCollector collector() {
        return collector;
    }

    void start() {
        collector.start();
        Area.watchDefault();
        FlaggedCells.addWatcher(Area::noticeWrite);
        // The command's own Java code, such as the listener, is part of the kernel.
        KernelLock.held();
        StackGroups.start();
        Roots.register(new WeakReferences());
        Evaluator.install();
        Instances.install();
        if (collector.options().isStressed()) {
            Safepoints.stress(collector.options().stressInterval());
        }
    }

    static Thread newThread(Runnable task) {
        return new Thread(null, task, "lisp", MutatorThread.JAVA_STACK_BYTES);
    }

    /** Runs a task on a stack that is deep enough for Lisp, and returns its exit status. */
    static int onLispThread(Callable<Integer> task) {
        AtomicInteger status = new AtomicInteger(Command.LISP_ERROR);
        Thread thread = newThread(() -> status.set(report(task)));
        thread.start();
        try {
            thread.join();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        return status.get();
    }

    private static int report(Callable<Integer> task) {
        try {
            return task.call();
        } catch (Exception | Error fault) {
            FatalFault.report(fault);
            return Command.LISP_ERROR;
        }
    }
}
