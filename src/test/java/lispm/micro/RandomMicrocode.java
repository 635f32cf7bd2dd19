package lispm.micro;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicReference;
import lispm.cli.LoadedWorld;
import lispm.micro.host.Forms;
import lispm.micro.symbolic.Program;

/**
 * Makes programs of primitive microcode that are hard to link: dense with calls, skips, traps and dispatches, and with
 * few kinds of statement, so that many merge. They compute on three words each of A and B memory, for ever.
 */
final class RandomMicrocode {
    static final List<String> A_REGISTERS = List.of("A0", "A1", "A2");
    static final List<String> B_REGISTERS = List.of("B0", "B1", "B2");

    private static final int ROUTINES = 6;
    private static final int SUBROUTINES = 4;

    private final Random random;

    /** The lowest subroutine that the code being made may call, so that none is recursive. */
    private int firstCallable;

    private RandomMicrocode(Random random) {
        this.random = random;
    }

    static Program program(Random random) {
        return parse(new RandomMicrocode(random).text());
    }

    static Program parse(String text) {
        AtomicReference<Form> form = new AtomicReference<>(Form.nil());
        LoadedWorld.run(() -> form.set(Forms.of(LoadedWorld.read(text.replace('\n', ' ')))));
        return Program.parse(form.get());
    }

    private String oneOf(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String text() {
        StringJoiner routines = new StringJoiner(" ");
        for (int i = 0; i < ROUTINES; i++) {
            firstCallable = 0;
            String location = random.nextBoolean() ? "" : Integer.toString(5000 + 2 * i);
            String code = sequence(2, statement(operation(), "target r" + random.nextInt(ROUTINES)));
            routines.add(
                    "(r%d \"r\" (%s) (%d) %s %s)".formatted(i, location, 100 + i, oneOf("none", "branch-if"), code));
        }
        for (int i = 0; i < SUBROUTINES; i++) {
            firstCallable = i + 1;
            routines.add(
                    "(s%d \"s\" () () none %s)".formatted(i, sequence(1, statement(operation(), "sequencer return"))));
        }
        routines.add("(skipper \"s\" () () none " + statement(operation(), test("skip"), "sequencer return") + ")");
        return """
                ((name "RANDOM") (version %d) (machine %s)
                 (a-memory (a0 1024 %d) (a1 1025 -7) (a2 1026))
                 (b-memory (b0 1 %d) (b1 2 3) (b2 3))
                 (routines %s))""".formatted(
                        random.nextInt(65536),
                        oneOf("tmc5 io2", "ifu io4 xsq"),
                        random.nextLong(1L << 36),
                        random.nextInt(),
                        routines);
    }

    private static String statement(String... fields) {
        return "(microinstruction " + String.join(" ", fields) + ")";
    }

    private String operation() {
        String constant = "(constant " + random.nextInt(4) + ")";
        return "abus amem amem-read-addr %s bbus bmem bmem-read-addr %s xbus abus ybus bbus byte-rotation %s byte-size 4 alu %s %s"
                .formatted(
                        oneOf("1024", "1025", "1026", constant),
                        oneOf("1", "2", "3", constant),
                        oneOf("0", "31"),
                        oneOf("x+y+1", "x-y", "xor"),
                        random.nextBoolean()
                                ? "write-amem obus amem-write-addr " + oneOf("1024", "1025", "1026")
                                : "write-bmem obus bmem-write-addr " + oneOf("1", "2", "3")
                                        + oneOf("", "", " lbus-dev (io 3)"));
    }

    private String test(String use) {
        return "condition-use " + use + " condition " + oneOf("alub-0", "alu-31", "alu-carry");
    }

    /** It starts with a plain statement, as a trap handler must. */
    private String sequence(int depth, String last) {
        List<String> statements = new ArrayList<>(List.of(statement(operation())));
        for (int count = depth < 0 ? 0 : random.nextInt(2 + 2 * depth); count > 0; count--) {
            statements.add(step(depth - 1));
        }
        return "(microsequence " + String.join(" ", statements) + " " + last + ")";
    }

    private String clause(int depth) {
        return random.nextInt(4) == 0 ? "(drop-through)" : sequence(depth, "");
    }

    private String skip(int depth) {
        return test("skip") + " target " + clause(depth) + " false-target " + clause(depth);
    }

    private String trap(int depth) {
        return test(oneOf("trap-if-true", "trap-if-false")) + " trap-handler " + sequence(depth, "");
    }

    private String callee() {
        return "s" + random.nextInt(firstCallable, SUBROUTINES);
    }

    private String step(int depth) {
        return switch (random.nextInt(firstCallable < SUBROUTINES ? 9 : 5)) {
            case 0 -> statement(operation(), skip(depth));
            case 1 -> statement(operation(), trap(depth));
            case 2 ->
                statement(operation(), skip(depth), "type-map ((handler dtp-fix)) trap-handler", sequence(depth, ""));
            case 3 ->
                statement(
                                operation(),
                                "dispatch alub dispatch-table (16 ((0 3 9)",
                                sequence(depth, ""),
                                ") (otherwise",
                                sequence(depth, ""),
                                "))")
                        + statement(operation(), "sequencer take-dispatch");
            case 4 ->
                statement(
                        operation(),
                        "sequencer call target skipper return-to",
                        clause(depth),
                        "skip-return-to",
                        clause(depth));
            case 5 -> statement(operation(), trap(depth), "sequencer call target", callee());
            case 6 -> statement(operation(), test("skip"), "sequencer call target", callee(), "false-target", callee());
            default -> statement(operation(), "sequencer call target", callee());
        };
    }
}
