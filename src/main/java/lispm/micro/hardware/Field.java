package lispm.micro.hardware;

import static lispm.micro.hardware.Domain.choices;
import static lispm.micro.hardware.Domain.numbers;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lispm.micro.Form;
import lispm.micro.MicrocodeException;

/**
 * The microinstruction, stated once. The checker, the encoder, the decoder, the listings and the simulator all work
 * from this table.
 *
 * <p>A field has a list of symbolic values, and takes a run of the codes of a {@link Slot}. The code zero is a default
 * and claims nothing. Two fields conflict when both have another code for the same slot.
 */
@SuppressWarnings("ImmutableEnumChecker") // The collections are unmodifiable copies.
public enum Field {
    ABUS(Slot.A_SOURCE, 0, choices(Controls.Abus.values())),
    AMEM_READ_ADDR(Slot.A_SOURCE, 1024, Domain.amemAddresses()),
    /** The back end's form of a read of a device, when the same cycle writes A memory. */
    READ_LBUS_DEV(Slot.A_SOURCE, 6144, Domain.devices()),
    BBUS(Slot.B_SOURCE, 0, choices(Controls.Bbus.values())),
    BMEM_READ_ADDR(Slot.B_SOURCE, 4, numbers(Addresses.BMEM_WORDS)),

    XBUS(Slot.XBUS, 0, choices(Controls.Xbus.values())),
    YBUS(Slot.YBUS, 0, choices(Controls.Ybus.values())),
    BYTE_FUNC(Slot.BYTE_FUNCTION, 0, choices(Controls.ByteFunction.values())),
    BYTE_ROTATION(Slot.ROTATION, 0, Domain.rotations()),
    BYTE_SIZE(Slot.SIZE, 0, Domain.sizes()),
    ALU(Slot.ALU, 0, Domain.aluFunctions()),
    MULTIPLIER(Slot.SPECIAL, 24, choices(Controls.Multiplier.values())),
    CDR_SOURCE(Slot.CDR, 0, choices(Controls.CdrSource.values())),
    TYPE_SOURCE(Slot.TYPE, 0, choices(Controls.TypeSource.values())),
    /** The back end's form of a type source that names all six bits. */
    POINTER_TYPE(Slot.ROTATION, 34, choices(DataType.values())),

    WRITE_AMEM(Slot.A_DESTINATION, 0, List.of(Form.symbol("obus"))),
    AMEM_WRITE_ADDR(Slot.A_DESTINATION, 1024, Domain.amemAddresses()),
    WRITE_BMEM(Slot.B_INPUT, 0, choices(Controls.BmemInput.values())),
    BMEM_WRITE_ADDR(Slot.B_DESTINATION, 1, numbers(Addresses.LOW_BMEM_WORDS)),
    /** The back end's form of a write of the rest of B memory. */
    HIGH_BMEM_WRITE_ADDR(Slot.A_DESTINATION, 256, numbers(Addresses.BMEM_WORDS)),
    COUNT_STACK_POINTER(Slot.STACK, 0, choices(Controls.Count.values())),

    MEM(Slot.MEMORY, 0, choices(Controls.Memory.values())),
    WRITE_MAP(Slot.SIZE, 34, choices(Controls.MapWrite.values())),
    LBUS_DEV(Slot.A_DESTINATION, 6144, Domain.devices()),
    WRITE_LBUS_DEV(Slot.A_DESTINATION, 7168, Domain.devices()),
    WAKEUP_TASK(Slot.SIZE, 40, numbers(8)),
    WRITE_TASK_STATE(Slot.SIZE, 48, numbers(Addresses.TASKS)),
    SPEC(Slot.SPECIAL, 0, choices(Controls.Special.values())),
    SPEED(Slot.SPEED, 0, choices(Controls.Speed.values())),

    TYPE_MAP_SELECT(Slot.TYPE_MAP, 0, numbers(Addresses.TYPE_MAPS)),
    CONDITION(Slot.CONDITION, 0, choices(Controls.Condition.values())),
    CONDITION_USE(Slot.CONDITION_USE, 0, choices(Controls.ConditionUse.values())),
    DISPATCH(Slot.DISPATCH, 0, choices(Controls.Dispatch.values())),
    SEQUENCER(Slot.SEQUENCER, 0, choices(Controls.Sequencer.values())),
    NEXT_ADDRESS(Slot.NEXT_ADDRESS, 0, numbers(Addresses.LARGE_CMEM_WORDS));

    private final Slot slot;
    private final int firstCode;
    private final List<Form> values;
    private final Map<Form, Integer> indices = new HashMap<>();

    Field(Slot slot, int firstCode, List<Form> values) {
        this.slot = slot;
        this.firstCode = firstCode;
        this.values = List.copyOf(values);
    }

    public Slot slot() {
        return slot;
    }

    /** The number of values. */
    public int size() {
        return values.size();
    }

    public int code(int index) {
        return firstCode + index;
    }

    /** The index of the value that a code of the slot stands for, or -1 if the code is another field's. */
    int indexOfCode(int code) {
        return code >= firstCode && code < firstCode + size() ? code - firstCode : -1;
    }

    public Form value(int index) {
        return values.get(index);
    }

    public synchronized int indexOf(Form value) {
        for (int index = indices.size(); index < size(); index++) {
            indices.put(values.get(index), index);
        }
        Integer index = indices.get(value);
        if (index == null) {
            throw new MicrocodeException(value + " is not a value of the field " + Form.symbol(this));
        }
        return index;
    }

    /** Whether only the back end and the linker set this field. */
    public boolean isPhysical() {
        return switch (this) {
            case READ_LBUS_DEV, POINTER_TYPE, HIGH_BMEM_WRITE_ADDR, TYPE_MAP_SELECT, NEXT_ADDRESS -> true;
            default -> false;
        };
    }
}
