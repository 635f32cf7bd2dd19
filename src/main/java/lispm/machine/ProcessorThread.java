package lispm.machine;

import lispm.data.Symbols;
import lispm.memory.Heap;
import lispm.memory.Mutator;
import lispm.memory.MutatorThread;
import lispm.memory.Mutators;
import lispm.memory.Poll;
import lispm.memory.Rendezvous;

/** A processor other than the first. It runs one Lisp function for ever, which takes computations from a queue. */
public final class ProcessorThread extends MutatorThread {
    private static final long TOP_LEVEL = Symbols.named("si:processor-top-level");

    private static boolean started;

    final Processor processor;

    private ProcessorThread(Mutator mutator) {
        super(mutator);
        processor = new Processor(mutator);
    }

    /** Does nothing if they are running already. */
    public static synchronized void startAll() {
        if (!started) {
            started = true;
            // A loop that waits for another processor must read memory afresh on each turn.
            if (Mutators.SEVERAL) {
                Poll.expectInterrupts();
            }
            for (Mutator mutator : Mutators.ALL.subList(1, Mutators.COUNT)) {
                Thread thread = new ProcessorThread(mutator);
                thread.setDaemon(true);
                thread.start();
            }
        }
    }

    public static synchronized boolean areStarted() {
        return started && Mutators.SEVERAL;
    }

    @Override
    public void run() {
        try {
            Rendezvous.rejoin();
            Heap.collector().admitCaller();
            Processor.ALL.add(processor);
            StackGroups.startOnOtherProcessor();
            Calls.outcome(TOP_LEVEL);
            System.err.println(">>ERROR: Lispm cannot go on: a processor has left its top level");
        } catch (RuntimeException | Error fault) {
            FatalFault.report(fault);
        }
        // The others would wait for this one at the next collection.
        Runtime.getRuntime().halt(1);
    }
}
