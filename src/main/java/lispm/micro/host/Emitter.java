package lispm.micro.host;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import lispm.memory.Word;
import lispm.micro.MicrocodeException;
import lispm.micro.hardware.Macroinstruction;
import lispm.micro.host.Macrocode.Line;

/** Gathers the instructions for each pc of a function, in any order, and then joins them and resolves their branches. */
final class Emitter {
    static final String BRANCH = "branch-always";
    static final String BRANCH_TRUE = "branch-true";
    static final String BRANCH_FALSE = "branch-false";
    static final Line DISCARD = new Line("pop-n", 1);
    static final Line UNPOP = Line.of("unpop");

    private final List<List<Line>> linesByPc = new ArrayList<>();
    private final BitSet targets = new BitSet();
    private final List<Long> constants = new ArrayList<>();
    private List<Line> current = new ArrayList<>();

    /** What is emitted before the first {@link #moveTo} is the function's entry. */
    private final List<Line> entry = current;

    Emitter(int length) {
        for (int pc = 0; pc < length; pc++) {
            linesByPc.add(new ArrayList<>());
        }
    }

    void moveTo(int pc) {
        current = linesByPc.get(pc);
    }

    /** The operand of a branch is the pc of its target. */
    void emit(Line line) {
        if (isBranch(line)) {
            targets.set(line.operand());
        }
        current.add(line);
    }

    private static boolean isBranch(Line line) {
        return List.of(BRANCH, BRANCH_TRUE, BRANCH_FALSE).contains(line.name());
    }

    int constant(long word) {
        if (!constants.contains(word)) {
            constants.add(word);
        }
        if (constants.size() > Macroinstruction.OPERAND_MASK + 1) {
            throw new MicrocodeException("it has too many constants");
        }
        return constants.indexOf(word);
    }

    Macrocode finish() {
        List<Line> lines = join(false);
        boolean fits = lines.stream().allMatch(line -> !isBranch(line) || line.operand() == (byte) line.operand());
        return new Macrocode(fits ? lines : join(true), constants);
    }

    private List<Line> join(boolean isLong) {
        List<Line> lines = new ArrayList<>(entry);
        List<Integer> branches = new ArrayList<>();
        int[] starts = new int[linesByPc.size()];
        for (int pc = 0; pc < starts.length; pc++) {
            starts[pc] = lines.size();
            for (Line line : linesByPc.get(pc)) {
                if (line.equals(UNPOP) && !targets.get(pc) && lines.getLast().equals(DISCARD)) {
                    lines.removeLast();
                    continue;
                }
                if (isLong && isBranch(line) && !line.name().equals(BRANCH)) {
                    String opposite = line.name().equals(BRANCH_TRUE) ? BRANCH_FALSE : BRANCH_TRUE;
                    lines.add(new Line(opposite, Macroinstruction.branchOffset(lines.size(), lines.size() + 2)));
                }
                if (isBranch(line)) {
                    branches.add(lines.size());
                }
                lines.add(line);
            }
        }
        for (int at : branches) {
            int offset = Macroinstruction.branchOffset(at, starts[lines.get(at).operand()]);
            lines.set(
                    at,
                    isLong
                            ? new Line("long-branch", constant(Word.fixnum(offset)))
                            : new Line(lines.get(at).name(), offset));
        }
        return lines;
    }
}
