package lispm.gc.copy;

import java.util.ArrayList;
import java.util.List;
import lispm.memory.Roots;
import lispm.memory.Tracer;

/** Notes the stacks that are roots, and leaves every word as it is. */
final class RunningStacks implements Tracer {
    private final List<Roots.Stack> found = new ArrayList<>();

    private RunningStacks() {}

    static List<Roots.Stack> find() {
        RunningStacks finder = new RunningStacks();
        Roots.traceDirect(finder);
        return finder.found;
    }

    @Override
    public void traceStack(Roots.Stack stack) {
        found.add(stack);
    }

    @Override
    public long trace(long word) {
        return word;
    }

    @Override
    public boolean isReached(long word) {
        return false;
    }
}
