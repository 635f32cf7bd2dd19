package lispm.micro.host;

import java.util.List;
import java.util.Locale;
import lispm.micro.Form;

/** A function in the simulator's instruction set. Its constants are words of the Lisp heap, good until Lisp next runs. */
record Macrocode(List<Macrocode.Line> lines, List<Long> constants) {
    /** A macroinstruction, by its name in lower case. */
    record Line(String name, int operand) {
        static Line of(String name) {
            return new Line(name, 0);
        }
    }

    /** Each instruction is a name, or a list of a name and an operand. */
    static Macrocode parse(List<Form> instructions, List<Long> constants) {
        return new Macrocode(instructions.stream().map(Macrocode::line).toList(), constants);
    }

    private static Line line(Form instruction) {
        Form list = instruction instanceof Form.Name ? Form.list(instruction) : instruction;
        long operand = list.items().size() > 1 ? list.get(1).value() : 0;
        return new Line(
                list.get(0).text().toLowerCase(Locale.ROOT), Math.clamp(operand, Integer.MIN_VALUE, Integer.MAX_VALUE));
    }

    /** A function that hands its arguments to the host. */
    static Macrocode callingHost(long function) {
        return new Macrocode(
                List.of(Line.of("push-constant"), Line.of("call-host"), Line.of("return-value")), List.of(function));
    }

    Form listing() {
        return Form.list(lines.stream()
                .map(line -> Form.list(Form.symbol(line.name()), Form.of(line.operand())))
                .toList());
    }
}
