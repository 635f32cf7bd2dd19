package lispm.jit;

import static lispm.memory.Word.NIL;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.util.BitSet;
import lispm.memory.Heap;
import lispm.memory.MemoryCode;
import lispm.memory.Type;
import lispm.memory.Word;

/** Writes the code that moves slots among JVM variables, the JVM stack and the PDL. */
final class SlotWriter {
    private static final int FRAME_POINTER = 0;
    private static final int SCRATCH_COUNT = 2;

    private final CodeBuilder body;
    private final Translation translation;
    private final boolean hasStackBarrier = Heap.collector().needs().stackBarrier();

    // JVM variable numbers by slot, given out on first use; zero is the frame pointer's, so it means none yet.
    private final int[] words;
    private final int[] doubles;
    private final int[] scratch = new int[SCRATCH_COUNT];

    SlotWriter(CodeBuilder body, Translation translation, int slotCount) {
        this.body = body;
        this.translation = translation;
        words = new int[slotCount];
        doubles = new int[words.length];
    }

    /** Gives every live slot its value on entry. */
    void receive(BitSet live) {
        if (translation.isLoopEntry()) {
            return;
        }
        int first = Classes.firstPassed(translation.code());
        for (int slot = live.nextSetBit(0); slot >= 0; slot = live.nextSetBit(slot + 1)) {
            if (slot < Classes.endOfPassed(translation.code())) {
                words[slot] = body.parameterSlot(1 + slot - first);
            } else {
                assign(NIL, slot);
            }
        }
    }

    private int variable(int[] table, int index, TypeKind kind) {
        if (table[index] == 0) {
            table[index] = body.allocateLocal(kind);
        }
        return table[index];
    }

    /** A long JVM variable for use within one step. */
    int scratch(int number) {
        return variable(scratch, number, TypeKind.LONG);
    }

    CodeBuilder frame() {
        return body.lload(FRAME_POINTER);
    }

    /**
     * After a call, gives the frame pointer a value that HotSpot cannot tell is the same. Otherwise it computes every
     * slot's address once, at entry, and saves them all across each call.
     */
    void renewFrame() {
        frame().getstatic(ClassDesc.of(Support.class.getName()), "zero", ConstantDescs.CD_long)
                .ladd()
                .lstore(FRAME_POINTER);
    }

    /** Pushes the address of a slot on the PDL. */
    CodeBuilder address(int slot) {
        return slot == 0
                ? frame()
                : frame().loadConstant((long) slot * Word.BYTES).ladd();
    }

    /** Pushes a slot as a word, boxing it if need be. */
    CodeBuilder load(int slot, SlotState state) {
        if (!state.held().get(slot)) {
            return fetch(slot);
        }
        return state.unboxed().get(slot)
                ? Support.call(loadDouble(slot), "box")
                : body.lload(variable(words, slot, TypeKind.LONG));
    }

    CodeBuilder loadDouble(int slot) {
        return body.dload(variable(doubles, slot, TypeKind.DOUBLE));
    }

    void store(int slot) {
        body.lstore(variable(words, slot, TypeKind.LONG));
    }

    void storeDouble(int slot) {
        body.dstore(variable(doubles, slot, TypeKind.DOUBLE));
    }

    void assign(long word, int slot) {
        body.loadConstant(word);
        store(slot);
    }

    void move(int from, int to, SlotState state) {
        if (state.unboxed().get(from)) {
            loadDouble(from);
            storeDouble(to);
        } else {
            load(from, state);
            if (!state.held().get(from)) {
                body.dup2();
                store(from);
            }
            store(to);
        }
    }

    /** Puts a slot that is not to be unboxed where another state has it. */
    void convert(int slot, SlotState state, SlotState wanted) {
        if (wanted.held().get(slot)
                && (!state.held().get(slot) || state.unboxed().get(slot))) {
            load(slot, state);
            store(slot);
        }
        if (state.dirty().get(slot) && !wanted.dirty().get(slot)) {
            spill(slot, wanted.held().get(slot) ? wanted : state);
        }
    }

    /** Pushes an int that is zero if a slot's word has a type. */
    CodeBuilder compareType(int slot, SlotState state, int type) {
        return compareBits(load(slot, state), Word.TAG_MASK, type);
    }

    /** Replaces a word by an int that is zero if some of its bits have a value. */
    static CodeBuilder compareBits(CodeBuilder word, long mask, long value) {
        return word.loadConstant(mask).land().loadConstant(value).lcmp();
    }

    void requireType(int slot, SlotState state, int type, Label otherwise) {
        if (type != Type.FIXNUM || !state.fixnums().get(slot)) {
            compareType(slot, state, type).ifne(otherwise);
        }
    }

    /** Brings some slots up to date on the PDL. */
    void spill(BitSet wanted, SlotState state) {
        for (int slot = wanted.nextSetBit(0); slot >= 0; slot = wanted.nextSetBit(slot + 1)) {
            if (state.dirty().get(slot)) {
                spill(slot, state);
            }
        }
    }

    void spill(int slot, SlotState state) {
        put(slot, () -> load(slot, state));
    }

    void spillRange(int first, int count, SlotState state) {
        for (int slot = first; slot < first + count; slot++) {
            spill(slot, state);
        }
    }

    void spillConstant(int slot, long word) {
        put(slot, () -> body.loadConstant(word));
    }

    /** Stores on the PDL the word that some code pushes. */
    void put(int slot, Runnable word) {
        MemoryCode.begin(body);
        address(slot);
        word.run();
        MemoryCode.put(body);
    }

    /** For a collector that scans the stack without knowing its frames: overwrites the dead slots below {@code top}. */
    void clearDead(BitSet live, int top) {
        for (int slot = live.nextClearBit(1); hasStackBarrier && slot < top; slot = live.nextClearBit(slot + 1)) {
            spillConstant(slot, Word.fixnum(0));
        }
    }

    private CodeBuilder fetch(int slot) {
        if (hasStackBarrier) {
            return Support.call(frame().loadConstant(slot), "reload");
        }
        MemoryCode.begin(body);
        return MemoryCode.get(address(slot));
    }

    /** Hands some slots to {@link Exits}, in order. */
    void stage(BitSet wanted, SlotState state) {
        int slot = wanted.nextSetBit(0);
        while (slot >= 0) {
            for (int i = 0; i < Exits.BATCH; i++) {
                if (slot >= 0) {
                    load(slot, state);
                    slot = wanted.nextSetBit(slot + 1);
                } else {
                    body.lconst_0();
                }
            }
            Support.call(body, "stage");
        }
    }

    /** Reads some slots from the PDL into their JVM variables. */
    void reload(BitSet wanted) {
        for (int slot = wanted.nextSetBit(0); slot >= 0; slot = wanted.nextSetBit(slot + 1)) {
            fetch(slot);
            store(slot);
        }
    }
}
