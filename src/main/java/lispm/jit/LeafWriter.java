package lispm.jit;

import static java.lang.constant.ConstantDescs.CD_void;
import static lispm.memory.Word.NIL;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import lispm.machine.Primitive;
import lispm.machine.Step;
import lispm.memory.Heap;
import lispm.memory.MemoryCode;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;
import org.jspecify.annotations.Nullable;

/**
 * Writes a primitive that cannot reach a safepoint: its commonest case in line, if it has one, and otherwise a plain call
 * of its Java method. The method is the definition; a case in line only does the same sooner.
 */
final class LeafWriter {
    private static final int OFTEN_TESTED = 1 << Type.FIXNUM | 1 << Type.LIST | 1 << Type.FLONUM | 1 << Type.ARRAY;

    final CodeBuilder body;
    final SlotWriter slots;
    final Step step;

    private final MethodWriter method;
    private final int index;
    private final Primitive primitive;
    private final int operands;
    private final SlotState state;
    private final MethodTypeDesc signature;

    private @Nullable Label generalCase;

    /** How the int that a predicate leaves on the JVM stack shows that it is true. */
    private Opcode ifTrue = Opcode.IFNE;

    LeafWriter(MethodWriter method, int index) {
        this.method = method;
        this.index = index;
        body = method.body;
        slots = method.slots;
        step = method.step(index);
        primitive = method.flow.plan(index).primitive();
        operands = method.flow.plan(index).operands();
        state = method.flow.before(index).copy();
        signature = MethodTypeDesc.ofDescriptor(primitive.declaration().descriptor());
    }

    void write() {
        boxOperands();
        String name = primitive.name();
        if (!(new FixnumCases(this).write(name)
                || new ListCases(this).write(name)
                || new VariableCases(this).write(name)
                || new StructureCases(this).write(name))) {
            callMethod();
        } else if (generalCase != null) {
            writeGeneralCase(generalCase);
        }
        if (primitive.isPredicate()) {
            method.conclude(index, ifTrue);
        } else if (primitive.has(Primitive.RETURNS_MARKERS)) {
            method.receive(index);
        } else {
            slots.store(step.result);
        }
    }

    /** Boxing may fail, and must be done once only, so it comes before the rest. */
    private void boxOperands() {
        for (int slot = operands; slot < operands + step.count; slot++) {
            if (state.unboxed().get(slot)) {
                int unboxed = slot;
                guarded(() -> slots.load(unboxed, state));
                slots.store(slot);
                state.unboxed().clear(slot);
            }
        }
    }

    /** Pushes an operand, or nil if there are not so many. */
    CodeBuilder operand(int number) {
        return number < step.count ? slots.load(operands + number, state) : body.loadConstant(NIL);
    }

    /** The word that an operand always is, which never moves; or unbound, if that is not known. */
    long knownOperand(int number) {
        return method.immediateBefore(index, operands + number);
    }

    /** Pushes an int that is zero if an operand has a type. */
    CodeBuilder compareType(int number, int type) {
        return slots.compareType(operands + number, state, type);
    }

    void requireType(int number, int type) {
        slots.requireType(operands + number, state, type, generalCase());
    }

    /** Pushes the address in an operand. */
    CodeBuilder address(int number) {
        return operand(number).loadConstant(Word.TAG_BITS).lushr();
    }

    /** Pops an address, and returns a scratch variable that holds the word there, if that has none of some bits. */
    int fetch(CodeBuilder slot, long forbiddenBits) {
        int word = slots.scratch(0);
        Support.load(slot).lstore(word);
        SlotWriter.compareBits(body.lload(word), forbiddenBits, 0).ifne(generalCase());
        return word;
    }

    /** Replaces an address by its contents. Few cells have a cdr code or flag, and a test, unlike a mask, delays nothing. */
    void plainContents(CodeBuilder slot) {
        fetchResult(slot, Type.SLOW | Word.PLACE_MASK);
    }

    /**
     * As {@link #fetch}, but pushes the word, which is the step's result. If that has always had one type, of those
     * that are tested most, a test for the type comes first, and HotSpot drops the same test where the result is used.
     */
    CodeBuilder fetchResult(CodeBuilder slot, long forbiddenBits) {
        if (Integer.bitCount(step.resultTypes) != 1 || (step.resultTypes & OFTEN_TESTED) == 0) {
            return body.lload(fetch(slot, forbiddenBits));
        }
        int word = slots.scratch(0);
        Label good = body.newLabel();
        Support.load(slot).lstore(word);
        SlotWriter.compareBits(
                        body.lload(word),
                        forbiddenBits | Word.TYPE_MASK,
                        Integer.numberOfTrailingZeros(step.resultTypes))
                .ifeq(good);
        SlotWriter.compareBits(body.lload(word), forbiddenBits, 0).ifne(generalCase());
        return body.labelBinding(good).lload(word);
    }

