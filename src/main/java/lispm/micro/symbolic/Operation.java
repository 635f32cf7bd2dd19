package lispm.micro.symbolic;

import java.util.List;
import lispm.micro.Form;
import lispm.micro.hardware.Card;
import lispm.micro.hardware.Controls.Alu;
import lispm.micro.hardware.Controls.ConditionUse;
import lispm.micro.hardware.Controls.Sequencer;
import lispm.micro.hardware.Field;
import lispm.micro.hardware.Microinstruction;
import lispm.micro.hardware.TypeMap;
import org.jspecify.annotations.Nullable;

/**
 * All that a statement does, but not where it goes. Its constants and type map have no addresses yet.
 *
 * @param errors its entries in the error table; that for a trap by the type map comes first
 */
public record Operation(
        Microinstruction instruction,
        @Nullable Form amemConstant,
        @Nullable Form bmemConstant,
        TypeMap typeMap,
        @Nullable Card card,
        List<Form> errors) {

    public Sequencer sequencer() {
        return instruction.get(Field.SEQUENCER, Sequencer.class);
    }

    public boolean skips() {
        return instruction.get(Field.CONDITION_USE, ConditionUse.class) == ConditionUse.SKIP;
    }

    /** Whether it can take a trap whose handler is not at a fixed address. */
    public boolean needsHandler() {
        return (instruction.has(Field.CONDITION_USE) && !skips())
                || instruction.get(Field.ALU, Alu.class).checksOverflow()
                || typeMap.uses(TypeMap.HANDLER | TypeMap.FIXNUM_BBUS);
    }
}
