package lispm.cli;

/** The command line makes no sense. The message says why. */
final class UsageError extends RuntimeException {
    UsageError(String message) {
        super(message);
    }

    static void require(boolean condition, String complaint) {
        if (!condition) {
            throw new UsageError(complaint);
        }
    }
}
