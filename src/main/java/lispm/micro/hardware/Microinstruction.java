package lispm.micro.hardware;

import java.math.BigInteger;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;
import lispm.micro.Form;
import lispm.micro.MicrocodeException;

/** Fields that fit in one microinstruction, each with the index of its value. Defaults are left out. */
public record Microinstruction(Map<Field, Integer> fields) {
    public static final int BYTES = 14;
    public static final Microinstruction EMPTY = new Microinstruction(Map.of());

    /** Sets a field, unless another has the bits. */
    public Microinstruction with(Field field, int index) {
        Map<Field, Integer> changed = new EnumMap<>(Field.class);
        changed.putAll(fields);
        changed.remove(field);
        if (field.code(index) != 0) {
            changed.forEach((other, otherIndex) -> {
                if (other.slot() == field.slot()) {
                    throw new MicrocodeException(describe(other, otherIndex) + " conflicts with "
                            + describe(field, index) + ": they need the same bits of the microinstruction");
                }
            });
            changed.put(field, index);
        }
        return new Microinstruction(changed);
    }

    public Microinstruction with(Field field, Enum<?> choice) {
        return with(field, choice.ordinal());
    }

    public boolean has(Field field) {
        return fields.containsKey(field);
    }

    public int get(Field field) {
        return fields.getOrDefault(field, 0);
    }

    public <E extends Enum<E>> E get(Field field, Class<E> choices) {
        return choices.getEnumConstants()[get(field)];
    }

    public BigInteger encode() {
        int[] codes = new int[Slot.values().length];
        fields.forEach((field, index) -> codes[field.slot().ordinal()] = field.code(index));
        BigInteger bits = BigInteger.ZERO;
        int position = 0;
        for (Slot slot : Slot.values()) {
            bits = bits.or(BigInteger.valueOf(codes[slot.ordinal()]).shiftLeft(position));
            position += slot.width();
        }
        return bits;
    }

    public static Microinstruction decode(BigInteger bits) {
        Map<Field, Integer> fields = new EnumMap<>(Field.class);
        int position = 0;
        for (Slot slot : Slot.values()) {
            int code = bits.shiftRight(position).intValue() & (1 << slot.width()) - 1;
            if (code != 0) {
                Field field = fieldOf(slot, code);
                fields.put(field, field.indexOfCode(code));
            }
            position += slot.width();
        }
        return new Microinstruction(fields);
    }

    private static Field fieldOf(Slot slot, int code) {
        for (Field field : Field.values()) {
            if (field.slot() == slot && field.indexOfCode(code) >= 0) {
                return field;
            }
        }
        throw new MicrocodeException(
                "a microinstruction has the meaningless code " + code + " for " + Form.symbol(slot));
    }

    private static String describe(Field field, int index) {
        return Form.symbol(field) + " " + (field == Field.NEXT_ADDRESS ? Addresses.octal(index) : field.value(index));
    }

    @Override
    public String toString() {
        return fields.entrySet().stream()
                .map(entry -> describe(entry.getKey(), entry.getValue()))
                .collect(Collectors.joining(", "));
    }
}
