package lispm.cli;

import static lispm.memory.Word.NIL;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import lispm.data.Packages;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.machine.Calls;
import lispm.syntax.CharacterSet;
import lispm.syntax.PackagesOnDemand;
import org.jspecify.annotations.Nullable;

/** {@code lispm micro}: builds microcode, or runs it on the simulator. The work is in src/main/micro/tools/command.lisp. */
final class MicroCommand implements Command {
    private static final Flag MACHINE = new Flag("--machine", "LIST", "The machine version. The default is tmc5,io2.");
    private static final Flag OUTPUT = new Flag("-o", "NAME", "build: name the MIC, SYM, ERR and LOG files.");
    private static final Flag NUMBER = new Flag("--number", "N", "build: the version number of the microcode.");
    private static final Flag REPORT = new Flag("--report", "FILE", "build: write the linker's detailed report.");
    private static final Flag EVALUATE = new Flag("-e", "FORM", "run: evaluate a Lisp form on the simulator.");
    private static final Flag ROUTINE = new Flag("--routine", "NAME", "run: run a microcode routine until it returns.");
    private static final Flag MIC = new Flag("--mic", "FILE", "run: use a MIC file, not the symbolic microcode.");
    private static final Flag LINKED = new Flag("--linked", "", "run: link the microcode first.");
    private static final Flag TRACE = new Flag("--trace", "", "run: print each microinstruction.");
    private static final Flag BREAK = new Flag("--break", "NAME", "run: set a breakpoint.");

    private static final List<Flag> FOR_BUILD = List.of(OUTPUT, NUMBER, REPORT);
    private static final List<Flag> FOR_RUN = List.of(EVALUATE, ROUTINE, MIC, LINKED, TRACE, BREAK);

    @Override
    public Usage usage() {
        return new Usage(
                "lispm micro (build | run) [OPTION | FILE]...",
                "Adds each FILE to the standard 3600 microcode, and links or simulates that.",
                Options.flagsAfter(Stream.of(List.of(MACHINE), FOR_BUILD, FOR_RUN)
                        .flatMap(List::stream)
                        .toArray(Flag[]::new)));
    }

    @Override
    public int run(CommandLine line) throws IOException {
        String action = line.operands().isEmpty() ? "" : line.operands().getFirst();
        boolean builds = action.equals("build");
        UsageError.require(builds || action.equals("run"), "micro needs the word build or run");
        for (Flag flag : builds ? FOR_RUN : FOR_BUILD) {
            UsageError.require(!line.has(flag), flag.name() + " does not go with " + action);
        }
        UsageError.require(builds || line.has(EVALUATE) || line.has(ROUTINE), "run needs -e or --routine");
        UsageError.require(!(line.has(MIC) && line.has(LINKED)), "--mic and --linked exclude each other");
        line.integer(NUMBER, 0, 0xFFFF, 0);
        return MachineRun.of(
                new Options(line),
                () -> TopLevel.attempt(() -> {
                    load(line);
                    if (builds) {
                        build(line);
                    } else {
                        simulate(line);
                    }
                }));
    }

    private static void load(CommandLine line) {
        PackagesOnDemand.lookUp("MICRO", Packages.global());
        if (line.has(MACHINE)) {
            call("machine", line.text(MACHINE));
        }
        line.operands().stream().skip(1).forEach(file -> call("load", file));
    }

    private static void build(CommandLine line) {
        call("build", line.text(OUTPUT), line.text(NUMBER));
        if (line.has(REPORT)) {
            call("report", line.text(REPORT));
        }
    }

    private static void simulate(CommandLine line) {
        call("choose", line.text(MIC), line.text(LINKED), line.text(TRACE));
        for (CommandLine.Item item : line.items()) {
            if (item.name().equals(BREAK.name())) {
                call("break", item.text());
            }
        }
        for (CommandLine.Item item : line.items()) {
            if (item.name().equals(EVALUATE.name()) || item.name().equals(ROUTINE.name())) {
                call(item.name().equals(EVALUATE.name()) ? "evaluate" : "routine", item.text());
            }
        }
    }

    private static void call(String step, @Nullable String... texts) {
        long[] arguments = new long[texts.length];
        for (int i = 0; i < texts.length; i++) {
            String text = texts[i];
            arguments[i] = text == null ? NIL : Strings.make(CharacterSet.fromHost(text));
        }
        Calls.call(Symbols.named("micro:command-" + step), arguments);
    }
}
