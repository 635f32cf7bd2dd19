package lispm.machine;

import jdk.internal.vm.Continuation;
import jdk.internal.vm.ContinuationScope;

/** A Java stack that can be set aside and taken up again. It must not suspend while it holds a monitor. */
final class Coroutine {
    private static final ContinuationScope SCOPE = new ContinuationScope("stack group");

    private final Continuation continuation;

    Coroutine(Runnable body) {
        continuation = new Continuation(SCOPE, body);
    }

    /** Runs until the body suspends or ends. */
    void run() {
        continuation.run();
    }

    static void suspend() {
        Continuation.yield(SCOPE);
    }
}
