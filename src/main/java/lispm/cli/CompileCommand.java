package lispm.cli;

import static lispm.memory.Word.NIL;

import java.io.IOException;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.machine.Calls;
import lispm.syntax.CharacterSet;
import lispm.world.Loader;
import org.jspecify.annotations.Nullable;

/** {@code lispm compile}: turns source files into QFASL files, in order and in one world. */
final class CompileCommand implements Command {
    private static final Flag OUTPUT =
            new Flag("-o", "FILE", "Name the QFASL file. By default it lies beside its source.");
    private static final Flag LOAD = new Flag("--load", "FILE", "Load a file, such as one of macros, before going on.");

    @Override
    public Usage usage() {
        return new Usage(
                "lispm compile [OPTION | FILE]...",
                "Compiles each source FILE to a QFASL file.",
                Options.flagsAfter(OUTPUT, LOAD));
    }

    @Override
    public int run(CommandLine line) throws IOException {
        UsageError.require(!line.operands().isEmpty(), "there is no file to compile");
        UsageError.require(!line.has(OUTPUT) || line.operands().size() == 1, "-o needs exactly one file to compile");
        return MachineRun.of(new Options(line), () -> compileAll(line));
    }

    private static boolean compileAll(CommandLine line) {
        boolean succeeded = true;
        for (CommandLine.Item item : line.items()) {
            if (item.isOperand()) {
                succeeded &= TopLevel.attempt(() -> Calls.call(
                        Symbols.named("compiler:compile-host-file"), string(item.text()), string(line.text(OUTPUT))));
            } else if (item.name().equals(LOAD.name())
                    && !TopLevel.attempt(() -> RunCommand.load(item.text(), Loader.Mode.COMPILE))) {
                return false;
            }
        }
        return succeeded;
    }

    private static long string(@Nullable String text) {
        return text == null ? NIL : Strings.make(CharacterSet.fromHost(text));
    }
}
