package lispm.micro.hardware;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lispm.micro.Form;
import lispm.micro.hardware.Controls.Alu;
import lispm.micro.hardware.Controls.Base;

/** The symbolic values of each kind of field, in the order of their codes. */
public final class Domain {
    /** The rotation or size that comes from its register. */
    public static final int FROM_REGISTER = 32;

    /** The rotation or size that comes from the macroinstruction. */
    public static final int FROM_MACROCODE = 33;

    /** After the absolute addresses of A memory, each base register has this many, for the offsets of a signed byte. */
    public static final int OFFSETS = 256;

    public static final int SUBDEVICES = 32;

    private Domain() {}

    static List<Form> choices(Enum<?>[] constants) {
        return Arrays.stream(constants).map(Form::symbol).toList();
    }

    static List<Form> aluFunctions() {
        return Arrays.stream(Alu.values()).map(alu -> Form.symbol(alu.symbol())).toList();
    }

    static List<Form> numbers(int count) {
        return IntStream.range(0, count).mapToObj(Form::of).toList();
    }

    static List<Form> rotations() {
        return Stream.concat(numbers(Integer.SIZE).stream(), Stream.of(Form.symbol("byte-r"), Form.symbol("macro")))
                .toList();
    }

    /** The whole word comes first, since it is the default. */
    static List<Form> sizes() {
        List<Form> sizes = new ArrayList<>(numbers(Integer.SIZE));
        sizes.set(0, Form.of(Integer.SIZE));
        sizes.addAll(List.of(Form.symbol("byte-s"), Form.symbol("macro")));
        return sizes;
    }

    static List<Form> amemAddresses() {
        List<Form> addresses = new ArrayList<>(numbers(Addresses.AMEM_WORDS));
        for (Base base : List.of(Base.STACK_POINTER, Base.FRAME_POINTER, Base.XBAS)) {
            for (int offset = 0; offset < OFFSETS; offset++) {
                addresses.add(Form.list(Form.symbol(base), Form.of((byte) offset)));
            }
        }
        addresses.add(Form.list(Form.symbol(Base.MACROCODE)));
        return addresses;
    }

    static List<Form> devices() {
        return IntStream.range(0, Addresses.LBUS_DEVICES)
                .mapToObj(device -> Form.list(Form.of(device / SUBDEVICES), Form.of(device % SUBDEVICES)))
                .toList();
    }
}
