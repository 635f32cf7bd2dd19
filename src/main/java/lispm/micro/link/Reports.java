package lispm.micro.link;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import lispm.micro.Form;
import lispm.micro.hardware.Addresses;
import lispm.micro.link.Usage.Tally;
import lispm.micro.symbolic.Allocation;
import lispm.micro.symbolic.Program;
import lispm.micro.symbolic.SymbolTable;

/** The linker's reports, as lines of text. Addresses and words are octal; counts are decimal. */
public final class Reports {
    private final Program program;
    private final Image image;
    private final SymbolTable symbols;
    private final Allocation allocation;
    private final Usage usage;

    Reports(Program program, Image image, SymbolTable symbols, Allocation allocation, Usage usage) {
        this.program = program;
        this.image = image;
        this.symbols = symbols;
        this.allocation = allocation;
        this.usage = usage;
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not one of ours.
    private static String line(String format, Object... arguments) {
        return String.format(Locale.ROOT, format, arguments).stripTrailing() + "\n";
    }

    public String summary() {
        Tally total = usage.total();
        return line("%s version %d, for %s", image.name(), image.version(), String.join(" ", image.machine()))
                + line("Control memory: %d of %d locations used", total.locations(), program.controlWords())
                + line(
                        "  %d microinstructions in %d routines; %d merged, %d copies, %d links",
                        total.written(), program.routines().size(), total.merged(), total.copies(), total.links())
                + line("A memory: %d registers, %d constants", symbols.amem().size(), allocation.amemConstants())
                + line("B memory: %d registers, %d constants", symbols.bmem().size(), allocation.bmemConstants())
                + line("Type maps: %d of %d", allocation.typeMaps().size(), Addresses.TYPE_MAPS);
    }

    public String details() {
        StringBuilder text = new StringBuilder(memoryUsage()).append("\nRoutines, with octal addresses\n");
        for (Program.Routine routine : program.routines()) {
            List<Integer> addresses = symbols.addressesOf(routine.name());
            text.append(line(
                    "  %-40s %s",
                    routine.name(),
                    addresses.stream().map(Integer::toOctalString).collect(Collectors.joining(" "))));
        }
        text.append("\nControl memory\n");
        Map<Integer, Form> names = symbols.namesByAddress();
        image.cmem()
                .forEach((address, word) -> text.append(line(
                        "  %5o  %-40s %s",
                        address, names.getOrDefault(address, Form.symbol("-")), word.instruction())));
        return text.toString();
    }

    public String memoryUsage() {
        return scratchpad("A", program.amem(), image.amem(), Addresses.STACK_BUFFER_WORDS, Addresses.AMEM_WORDS) + "\n"
                + scratchpad("B", program.bmem(), image.bmem(), 0, Addresses.BMEM_WORDS);
    }

    private static String scratchpad(
            String name, Program.Scratchpad memory, Map<Integer, Long> contents, int first, int limit) {
        SortedMap<Integer, String> names = new TreeMap<>();
        memory.registers().forEach(register -> names.merge(register.address(), register.name(), (a, b) -> a + " " + b));
        contents.keySet().forEach(address -> names.putIfAbsent(address, "constant"));
        StringBuilder text = new StringBuilder(name + " memory, in octal\n");
        BitSet used = new BitSet();
        names.forEach((address, use) -> {
            Long word = contents.get(address);
            text.append(line("  %4o  %12s  %s", address, word == null ? "" : Long.toOctalString(word), use));
            used.set(address);
        });
        for (Program.Range range : memory.reserved()) {
            text.append(line("  Reserved from %o up to %o", range.first(), range.limit()));
            used.set(range.first(), range.limit());
        }
        used.set(limit);
        for (int free = used.nextClearBit(first); free < limit; free = used.nextClearBit(used.nextSetBit(free))) {
            text.append(line("  Free from %o up to %o", free, used.nextSetBit(free)));
        }
        return text.toString();
    }

    public String bloat() {
        Map<String, String> files = new HashMap<>();
        program.routines().forEach(routine -> files.put(routine.name().text(), routine.file()));
        return table("Routine", usage.by(routine -> routine)) + "\n"
                + table("File", usage.by(routine -> files.getOrDefault(routine, ""))) + row("Total", usage.total());
    }

    private static String table(String heading, Map<String, Tally> tallies) {
        StringBuilder text = new StringBuilder("Written  Merged  Copies   Links    Used  " + heading + "\n");
        tallies.forEach((part, tally) -> text.append(row(part, tally)));
        return text.toString();
    }

    private static String row(String part, Tally tally) {
        return line(
                "%7d %7d %7d %7d %7d  %s",
                tally.written(), tally.merged(), tally.copies(), tally.links(), tally.locations(), part);
    }

    /** The text of a LOG file. A link that fails writes no files, so there are never errors to record. */
    public String log() {
        return program.routines().stream()
                        .map(routine -> "  " + routine.file() + "\n")
                        .distinct()
                        .collect(Collectors.joining("", "Source files:\n", "\n"))
                + summary();
    }
}
