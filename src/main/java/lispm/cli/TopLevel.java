package lispm.cli;

import static lispm.memory.Word.NIL;

import lispm.machine.Bindings;
import lispm.machine.Errors;
import lispm.machine.Scope;
import lispm.machine.Throws;
import lispm.machine.Unwinding;
import lispm.memory.LispError;

/** The place to which an unhandled error returns. */
final class TopLevel {
    private TopLevel() {}

    /** Runs some work, and says whether it finished. If not, the error has been reported. */
    static boolean attempt(Runnable work) {
        long mark = Throws.openExit(Throws.TOP_LEVEL);
        try (Scope _ = Scope.open()) {
            try {
                work.run();
                return true;
            } catch (Unwinding aborted) {
                return false;
            } catch (LispError error) {
                Errors.signal(error, NIL, false);
                return false;
            }
        } finally {
            Bindings.unbindTo(mark);
        }
    }
}
