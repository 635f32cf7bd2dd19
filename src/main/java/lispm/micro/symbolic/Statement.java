package lispm.micro.symbolic;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lispm.micro.Form;
import lispm.micro.MicrocodeException;
import lispm.micro.hardware.Field;

/** A symbolic microinstruction as it was written: values for fields of the hardware, and for those that only tools see. */
record Statement(Map<Field, Form> fields, Map<Note, Form> notes) {
    /** The fields that take no bits of their own. A clause is a routine's name, (DROP-THROUGH), or primitive microcode. */
    enum Note {
        /** The clause for a jump or a call, or for a skip whose condition is true. */
        TARGET,
        FALSE_TARGET,
        RETURN_TO,
        SKIP_RETURN_TO,
        TRAP_HANDLER,
        /** A table is its size, then lists of cues and a clause. */
        TRAP_TABLE,
        DISPATCH_TABLE,
        TYPE_MAP,
        TYPE_ERROR,
        ERROR_CODE,
        MEMORY_TIMING
    }

    private static final Map<Form, Field> FIELDS = Stream.of(Field.values())
            .filter(field -> !field.isPhysical())
            .collect(Collectors.toMap(Form::symbol, Function.identity()));

    static Statement parse(Form form) {
        if (!form.startsWith("microinstruction") || form.items().size() % 2 == 0) {
            throw new MicrocodeException(form + " is not a statement with a value for each field");
        }
        Statement statement = new Statement(new EnumMap<>(Field.class), new EnumMap<>(Note.class));
        List<Form> items = form.items();
        for (int i = 1; i < items.size(); i += 2) {
            Form name = items.get(i);
            Form value = items.get(i + 1);
            Field field = FIELDS.get(name);
            Form earlier = field != null
                    ? statement.fields.put(field, value)
                    : statement.notes.put(name.constant(Note.class, "a field of the microinstruction"), value);
            if (earlier != null && !earlier.equals(value)) {
                throw new MicrocodeException(name + " " + earlier + " conflicts with " + name + " " + value);
            }
        }
        return statement;
    }

    boolean has(Field field) {
        return fields.containsKey(field);
    }

    boolean has(Note note) {
        return notes.containsKey(note);
    }

    Form get(Field field) {
        return Objects.requireNonNullElse(fields.get(field), Form.nil());
    }

    Form get(Note note) {
        return Objects.requireNonNullElse(notes.get(note), Form.nil());
    }
}
