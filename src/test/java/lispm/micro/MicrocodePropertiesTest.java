package lispm.micro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lispm.micro.file.MicFile;
import lispm.micro.hardware.Card;
import lispm.micro.hardware.Field;
import lispm.micro.hardware.Macroinstruction;
import lispm.micro.hardware.Microinstruction;
import lispm.micro.hardware.Slot;
import lispm.micro.link.Image;
import lispm.micro.link.Linker;
import lispm.micro.simulator.Microcode;
import lispm.micro.simulator.Place;
import lispm.micro.simulator.Simulator;
import lispm.micro.symbolic.Program;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Encoding, linking and writing a file must not change what microcode does. */
class MicrocodePropertiesTest {
    @Example
    void everyValueOfEveryFieldSurvivesFourteenBytes() {
        assertThat(Arrays.stream(Slot.values()).mapToInt(Slot::width).sum())
                .isEqualTo(Microinstruction.BYTES * Byte.SIZE);
        for (Field field : Field.values()) {
            List<Microinstruction> all = IntStream.range(0, field.size())
                    .mapToObj(index -> Microinstruction.EMPTY.with(field, index))
                    .toList();
            assertThat(all.stream()
                            .map(each -> Microinstruction.decode(each.encode()))
                            .toList())
                    .isEqualTo(all);
        }
    }

    @Example
    void theSlotOfACardIsInBits21To25() {
        Microinstruction unpatched = Microinstruction.EMPTY.with(Field.WRITE_LBUS_DEV, 3);

        assertThat(Card.TAPE.patch(unpatched).encode().xor(unpatched.encode())).isEqualTo(BigInteger.valueOf(9L << 21));
    }

    @Property(seed = "1", tries = 200)
    void aBranchReachesItsTarget(@ForAll @IntRange(max = 999) int from, @ForAll @IntRange(max = 999) int to) {
        assertThat(Macroinstruction.branchTarget(from, Macroinstruction.branchOffset(from, to)))
                .isEqualTo(to);
    }

    @Property(seed = "2", tries = 20)
    void aMicFileReadsBackAsWritten(@ForAll Random random) {
        Image image = new Linker(RandomMicrocode.program(random)).image();

        assertThat(MicFile.read(MicFile.write(image))).isEqualTo(image);
    }

    @Property(seed = "3", tries = 5)
    void anyDamageToAMicFileIsNoticed(@ForAll Random random) {
        byte[] whole = MicFile.write(new Linker(RandomMicrocode.program(random)).image());
        for (int i = 0; i < 40; i++) {
            byte[] changed = whole.clone();
            changed[i < 10 ? i : random.nextInt(whole.length)] ^= (byte) random.nextInt(1, 256);
            for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, random.nextInt(whole.length)))) {
                assertThatThrownBy(() -> MicFile.read(damaged))
                        .isInstanceOf(MicrocodeException.class)
                        .hasMessageContaining("MIC file");
            }
        }
    }

    @Property(seed = "4", tries = 60)
    void linkedAndSymbolicMicrocodeAgreeToTheCycle(@ForAll Random random) {
        Program program = RandomMicrocode.program(random);
        Linker linker = new Linker(program);
        Microcode linked = Microcode.linked(MicFile.read(MicFile.write(linker.image())), linker.symbols());

        assertThat(history(linked)).isEqualTo(history(Microcode.symbolic(program)));
    }

    /** The counts and registers at intervals, starting from each routine's opcode in turn. */
    private static List<Object> history(Microcode microcode) {
        Simulator simulator = new Simulator(microcode);
        List<Place> registers = Stream.concat(
                        RandomMicrocode.A_REGISTERS.stream(), RandomMicrocode.B_REGISTERS.stream())
                .map(name -> Place.parse(Form.symbol(name), microcode))
                .toList();
        List<Object> history = new ArrayList<>();
        for (int opcode = 100; opcode < 106; opcode++) {
            simulator.start(4 * opcode, true);
            for (int i = 0; i < 20; i++) {
                assertThat(simulator.run(37)).isEqualTo(Simulator.Stop.LIMIT);
                history.add(simulator.counts());
                registers.forEach(register -> history.add(register.read(simulator)));
            }
        }
        return history;
    }

    /** One routine, whose statements all differ, since each has its own distance from the end. */
    private static Program straightLine(int length, String machine) {
        return RandomMicrocode.parse(
                "((name \"LONG\") (version 1) (machine %s) (routines (long \"\" () () none (microsequence %s %s))))"
                        .formatted(
                                machine,
                                "(microinstruction)".repeat(length - 1),
                                "(microinstruction sequencer return)"));
    }

    @Example
    void controlMemoryHoldsAllThatTheOpcodesAndTrapsLeave() {
        int room = 8192 - 1024 - 11;

        assertThat(new Linker(straightLine(room, "tmc5")).image().cmem()).hasSize(room);
        assertThat(new Linker(straightLine(room + 1, "tmc5 xsq")).image().cmem())
                .hasSize(room + 1);
        assertThatThrownBy(() -> new Linker(straightLine(room + 1, "tmc5")))
                .hasMessageStartingWith("Control memory is full: the microcode needs 8193 of its 8192 locations");
    }

    @Example
    void identicalStatementsMergeAndAReturnAddressIsCopied() {
        String tail = "(microinstruction count-stack-pointer increment sequencer return)";
        Linker linker = new Linker(RandomMicrocode.parse("""
                ((name "SMALL") (version 1) (machine tmc5)
                 (routines (one "" () () none %1$s)
                           (two "" () () none (microsequence (microinstruction sequencer call target one) %1$s))
                           (three "" () () none (microsequence (microinstruction sequencer call target two) %1$s))))""".formatted(tail)));
        Map<String, Integer> copies = linker.symbols().cmem().entrySet().stream()
                .collect(Collectors.toMap(
                        entry -> entry.getKey().toString(),
                        entry -> entry.getValue().size()));

        assertThat(copies).isEqualTo(Map.of("ONE", 2, "TWO", 1, "THREE", 1));
        assertThat(linker.reports().summary())
                .contains("5 microinstructions in 3 routines; 2 merged, 1 copies, 0 links");
    }
}
