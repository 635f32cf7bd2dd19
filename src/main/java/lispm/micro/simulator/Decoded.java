package lispm.micro.simulator;

import lispm.micro.hardware.Controls.Abus;
import lispm.micro.hardware.Controls.Alu;
import lispm.micro.hardware.Controls.Bbus;
import lispm.micro.hardware.Controls.BmemInput;
import lispm.micro.hardware.Controls.ByteFunction;
import lispm.micro.hardware.Controls.CdrSource;
import lispm.micro.hardware.Controls.Condition;
import lispm.micro.hardware.Controls.ConditionUse;
import lispm.micro.hardware.Controls.Count;
import lispm.micro.hardware.Controls.Dispatch;
import lispm.micro.hardware.Controls.MapWrite;
import lispm.micro.hardware.Controls.Memory;
import lispm.micro.hardware.Controls.Multiplier;
import lispm.micro.hardware.Controls.Sequencer;
import lispm.micro.hardware.Controls.Special;
import lispm.micro.hardware.Controls.Speed;
import lispm.micro.hardware.Controls.TypeSource;
import lispm.micro.hardware.Controls.Xbus;
import lispm.micro.hardware.Controls.Ybus;
import lispm.micro.hardware.DataType;
import lispm.micro.hardware.Field;
import lispm.micro.hardware.Microinstruction;
import lispm.micro.hardware.TypeMap;
import org.jspecify.annotations.Nullable;

/** A microinstruction spread out for speed, with the address of everything that can follow it. */
final class Decoded {
    /** The value of a numeric field that is absent. */
    static final int NONE = -1;

    /** Where control can go. A skip goes to {@code next} when its condition is true. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Exits(int next, int skipped, int returnTo, int[] handlers, int[] dispatch) {}

    final int address;
    final Microinstruction instruction;
    final Exits exits;
    final int[] typeMap;

    final Abus abus;
    final int amemRead;
    final Bbus bbus;
    final int bmemRead;
    final Xbus xbus;
    final Ybus ybus;
    final boolean deposits;
    final int rotation;
    final int size;
    final Alu alu;
    final CdrSource cdrSource;
    final TypeSource typeSource;
    final int pointerType;

    final int amemWrite;
    final int bmemWrite;
    final boolean bmemFromXbus;
    final int stackCount;
    final Memory memory;
    final Special special;
    final @Nullable Multiplier multiplier;
    final @Nullable MapWrite mapWrite;
    final int device;
    final boolean writesDevice;
    final int wakeup;
    final int taskState;

    final Condition condition;
    final ConditionUse conditionUse;
    final Dispatch dispatch;
    final Sequencer sequencer;
    final int nanoseconds;

    /** These let the common microinstruction skip the rare tests. */
    final boolean mayTrap;

    final boolean hasRareEffect;

    boolean isBreakpoint;

    Decoded(int address, Microinstruction instruction, TypeMap map, Exits exits) {
        this.address = address;
        this.instruction = instruction;
        this.exits = exits;
        typeMap = map.entries().stream().mapToInt(Integer::intValue).toArray();

        abus = instruction.has(Field.READ_LBUS_DEV) ? Abus.LBUS : instruction.get(Field.ABUS, Abus.class);
        amemRead = instruction.get(Field.AMEM_READ_ADDR);
        bbus = instruction.get(Field.BBUS, Bbus.class);
        bmemRead = instruction.get(Field.BMEM_READ_ADDR);
        xbus = instruction.get(Field.XBUS, Xbus.class);
        ybus = instruction.get(Field.YBUS, Ybus.class);
        deposits = instruction.get(Field.BYTE_FUNC, ByteFunction.class) == ByteFunction.DPB;
        rotation = instruction.get(Field.BYTE_ROTATION);
        size = instruction.get(Field.BYTE_SIZE);
        alu = instruction.get(Field.ALU, Alu.class);
        TypeSource operand = operand(alu, xbus, ybus);
        CdrSource cdr = instruction.get(Field.CDR_SOURCE, CdrSource.class);
        cdrSource = cdr != CdrSource.OPERAND ? cdr : cdrOf(operand);
        typeSource =
                instruction.has(Field.TYPE_SOURCE) ? instruction.get(Field.TYPE_SOURCE, TypeSource.class) : operand;
        pointerType = instruction.has(Field.POINTER_TYPE)
                ? instruction.get(Field.POINTER_TYPE, DataType.class).code()
                : NONE;

        amemWrite = first(instruction, Field.AMEM_WRITE_ADDR);
        bmemWrite = first(instruction, Field.BMEM_WRITE_ADDR, Field.HIGH_BMEM_WRITE_ADDR);
        bmemFromXbus = instruction.get(Field.WRITE_BMEM, BmemInput.class) == BmemInput.XBUS;
        stackCount = switch (instruction.get(Field.COUNT_STACK_POINTER, Count.class)) {
            case NONE -> 0;
            case INCREMENT -> 1;
            case DECREMENT -> -1;
        };
        memory = instruction.get(Field.MEM, Memory.class);
        special = instruction.get(Field.SPEC, Special.class);
        multiplier = instruction.has(Field.MULTIPLIER) ? instruction.get(Field.MULTIPLIER, Multiplier.class) : null;
        mapWrite = instruction.has(Field.WRITE_MAP) ? instruction.get(Field.WRITE_MAP, MapWrite.class) : null;
        device = Math.max(0, first(instruction, Field.WRITE_LBUS_DEV, Field.LBUS_DEV, Field.READ_LBUS_DEV));
        writesDevice = instruction.has(Field.WRITE_LBUS_DEV);
        wakeup = first(instruction, Field.WAKEUP_TASK);
        taskState = first(instruction, Field.WRITE_TASK_STATE);

        condition = instruction.get(Field.CONDITION, Condition.class);
        conditionUse = instruction.get(Field.CONDITION_USE, ConditionUse.class);
        dispatch = instruction.get(Field.DISPATCH, Dispatch.class);
        sequencer = instruction.get(Field.SEQUENCER, Sequencer.class);
        nanoseconds = instruction.get(Field.SPEED, Speed.class).nanoseconds();

        mayTrap = map.uses(~TypeMap.CONDITION)
                || alu.checksOverflow()
                || conditionUse.compareTo(ConditionUse.SKIP) > 0
                || special == Special.SKIP_INSTRUCTION;
        hasRareEffect = multiplier != null
                || mapWrite != null
                || writesDevice
                || wakeup != NONE
                || taskState != NONE
                || abus.advances();
    }

    private static int first(Microinstruction instruction, Field... fields) {
        for (Field field : fields) {
            if (instruction.has(field)) {
                return instruction.get(field);
            }
        }
        return NONE;
    }

    /** Where tags come from if nothing sets them. A product or a crock is a fixnum. */
    private static TypeSource operand(Alu alu, Xbus xbus, Ybus ybus) {
        boolean usesY = alu.usesY() && alu != Alu.MERGE;
        if ((alu.usesX() && xbus == Xbus.ABUS) || (usesY && ybus == Ybus.ABUS)) {
            return TypeSource.ABUS;
        }
        return (alu.usesX() ? xbus == Xbus.BBUS : ybus == Ybus.BBUS) ? TypeSource.BBUS : TypeSource.DTP_FIX;
    }

    private static CdrSource cdrOf(TypeSource operand) {
        return switch (operand) {
            case ABUS -> CdrSource.ABUS;
            case BBUS -> CdrSource.BBUS;
            default -> CdrSource.CDR_NEXT;
        };
    }
}
