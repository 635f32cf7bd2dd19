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

/** Lists a FEF's macrocode in the form that the manual's assembly-language chapter explains. Numbers are octal. */
public final class Disassembler {
    private static final int COMMENT_COLUMN = 32;

    private final long fef;

    /** Instructions are numbered as if they followed the constants, two to a word. */
    private final int origin;

    private Disassembler(long fef) {
        this.fef = fef;
        this.origin = 2 * Fef.words(fef);
    }

    /** The listing, as character codes. Printing constants may call Lisp. */
    public static String listing(long fef) {
        Disassembler disassembler = new Disassembler(fef);
        StringBuilder listing = new StringBuilder();
        Instruction[] instructions = Fef.instructions(fef);
        for (int pc = 0; pc < instructions.length; pc++) {
            listing.append(disassembler.line(disassembler.place(pc) + " ", instructions[pc]))
                    .append(CharacterSet.RETURN);
        }
        return listing.toString();
    }

    private String place(int pc) {
        return Integer.toOctalString(origin + pc);
    }

    private String line(String start, Instruction instruction) {
        Opcode opcode = instruction.opcode();
        String head = start + opcode.mnemonic() + " ";
        return switch (opcode.format()) {
            case CALL ->
                withAddress(
                        instruction.destination() == Destination.VALUES
                                ? start + "(MISC) %CALL-MULT-VALUE "
                                : head + destination(instruction) + " ",
                        instruction.address());
            case UNARY -> withAddress(head + destination(instruction) + " ", instruction.address());
            case BINARY, COMPARISON, UPDATE, ADDRESS -> withAddress(head, instruction.address());
            case BRANCH -> head + place(instruction.operand());
            case MISCELLANEOUS -> head + misc(instruction) + " " + destination(instruction);
            case COUNT ->
                head
                        + Integer.toOctalString(instruction.operand())
                        + switch (opcode) {
                            case UNBIND -> instruction.operand() == 1 ? " binding" : " bindings";
                            case PUSH_NUMBER -> "";
                            default -> instruction.operand() == 1 ? " value" : " values";
                        };
        };
    }

    private String misc(Instruction instruction) {
        Primitive primitive = Primitive.of(Fef.constant(fef, instruction.offset()));
        String name = Symbols.name(primitive.symbol());
        return primitive.has(Primitive.HAS_REST)
                ? name + " (" + Integer.toOctalString(instruction.argumentCount()) + ")"
                : name;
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
