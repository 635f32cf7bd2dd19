package lispm.micro.host;

import static lispm.memory.Word.NIL;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import lispm.data.Check;
import lispm.data.Lists;
import lispm.micro.Form;
import lispm.micro.MicrocodeException;
import lispm.micro.hardware.Macroinstruction;
import org.jspecify.annotations.Nullable;

/** The macroinstructions that DEFOPCODE has declared, by name and by the Lisp functions that they implement. */
final class InstructionSet {
    /** An instruction's use as a function. It takes its last argument from the stack or else by an address. */
    record Use(String instruction, boolean isAddressed, int values, boolean smashesStack, boolean isStandard) {}

    private record Opcode(int number, int leastOperand, int mostOperand) {}

    /** The symbol is interned, and so does not move. */
    private record Call(long symbol, int arguments) {}

    private final Map<String, Opcode> opcodes = new HashMap<>();
    private final Map<Call, Use> uses = new HashMap<>();

    /** Each entry is (name number format smashes-stack-p standard-p (function arguments values)...). */
    InstructionSet(long entries) {
        for (long entry : Forms.elements(entries)) {
            Form form = Forms.of(entry);
            String name = form.get(0).text().toLowerCase(Locale.ROOT);
            Form format = form.get(2);
            opcodes.put(name, opcode(form.get(1).intValue(), format));
            boolean isAddressed = format.is("address-operand");
            for (long function :
                    Forms.elements(isAddressed || format.is("no-operand") ? Lists.nthcdr(5, entry) : NIL)) {
                Use use = new Use(
                        name,
                        isAddressed,
                        (int) Check.count(Lists.nth(2, function)),
                        form.get(3).is("t"),
                        form.get(4).is("t"));
                uses.merge(
                        new Call(Lists.car(function), (int) Check.count(Lists.cadr(function))),
                        use,
                        (first, second) -> first.isAddressed() ? second : first);
            }
        }
    }

    private static Opcode opcode(int number, Form format) {
        return switch (format.text()) {
            case "NO-OPERAND" -> new Opcode(number, 0, 0);
            case "SIGNED-IMMEDIATE-OPERAND", "SIGNED-PC-RELATIVE" -> new Opcode(number, Byte.MIN_VALUE, Byte.MAX_VALUE);
            case "10-BIT-IMMEDIATE-OPERAND" -> new Opcode(number, 0, 01777);
            default -> new Opcode(number, 0, Macroinstruction.OPERAND_MASK);
        };
    }

    @Nullable
    Use use(long symbol, int arguments) {
        return uses.get(new Call(symbol, arguments));
    }

    int encode(Macrocode.Line line) {
        Opcode opcode = opcodes.get(line.name());
        if (opcode == null) {
            throw new MicrocodeException("No DEFOPCODE declares the instruction " + Form.symbol(line.name()));
        }
        if (line.operand() < opcode.leastOperand() || line.operand() > opcode.mostOperand()) {
            throw new MicrocodeException("The operand of " + Form.symbol(line.name()) + " is from "
                    + opcode.leastOperand() + " to " + opcode.mostOperand() + ", not " + line.operand());
        }
        return Macroinstruction.of(
                opcode.number(), line.operand() < 0 ? line.operand() & Macroinstruction.OPERAND_MASK : line.operand());
    }
}
