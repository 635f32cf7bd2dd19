package lispm.micro.symbolic;

import java.util.List;
import java.util.stream.Stream;
import lispm.micro.Form;
import lispm.micro.MicrocodeException;
import lispm.micro.hardware.Addresses;
import lispm.micro.hardware.Card;
import lispm.micro.hardware.Controls.Sequencer;
import lispm.micro.hardware.Controls.Speed;
import lispm.micro.hardware.Field;
import lispm.micro.hardware.Microinstruction;
import lispm.micro.hardware.TypeMap;
import lispm.micro.symbolic.Statement.Note;
import org.jspecify.annotations.Nullable;

/** Fits a statement's fields into the bits that they share, choosing where there are two ways to encode one. */
final class Lowering {
    private final Statement statement;
    private Microinstruction instruction = Microinstruction.EMPTY.with(Field.SEQUENCER, Sequencer.JUMP);
    private @Nullable Card card;

    private Lowering(Statement statement) {
        this.statement = statement;
    }

    static Operation lower(Statement statement) {
        Dependencies.check(statement);
        Lowering lowering = new Lowering(statement);
        statement.fields().forEach(lowering::lower);
        List<Form> errors = Stream.of(Note.TYPE_ERROR, Note.ERROR_CODE)
                .filter(statement::has)
                .map(statement::get)
                .map(code -> Form.list(code.items()))
                .toList();
        return new Operation(
                lowering.instruction,
                constant(statement.get(Field.AMEM_READ_ADDR)),
                constant(statement.get(Field.BMEM_READ_ADDR)),
                statement.has(Note.TYPE_MAP) ? TypeMap.parse(statement.get(Note.TYPE_MAP)) : TypeMap.NONE,
                lowering.card,
                errors);
    }

    private static @Nullable Form constant(Form address) {
        return address.startsWith("constant") ? address.get(1) : null;
    }

    private void lower(Field field, Form value) {
        switch (field) {
            case AMEM_READ_ADDR, BMEM_READ_ADDR -> set(field, constant(value) == null ? value : Form.of(0));
            case BMEM_WRITE_ADDR ->
                set(value.value() < Addresses.LOW_BMEM_WORDS ? field : Field.HIGH_BMEM_WRITE_ADDR, value);
            case TYPE_SOURCE -> set(isPointerType(value) ? Field.POINTER_TYPE : field, value);
            case SPEED -> set(field, value.is("slow") ? Form.symbol(Speed.SLOW_SECOND_HALF) : value);
            case ABUS -> set(field, readsDeviceBySource() ? Form.symbol("amem") : value);
            case LBUS_DEV -> {
                if (readsDeviceBySource() || !value.equals(statement.get(Field.WRITE_LBUS_DEV))) {
                    setDevice(readsDeviceBySource() ? Field.READ_LBUS_DEV : field, value);
                }
            }
            case WRITE_LBUS_DEV -> setDevice(field, value);
            case SPEC, SEQUENCER -> {
                if (value.is("link") || value.is("successor") || value.is("call-successor")) {
                    throw new MicrocodeException(
                            "only the linker may give " + Form.symbol(field) + " the value " + value);
                }
                set(field, value);
            }
            default -> set(field, value);
        }
    }

    private static boolean isPointerType(Form source) {
        return source.text().startsWith("DTP-") && !source.is("dtp-fix") && !source.is("dtp-float");
    }

    /** The loader can patch a card's slot only where the address of a write of A memory goes. */
    private boolean readsDeviceBySource() {
        return statement.get(Field.ABUS).is("lbus")
                && statement.get(Field.LBUS_DEV).get(0) instanceof Form.Int;
    }

    private void setDevice(Field field, Form device) {
        if (device.get(0) instanceof Form.Int) {
            set(field, device);
        } else {
            card = device.get(0).constant(Card.class, "a card that the loader can find");
            set(field, Form.list(Form.of(0), device.get(1)));
        }
    }

    private void set(Field field, Form value) {
        instruction = instruction.with(field, field.indexOf(value));
    }
}
