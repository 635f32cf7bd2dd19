package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.nio.file.Path;
import java.util.function.LongSupplier;
import lispm.compiler.Compiler;
import lispm.data.Lists;
import lispm.data.Strings;
import lispm.machine.Defun;
import lispm.memory.LispError;
import lispm.micro.Form;
import lispm.micro.MicrocodeException;
import lispm.micro.file.MicrocodeFiles;
import lispm.micro.host.Conventions;
import lispm.micro.host.Forms;
import lispm.micro.link.Linker;
import lispm.micro.link.Reports;
import lispm.micro.symbolic.Checker;
import lispm.micro.symbolic.Program;
import lispm.syntax.CharacterSet;

/** The microcode checker and linker, for the package MICRO. They keep no state, so a saved world loses none. */
public final class MicrocodePrimitives {
    private MicrocodePrimitives() {}

    /** Runs a tool, and makes a Lisp error of any fault that it finds. */
    static long reporting(LongSupplier tool) {
        try {
            return tool.getAsLong();
        } catch (MicrocodeException fault) {
            throw LispError.named(
                    "MICROCODE-ERROR", LispError.Recovery.NONE, "~A", text(String.valueOf(fault.getMessage())));
        }
    }

    static long text(String hostText) {
        return Strings.make(CharacterSet.fromHost(hostText));
    }

    @Defun(
            value = "si:%micro-conventions",
            doc = "The data types, fixed addresses and registers of the simulated machine.")
    public static long conventions() {
        return Forms.toLisp(Conventions.describe());
    }

    @Defun(value = "si:%micro-directory", doc = "The host's name for the directory of the microcode tools' Lisp files.")
    public static long directory() {
        return text(Path.of(System.getProperty("lispm.world", "")).resolveSibling("micro") + "/");
    }

    @Defun(
            value = "si:%compile-and-run form",
            doc = "Runs a top-level form as a file on the command line would.",
            callsLisp = true)
    public static long compileAndRun(long form) {
        return Compiler.run(form);
    }

    @Defun(
            value = "si:%micro-check code name",
            doc = "Checks the primitive microcode of a routine, or with no name a fragment.")
    public static long check(long code, long name) {
        return reporting(() -> {
            if (name == NIL) {
                Checker.checkFragment(Forms.of(code));
            } else {
                Checker.checkRoutine(Forms.of(name), Forms.of(code));
            }
            return code;
        });
    }

    @Defun(
            value = "si:%micro-link program stem",
            doc = "Links a program, writes its files if they have a stem, and returns a list of the four reports.")
    public static long link(long program, long stem) {
        return reporting(() -> {
            Linker linker = new Linker(Program.parse(Forms.of(program)));
            Form name = Forms.of(stem);
            if (stem != NIL) {
                MicrocodeFiles.write(linker, name.text());
            }
            Reports reports = linker.reports();
            return Lists.of(
                    text(reports.summary()),
                    text(reports.details()),
                    text(reports.memoryUsage()),
                    text(reports.bloat()));
        });
    }
}
