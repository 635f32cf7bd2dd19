package lispm.cli;

import java.io.IOException;

/** What {@code lispm}, or one of its subcommands, does. */
interface Command {
    int SUCCESS = 0;
    int LISP_ERROR = 1;
    int WRONG_USAGE = 2;

    /** Its flags include {@link Flag#HELP}, which is dealt with before {@link #run}. */
    Usage usage();

    /** Returns the exit status, or throws {@link UsageError}. */
    int run(CommandLine line) throws IOException;
}
