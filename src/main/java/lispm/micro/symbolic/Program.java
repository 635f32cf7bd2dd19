package lispm.micro.symbolic;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import lispm.micro.Form;
import lispm.micro.hardware.Addresses;
import lispm.micro.hardware.Macroinstruction.Branching;
import lispm.micro.hardware.Words;

/**
 * All that goes into one microcode.
 *
 * @param machine the symbols of the machine version
 */
public record Program(
        String name, int version, List<String> machine, Scratchpad amem, Scratchpad bmem, List<Routine> routines) {

    /** A named word of A or B memory. */
    public record Register(String name, int address, OptionalLong value) {}

    /** Addresses from {@code first} up to {@code limit}. */
    public record Range(int first, int limit) {}

    /** The words of A or B memory that constants must keep away from. */
    public record Scratchpad(List<Register> registers, List<Range> reserved) {
        /** Lists of a name, an address and perhaps a value, or of two addresses. */
        private static Scratchpad parse(Form form) {
            Scratchpad scratchpad = new Scratchpad(new ArrayList<>(), new ArrayList<>());
            for (Form item : form.from(1)) {
                if (item.get(0) instanceof Form.Int first) {
                    scratchpad.reserved.add(
                            new Range(first.intValue(), item.get(1).intValue()));
                } else {
                    OptionalLong value = item.get(2) instanceof Form.Int integer
                            ? OptionalLong.of(Words.ofInteger(integer.value()))
                            : OptionalLong.empty();
                    scratchpad.registers.add(
                            new Register(item.get(0).text(), item.get(1).intValue(), value));
                }
            }
            return scratchpad;
        }
    }

    /** Primitive microcode, with the addresses at which it must start and the opcodes that it executes. */
    public record Routine(
            Form name, String file, List<Integer> locations, List<Integer> opcodes, Branching branching, Form code) {
        private static Routine parse(Form form) {
            return new Routine(
                    form.get(0),
                    form.get(1).text(),
                    form.get(2).items().stream().map(Form::intValue).toList(),
                    form.get(3).items().stream().map(Form::intValue).toList(),
                    form.get(4).constant(Branching.class, "a way to branch"),
                    form.get(5));
        }
    }

    /** Reads the alist that the front end makes. */
    public static Program parse(Form description) {
        return new Program(
                description.entry("name").get(1).text(),
                description.entry("version").get(1).intValue(),
                description.entry("machine").from(1).stream().map(Form::text).toList(),
                Scratchpad.parse(description.entry("a-memory")),
                Scratchpad.parse(description.entry("b-memory")),
                description.entry("routines").from(1).stream()
                        .map(Routine::parse)
                        .toList());
    }

    public boolean hasIfu() {
        return machine.contains("IFU");
    }

    public int controlWords() {
        return machine.contains("XSQ") ? Addresses.LARGE_CMEM_WORDS : Addresses.CMEM_WORDS;
    }
}