    /** Stores an operand at the address that some code pushes. */
    void store(Runnable slot, int number) {
        store(slot, () -> operand(number));
    }

    /** Most sites never need the barrier. With its test in line, HotSpot learns which, and leaves the rest out of them. */
    void store(Runnable slot, Runnable word) {
        store(slot, word, Heap.collector().needs().writeBarrier());
    }

    /** For a cell that is known here, and static. If stores there are many, it is cheaper to scan it always than to test each. */
    void storeInKnownCell(long cell, Runnable word) {
        Heap.exemptFromBarrier(cell);
        store(() -> body.loadConstant(cell), word, false);
    }

    private void store(Runnable slot, Runnable word, boolean testsAge) {
        Label done = body.newLabel();
        if (Heap.hasPlainStores()) {
            Label barrier = body.newLabel();
            Support.call(body, "areStoresWatched").ifne(barrier);
            if (testsAge) {
                word.run();
                body.loadConstant(Zone.SHIFT_IN_WORD)
                        .lushr()
                        .loadConstant((long) Zone.NURSERY_NUMBER)
                        .lcmp()
                        .ifeq(barrier);
            }
            MemoryCode.begin(body);
            slot.run();
            word.run();
            MemoryCode.put(body).goto_(done).labelBinding(barrier);
        }
        guarded(() -> {
            slot.run();
            word.run();
            Support.call(body, "store");
        });
        body.labelBinding(done);
    }

    /** Pops the address of a plain cell, and stores an operand there. */
    void assign(CodeBuilder address, int number) {
        int slot = slots.scratch(1);
        address.lstore(slot);
        fetch(body.lload(slot), Type.SLOW | Word.PLACE_MASK);
        store(() -> body.lload(slot), number);
    }

    /** Returns a scratch variable with the address of fresh words, which must all be initialized. */
    int allocate(String taker, int words) {
        int address = slots.scratch(0);
        Support.call(body, "isWorkingStorageCurrent").ifeq(generalCase());
        guarded(() ->
                Support.call(Support.mutator(body.loadConstant(words)), taker).lstore(address));

        return address;
    }

    void initialize(int address, int index, Runnable word) {
        boolean barrier = Heap.collector().needs().barrierOnNewObjects();
        (barrier ? body : MemoryCode.begin(body))
                .lload(address)
                .loadConstant((long) index * Word.BYTES)
                .ladd();
        word.run();
        if (barrier) {
            Support.call(body, "initialize");
        } else {
            MemoryCode.put(body);
        }
    }

    /** Pushes a pointer to the address in a variable. */
    void pointer(int address, int type) {
        body.lload(address)
                .loadConstant(Word.TAG_BITS)
                .lshl()
                .loadConstant((long) type)
                .lor();
    }

    void setTruth(Opcode branchIfTrue) {
        ifTrue = branchIfTrue;
    }

    void guarded(Runnable code) {
        method.exits.guarded(index, code);
    }

    /** Where a case in line goes, with nothing on the JVM stack, when it does not apply. */
    Label generalCase() {
        if (method.flow.plan(index).strategy() == Plan.Strategy.FIXNUM) {
            return method.exits.wrongGuess(index);
        }
        if (generalCase == null) {
            generalCase = body.newLabel();
        }
        return generalCase;
    }

    private void writeGeneralCase(Label start) {
        Label done = body.newLabel();
        body.goto_(done).labelBinding(start);
        callMethod();
        if (primitive.isPredicate() && ifTrue != Opcode.IFNE) {
            imitateComparison();
        }
        body.labelBinding(done);
    }

    /** Turns a boolean into an int that {@link #ifTrue} treats the same way. */
    private void imitateComparison() {
        switch (ifTrue) {
            case IFEQ, IFGE -> body.iconst_1().isub();
            case IFLT -> body.ineg();
            case IFLE -> body.iconst_1().ixor();
            default -> {}
        }
    }

    private void callMethod() {
        Primitive.Declaration declaration = primitive.declaration();
        int spread = declaration.required() + declaration.optional();
        if (primitive.has(Primitive.HAS_REST)) {
            slots.spillRange(operands, step.count, state);
        }
        if (step.kind == Step.Kind.CALL) {
            // An ordinary primitive may use the PDL for itself; an instruction may not.
            Support.call(slots.address(operands + step.count), "setStackPointer");
        }
        guarded(() -> {
            for (int i = 0; i < spread; i++) {
                operand(i);
            }
            if (primitive.has(Primitive.HAS_REST)) {
                Support.call(
                        slots.address(operands + spread).loadConstant(Math.max(0, step.count - spread)), "arguments");
            }
            body.invokestatic(ClassDesc.of(declaration.owner()), declaration.method(), signature);
        });
        if (signature.returnType().equals(CD_void)) {
            body.loadConstant(NIL);
        }
    }
}
