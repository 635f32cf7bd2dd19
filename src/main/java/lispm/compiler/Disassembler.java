package lispm.compiler;

import lispm.data.Symbols;
import lispm.machine.Fef;
import lispm.machine.Instruction;
import lispm.machine.Instruction.Address;
import lispm.machine.Instruction.Destination;
import lispm.machine.Opcode;
import lispm.machine.Primitive;
import lispm.memory.Word;
import lispm.syntax.CharacterSet;
import lispm.syntax.Printer;

/** Lists a FEF's macrocode in the form that the manual's assembly-language chapter explains. Addresses are octal. */
public final class Disassembler {
    private static final int COMMENT_COLUMN = 32;

    private final long fef;
    private final Instruction[] instructions;

    /** Instructions are numbered as if they followed the constants, two to a word. */
    private final int origin;

    private Disassembler(long fef) {
        this.fef = fef;
        this.instructions = Fef.instructions(fef);
        this.origin = 2 * Fef.words(fef);
    }

    /** The listing, as character codes. Printing constants may call Lisp. */
    public static String listing(long fef) {
        Disassembler disassembler = new Disassembler(fef);
        StringBuilder listing = new StringBuilder(disassembler.optionalArguments());
        for (int pc = 0; pc < disassembler.instructions.length; pc++) {
            listing.append(disassembler.line(pc)).append(CharacterSet.RETURN);
        }
        return listing.toString();
    }

    /** Says where the code that gives each optional argument its default ends. */
    private String optionalArguments() {
        StringBuilder summary = new StringBuilder();
        for (int pc = 1; pc < instructions.length; pc++) {
            if (instructions[pc].opcode() == Opcode.BR_SUPPLIED) {
                int argument = instructions[pc - 1].offset();
                summary.append("Arg " + argument + " (" + Printer.text(Fef.variableName(fef, argument), true) + ")")
                        .append(" is optional, "
                                + (isBoundAt(instructions[pc].operand(), argument) ? "special," : "local,"))
                        .append(CharacterSet.RETURN)
                        .append("  initialized by the code up to pc " + place(instructions[pc].operand()) + ".")
                        .append(CharacterSet.RETURN);
            }
        }
        return summary.toString();
    }

    private boolean isBoundAt(int pc, int argument) {
        return pc + 1 < instructions.length
                && instructions[pc + 1].opcode() == Opcode.BIND_POP
                && Fef.constant(fef, instructions[pc + 1].offset()) == Fef.variableName(fef, argument);
    }

    private String place(int pc) {
        return Integer.toOctalString(origin + pc);
    }

    private String line(int pc) {
        Instruction instruction = instructions[pc];
        String start = place(pc) + " ";
        Opcode opcode = instruction.opcode();
        String head = start + opcode.mnemonic() + " ";
        return switch (opcode.format()) {
            case CALL ->
                withAddress(
                        instruction.destination() == Destination.VALUES
                                ? start + "(MISC) %" + opcode.mnemonic() + "-MULT-VALUE"
                                        + (makesList(pc) ? "-LIST " : " ")
                                : head + destination(instruction) + " ",
                        instruction.address());
            case UNARY -> withAddress(head + destination(instruction) + " ", instruction.address());
            case BINARY, COMPARISON, UPDATE, ADDRESS -> withAddress(head, instruction.address());
            case BRANCH -> head + place(instruction.operand());
            case MISCELLANEOUS -> head + misc(instruction) + " " + destination(instruction);
            case COUNT ->
                head
                        + Integer.toString(instruction.operand(), opcode == Opcode.PUSH_NUMBER ? 8 : 10)
                        + switch (opcode) {
                            case UNBIND -> instruction.operand() == 1 ? " binding" : " bindings";
                            case PUSH_NUMBER -> "";
                            default -> instruction.operand() == 1 ? " value" : " values";
                        };
        };
    }

    /** Whether the values of the call that is opened at an instruction are made into a list. */
    private boolean makesList(int opener) {
        int pc = opener;
        int open = 0;
        do {
            Instruction instruction = instructions[pc++];
            Opcode opcode = instruction.opcode();
            boolean hasDestination = opcode.format() == Opcode.Format.CALL
                    || opcode.format() == Opcode.Format.UNARY
                    || opcode == Opcode.MISC;
            open += (opcode == Opcode.CALL ? 1 : 0)
                    - (hasDestination && instruction.destination() == Destination.LAST && pc > opener + 1 ? 1 : 0);
        } while (open > 0 && pc < instructions.length);
        return pc < instructions.length
                && instructions[pc].opcode() == Opcode.MISC
                && primitive(instructions[pc]).name().equals("si:%value-list");
    }

    private Primitive primitive(Instruction misc) {
        return Primitive.of(Fef.constant(fef, misc.offset()));
    }

    private String misc(Instruction instruction) {
        Primitive primitive = primitive(instruction);
        String name = primitive.name().equals("lexpr-funcall") ? "%SPREAD" : Symbols.name(primitive.symbol());
        int count = instruction.argumentCount();
        if (name.equals("VALUES") && instruction.destination() == Destination.RETURN) {
            return count == 2 || count == 3 ? "%RETURN-" + count : "%RETURN-N (" + Integer.toOctalString(count) + ")";
        }
        return primitive.has(Primitive.HAS_REST) ? name + " (" + Integer.toOctalString(count) + ")" : name;
    }

    private static String destination(Instruction instruction) {
        return "D-" + instruction.destination();
    }

    private String withAddress(String head, Address address) {
        String offset = "|" + Integer.toOctalString(address.offset());
        return switch (address.base()) {
            case FEF -> commented(head + "FEF" + offset, "'", Fef.constant(fef, address.offset()));
            case VALUE -> commented(head + "FEF" + offset, "", Fef.constant(fef, address.offset()));
            case FUNCTION -> commented(head + "FEF" + offset, "#'", Fef.constant(fef, address.offset()));
            case ARG, ARG_CELL -> variable(head + "ARG" + offset, address.offset());
            case LOCAL, LOCAL_CELL ->
                variable(head + "LOCAL" + offset, Fef.shape(fef).spreadArguments() + address.offset());
            case CONSTANT -> head + "'" + Printer.text(address.standardConstant(), true);
            case PDL_POP -> head + "PDL-POP";
            case PDL, CLOSURE -> head + address.base() + offset;
        };
    }

    private String variable(String text, int index) {
        long name = Fef.variableName(fef, index);
        return name == Word.NIL ? text : commented(text, "", name);
    }

    private static String commented(String text, String prefix, long object) {
        return text + " ".repeat(Math.max(1, COMMENT_COLUMN - text.length())) + ";" + prefix
                + Printer.text(object, true);
    }
}
