package lispm.primitives;

import static lispm.memory.Word.NIL;
import static lispm.primitives.MicrocodePrimitives.reporting;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import lispm.data.Check;
import lispm.data.Lists;
import lispm.machine.Defun;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.micro.Form;
import lispm.micro.file.MicrocodeFiles;
import lispm.micro.file.SymbolFiles;
import lispm.micro.hardware.Words;
import lispm.micro.host.Forms;
import lispm.micro.host.Session;
import lispm.micro.link.Image;
import lispm.micro.link.Linker;
import lispm.micro.simulator.Microcode;
import lispm.micro.simulator.Place;
import lispm.micro.simulator.Simulator;
import lispm.micro.symbolic.Program;

/** The microcode simulator, for the package MICRO, which knows each {@link Session} by a number. */
public final class SimulatorPrimitives {
    private static final Map<Long, Session> SESSIONS = new ConcurrentHashMap<>();

    /** It starts from the clock, so that a number from a saved world means nothing here. */
    private static final AtomicLong NUMBERS = new AtomicLong(System.currentTimeMillis() << 10);

    private SimulatorPrimitives() {}

    private static Session session(long number) {
        Session session = SESSIONS.get(number);
        if (session == null) {
            throw LispError.wrongType(number, "the number of a simulator");
        }
        return session;
    }

    @Defun(
            value = "si:%simulator-open source environment tables",
            doc = "Makes a simulator for (:SYMBOLIC program), (:LINKED program) or (:FILE name symbol-lists).")
    public static long open(long source, long environment, long tables) {
        return reporting(() -> {
            long number = Word.fixnum(NUMBERS.incrementAndGet());
            SESSIONS.put(number, new Session(load(Forms.of(source)), environment, tables));
            return number;
        });
    }

    private static Microcode load(Form source) {
        if (source.startsWith("file")) {
            Image image = MicrocodeFiles.read(source.get(1).text());
            return Microcode.linked(image, SymbolFiles.read(image, source.get(2)));
        }
        Program program = Program.parse(source.get(1));
        if (source.startsWith("symbolic")) {
            return Microcode.symbolic(program);
        }
        Linker linker = new Linker(program);
        return Microcode.linked(linker.image(), linker.symbols());
    }

    @Defun(value = "si:%simulator-open-p number", doc = "Whether a number is that of a simulator.")
    public static boolean isOpen(long number) {
        return SESSIONS.containsKey(number);
    }

    @Defun(value = "si:%simulator-close number", doc = "Frees a simulator.")
    public static void close(long number) {
        SESSIONS.remove(number);
    }

    private static List<Integer> addresses(Session session, long where) {
        return Word.isFixnum(where)
                ? List.of((int) Check.count(where))
                : session.simulator().microcode().symbols().addressesOf(Forms.of(where));
    }

    @Defun(value = "si:%simulator-start-microcode number where", doc = "Prepares to run from a name or an address.")
    public static long startMicrocode(long number, long where) {
        return reporting(() -> {
            session(number).startMicrocode(addresses(session(number), where).getFirst());
            return NIL;
        });
    }

    @Defun(
            value = "si:%simulator-start-macrocode number tables instructions constants stack",
            doc = "Prepares to run macroinstructions on a list of objects.")
    public static long startMacrocode(long number, long tables, long instructions, long constants, long stack) {
        return reporting(() -> {
            session(number).startMacrocode(tables, Forms.of(instructions), constants, stack);
            return NIL;
        });
    }

    @Defun(value = "si:%simulator-run number tables limit", doc = "Runs some microinstructions, and returns an event.")
    public static long run(long number, long tables, long limit) {
        return reporting(() -> session(number).run(tables, Check.count(limit)));
    }

    @Defun(
            value = "si:%simulator-import number tables",
            doc = "Gives Lisp's conses the changes that microcode has made.")
    public static long importChanges(long number, long tables) {
        return reporting(() -> {
            session(number).importChanges(tables);
            return NIL;
        });
    }

    @Defun(
            value = "si:%simulator-resume number tables value changed-p",
            doc = "Gives microcode the value of a call of Lisp.")
    public static long resume(long number, long tables, long value, long changed) {
        return reporting(() -> {
            session(number).resume(tables, value, changed != NIL);
            return NIL;
        });
    }

    @Defun(
            value = "si:%simulator-link number tables function definition",
            doc = "Gives microcode a function that it calls.")
    public static long link(long number, long tables, long function, long definition) {
        return reporting(() -> {
            session(number).link(tables, function, definition);
            return NIL;
        });
    }

    @Defun(
            value = "si:%simulator-translate number fef",
            doc = "A list of a FEF's simulated instructions and its constants.")
    public static long translate(long number, long fef) {
        return reporting(() -> session(number).translation(Check.type(fef, Type.FEF, "a compiled function")));
    }

    @Defun(
            value = "si:%simulator-access number place &optional word",
            doc = "Reads a place, after writing any word given.")
    public static long access(long number, long place, long word) {
        return reporting(() -> {
            Simulator simulator = session(number).simulator();
            Place parsed = Place.parse(Forms.of(place), simulator.microcode());
            if (word != NIL) {
                parsed.write(simulator, Words.ofInteger(Check.fixnum(word)));
            }
            return Word.fixnum(parsed.read(simulator));
        });
    }

    @Defun(
            value = "si:%simulator-counts number",
            doc = "A list of the cycles, nanoseconds, macroinstructions and traps so far.")
    public static long counts(long number) {
        Simulator.Counts counts = session(number).simulator().counts();
        return Lists.of(
                Word.fixnum(counts.cycles()),
                Word.fixnum(counts.nanoseconds()),
                Word.fixnum(counts.macroinstructions()),
                Word.fixnum(counts.traps()));
    }

    @Defun(
            value = "si:%simulator-describe number address",
            doc = "A list of a microinstruction's name and its fields as text.")
    public static long describe(long number, long address) {
        return reporting(() -> {
            Microcode microcode = session(number).simulator().microcode();
            int at = (int) Check.count(address);
            return Lists.of(Forms.toLisp(microcode.nameOf(at)), MicrocodePrimitives.text(microcode.describe(at)));
        });
    }

    @Defun(value = "si:%simulator-break number places", doc = "Makes a list of names and addresses the breakpoints.")
    public static long setBreakpoints(long number, long places) {
        return reporting(() -> {
            List<Integer> all = new ArrayList<>();
            for (long rest = places; rest != NIL; rest = Lists.cdr(rest)) {
                all.addAll(addresses(session(number), Lists.car(rest)));
            }
            session(number).simulator().microcode().setBreakpoints(all);
            return NIL;
        });
    }
}
