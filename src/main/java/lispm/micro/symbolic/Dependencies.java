package lispm.micro.symbolic;

import static lispm.micro.hardware.Field.ABUS;
import static lispm.micro.hardware.Field.ALU;
import static lispm.micro.hardware.Field.AMEM_READ_ADDR;
import static lispm.micro.hardware.Field.AMEM_WRITE_ADDR;
import static lispm.micro.hardware.Field.BBUS;
import static lispm.micro.hardware.Field.BMEM_READ_ADDR;
import static lispm.micro.hardware.Field.BMEM_WRITE_ADDR;
import static lispm.micro.hardware.Field.CONDITION;
import static lispm.micro.hardware.Field.CONDITION_USE;
import static lispm.micro.hardware.Field.LBUS_DEV;
import static lispm.micro.hardware.Field.MEM;
import static lispm.micro.hardware.Field.MULTIPLIER;
import static lispm.micro.hardware.Field.WRITE_AMEM;
import static lispm.micro.hardware.Field.WRITE_BMEM;
import static lispm.micro.hardware.Field.WRITE_LBUS_DEV;
import static lispm.micro.hardware.Field.WRITE_MAP;
import static lispm.micro.hardware.Field.XBUS;
import static lispm.micro.hardware.Field.YBUS;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lispm.micro.Form;
import lispm.micro.MicrocodeException;
import lispm.micro.hardware.Field;

/** The checks that each operand is routed: what must go with what in one statement. */
final class Dependencies {
    /** A field whose value matches a pattern needs one of some other fields. */
    private record Rule(Field field, Pattern values, List<Field> needed) {}

    private static final List<Rule> RULES = List.of(
            rule(ABUS, "AMEM", AMEM_READ_ADDR),
            rule(ABUS, "LBUS", LBUS_DEV),
            rule(BBUS, "BMEM", BMEM_READ_ADDR),
            rule(WRITE_AMEM, ".*", AMEM_WRITE_ADDR),
            rule(AMEM_WRITE_ADDR, ".*", WRITE_AMEM),
            rule(WRITE_BMEM, ".*", BMEM_WRITE_ADDR),
            rule(BMEM_WRITE_ADDR, ".*", WRITE_BMEM),
            rule(WRITE_BMEM, "XBUS", XBUS),
            rule(XBUS, "ABUS", ABUS),
            rule(XBUS, "BBUS", BBUS),
            rule(YBUS, "ABUS", ABUS),
            rule(YBUS, "BBUS", BBUS),
            rule(ALU, "(?!ALUB).*", XBUS),
            rule(ALU, "(?!XBUS|X[-+]1).*", YBUS),
            rule(MULTIPLIER, ".*X.*", XBUS),
            rule(MULTIPLIER, ".*Y", YBUS),
            rule(MEM, ".*-(PHYSICAL|DMA)", ABUS),
            rule(MEM, ".*-DMA", LBUS_DEV),
            rule(WRITE_MAP, ".*", ABUS),
            rule(CONDITION_USE, "(?!NONE).*", CONDITION),
            rule(CONDITION, "ALU-.*", ALU),
            rule(CONDITION, "ALUB-0|YBUS-31", YBUS),
            rule(CONDITION, "TYPE-CONDITION|CDR-CODE-.|CONDEMNED-TEMPORARY", ABUS),
            rule(CONDITION, "LBUS-DEV-COND", LBUS_DEV, WRITE_LBUS_DEV),
            rule(CONDITION, "MAP-LOAD-SUCCESSFUL", WRITE_MAP));

    private Dependencies() {}

    private static Rule rule(Field field, String values, Field... needed) {
        return new Rule(field, Pattern.compile(values), List.of(needed));
    }

    static void check(Statement statement) {
        for (Rule rule : RULES) {
            if (statement.has(rule.field())
                    && rule.needed().stream().noneMatch(statement::has)
                    && rule.values()
                            .matcher(statement.get(rule.field()).toString())
                            .matches()) {
                String needed = rule.needed().stream()
                        .map(field -> Form.symbol(field).text())
                        .collect(Collectors.joining(" or "));
                throw new MicrocodeException(Form.symbol(rule.field()) + " " + statement.get(rule.field())
                        + " needs something in the same microinstruction to set the field " + needed);
            }
        }
    }
}
