package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lispm.data.Check;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Packages;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.gc.BasicCollector;
import lispm.machine.Arguments;
import lispm.machine.Defun;
import lispm.machine.Fef;
import lispm.machine.Functions;
import lispm.machine.Instruction;
import lispm.machine.Primitive;
import lispm.machine.Values;
import lispm.memory.Heap;
import lispm.memory.Host;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.syntax.CharacterSet;
import lispm.syntax.Terminal;

/** What the tools of chapter 31 need to know about compiled code, the heap and the host. */
public final class ToolPrimitives {
    private static final long FUNCTION = Symbols.named(":function");
    private static final long VARIABLE = Symbols.named(":variable");
    private static final long CONSTANT = Symbols.named(":constant");

    // The numbers by which Linux's sysconf knows these.
    private static final int PAGE_SIZE = 30;
    private static final int PHYSICAL_PAGES = 85;

    private ToolPrimitives() {}

    @Defun(
            value = "si:compiled-references function",
            doc = "An alist from each symbol that compiled code uses to :FUNCTION, :VARIABLE or :CONSTANT.")
    public static long references(long function) {
        ListBuilder references = new ListBuilder();
        addReferences(Functions.code(function), references, new HashSet<>());
        return references.build();
    }

    private static void addReferences(long fef, ListBuilder references, Set<Long> seen) {
        if (!Word.is(fef, Type.FEF) || !seen.add(fef)) {
            return;
        }
        Set<Integer> cells = new HashSet<>();
        for (Instruction instruction : Fef.instructions(fef)) {
            for (String name : instruction.opcode().primitives()) {
                references.add(Lists.cons(Primitive.named(name).symbol(), FUNCTION));
            }
            Instruction.Base base =
                    instruction.opcode().hasAddress() ? instruction.address().base() : Instruction.Base.FEF;
            if (base == Instruction.Base.FUNCTION || base == Instruction.Base.VALUE) {
                long symbol = Fef.constant(fef, instruction.offset());
                boolean isCall = base == Instruction.Base.FUNCTION;
                references.add(isCall ? Lists.cons(unsealed(symbol), FUNCTION) : Lists.cons(symbol, VARIABLE));
                cells.add(instruction.offset());
            }
        }
        for (int offset = Fef.FIRST_CONSTANT_OFFSET; offset < Fef.words(fef); offset++) {
            long constant = Fef.constant(fef, offset);
            if (Word.is(constant, Type.PRIMITIVE)) {
                references.add(Lists.cons(Primitive.of(constant).symbol(), FUNCTION));
            } else if (Symbols.isSymbol(constant) && !cells.contains(offset)) {
                references.add(Lists.cons(constant, CONSTANT));
            }
            addReferences(constant, references, seen);
        }
    }

    /** The library calls a global function through an uninterned twin of its name. */
    private static long unsealed(long symbol) {
        long original = Symbols.home(symbol) == NIL
                ? Packages.findLocal(Symbols.name(symbol), Packages.global())
                : Packages.ABSENT;
        return original == Packages.ABSENT ? symbol : original;
    }

    @Defun(
            value = "si:%memory-sizes",
            doc = "In words: the host's physical memory, the most that the heap may hold, and what its regions take.",
            values = true)
    public static long memorySizes() {
        long physical =
                Host.call("sysconf", PHYSICAL_PAGES, 0, 0, 0, 0, 0) * Host.call("sysconf", PAGE_SIZE, 0, 0, 0, 0, 0);
        long limit = ((BasicCollector) Heap.collector()).options().heapBytes();
        return Values.of(words(physical), words(limit), words(BasicCollector.usedBytes()));
    }

    private static long words(long bytes) {
        return Word.fixnum(bytes / Word.BYTES);
    }

    @Defun(value = "si:host-variable name", doc = "The value of one of the host's environment variables, or nil.")
    public static long hostVariable(long name) {
        String value = System.getenv(hostText(name));
        return value == null || value.isEmpty() ? NIL : Strings.make(CharacterSet.fromHost(value));
    }

    @Defun(
            value = "si:run-host-editor &rest arguments",
            doc = "Runs $VISUAL or $EDITOR on the terminal with some arguments, and returns its exit status.")
    public static long runEditor(Arguments arguments) {
        List<String> command = new ArrayList<>(List.of("sh", "-c", "${VISUAL:-${EDITOR:-vi}} \"$@\"", "sh"));
        for (long argument : arguments.toArray()) {
            command.add(hostText(argument));
        }
        Terminal.console().flush();
        try {
            return Word.fixnum(new ProcessBuilder(command)
                    .inheritIO()
                    .start()
                    .onExit()
                    .join()
                    .exitValue());
        } catch (IOException failure) {
            throw LispError.of("The editor cannot be started: ~A", Strings.make(String.valueOf(failure.getMessage())));
        }
    }

    private static String hostText(long string) {
        return CharacterSet.toHost(Strings.text(Check.string(string)));
    }
}
