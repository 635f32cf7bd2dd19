package lispm.cli;

import java.io.IOException;
import java.util.List;

/** The {@code lispm} command: finds the subcommand, reads its options and runs it. */
public final class Main {
    /** The first words that name a subcommand. Each one's class is loaded only when it is wanted. */
    static final List<String> SUBCOMMANDS = List.of("compile", "lab", "micro");

    private Main() {}

    static Command subcommand(String name) {
        return switch (name) {
            case "compile" -> new CompileCommand();
            case "lab" -> new LabCommand();
            case "micro" -> new MicroCommand();
            default -> new RunCommand();
        };
    }

    public static void main(String[] arguments) {
        int status = Machine.onLispThread(() -> run(List.of(arguments)));
        // Lisp's output does not go through this stream, which keeps its failures to itself.
        if (System.out.checkError()) {
            System.err.println("lispm: the output cannot be written");
            status = Math.max(status, Command.LISP_ERROR);
        }
        Runtime.getRuntime().halt(status);
    }

    private static int run(List<String> arguments) throws IOException {
        String name = !arguments.isEmpty() && SUBCOMMANDS.contains(arguments.getFirst()) ? arguments.getFirst() : "";
        Command command = subcommand(name);
        try {
            CommandLine line =
                    new CommandLine(command.usage(), arguments.subList(name.isEmpty() ? 0 : 1, arguments.size()));
            if (line.has(Flag.HELP)) {
                System.out.print(command.usage().help() + (name.isEmpty() ? overview() : ""));
                return Command.SUCCESS;
            }
            return command.run(line);
        } catch (UsageError wrong) {
            System.err.println("lispm: " + wrong.getMessage() + "\nTry " + ("lispm " + name).strip() + " --help.");
            return Command.WRONG_USAGE;
        }
    }

    private static String overview() {
        StringBuilder text = new StringBuilder("\n");
        for (String name : SUBCOMMANDS) {
            text.append(Usage.row("lispm " + name, subcommand(name).usage().description()));
        }
        return text + "\nExit status: 0 fine, 1 a Lisp error, 2 wrong usage.\n";
    }
}
