package lispm.jit;

import static lispm.memory.Word.NIL;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import lispm.data.Lists;
import lispm.machine.Values;
import lispm.memory.Heap;
import lispm.memory.Type;
import lispm.memory.Word;

/** The cases in line for type tests and conses. */
final class ListCases {
    private static final int LONGEST_LIST = 12;
    /** A cdr tries the cdr code first if more than one in so many of its cells have been compact. */
    private static final int LEAST_COMPACT_SHARE = 4;

    private final LeafWriter leaf;
    private final CodeBuilder body;

    ListCases(LeafWriter leaf) {
        this.leaf = leaf;
        this.body = leaf.body;
    }

    /** Leaves the primitive's result on the JVM stack, or writes nothing and returns false. */
    boolean write(String primitive) {
        int count = leaf.step.count;
        switch (primitive) {
            case "not" -> testAgainst(NIL, Opcode.IFEQ);
            case "listp" -> testType(Type.LIST, Opcode.IFEQ);
            case "atom" -> testType(Type.LIST, Opcode.IFNE);
            case "symbolp" -> testType(Type.SYMBOL, Opcode.IFEQ);
            case "fixnump" -> testType(Type.FIXNUM, Opcode.IFEQ);
            case "instancep" -> testType(Type.INSTANCE, Opcode.IFEQ);
            case "si:%supplied-p" -> testAgainst(Values.UNSUPPLIED, Opcode.IFNE);
            case "eq" -> {
                if (Heap.collector().needs().aliases()) {
                    return false;
                }
                leaf.operand(0);
                leaf.operand(1).lcmp();
                leaf.setTruth(Opcode.IFEQ);
            }
            case "car" -> ofConsOrNil(this::car);
            case "cdr" -> ofConsOrNil(this::cdr);
            case "rplaca" -> replace(0);
            case "rplacd" -> replace(Word.BYTES);
            case "cons", "ncons" -> allocate(2, true);
            case "list", "list*" -> {
                if (count < 1 || count > LONGEST_LIST || (count == 1 && primitive.equals("list*"))) {
                    return false;
                }
                allocate(count, primitive.equals("list*"));
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    private void testType(int type, Opcode ifTrue) {
        leaf.compareType(0, type);
        leaf.setTruth(ifTrue);
    }

    private void testAgainst(long word, Opcode ifTrue) {
        leaf.operand(0).loadConstant(word).lcmp();
        leaf.setTruth(ifTrue);
    }

    /** Nil is its own car and cdr. It gets a test of its own only where it has been seen. */
    private void ofConsOrNil(Runnable ofCons) {
        if ((leaf.step.firstTypes & 1 << Type.SYMBOL) == 0) {
            leaf.requireType(0, Type.LIST);
            ofCons.run();
            return;
        }
        Label atom = body.newLabel();
        Label done = body.newLabel();
        leaf.compareType(0, Type.LIST).ifne(atom);
        ofCons.run();
        body.goto_(done).labelBinding(atom);
        leaf.operand(0).loadConstant(NIL).lcmp().ifne(leaf.generalCase());
        body.loadConstant(NIL).labelBinding(done);
    }

    private void car() {
        leaf.fetchResult(leaf.address(0), Type.SLOW)
                .loadConstant(~Word.PLACE_MASK)
                .land();
    }

    private void cdr() {
        int first = leaf.slots.scratch(0);
        Label found = body.newLabel();
        if (Heap.collector().needs().readBarrier()
                || leaf.step.nextCells > leaf.step.executions / LEAST_COMPACT_SHARE) {
            Support.load(leaf.address(0)).lstore(first);
            cdrIf(first, Word.CDR_NEXT, found, this::nextCell);
            cdrIf(first, Word.CDR_NORMAL, found, () -> leaf.plainContents(secondWord()));
        } else {
            cdrIfFull(found);
            // Reading it again frees a register on the path above.
            Support.load(leaf.address(0)).lstore(first);
            cdrIf(first, Word.CDR_NEXT, found, this::nextCell);
        }
        requireCdrCode(first, Word.CDR_NIL, leaf.generalCase());
        body.loadConstant(NIL).labelBinding(found);
    }

    /** Without a barrier it is harmless to read the next word, whatever it is, and one test serves for both. */
    private void cdrIfFull(Label found) {
        int second = leaf.slots.scratch(1);
        Label otherwise = body.newLabel();
        Support.load(secondWord()).lstore(second);
        SlotWriter.compareBits(Support.load(leaf.address(0)).lload(second).lor(), Type.SLOW | Word.PLACE_MASK, 0)
                .ifne(otherwise);
        body.lload(second).goto_(found).labelBinding(otherwise);
    }

    private void cdrIf(int word, int code, Label found, Runnable cdr) {
        Label otherwise = body.newLabel();
        requireCdrCode(word, code, otherwise);
        cdr.run();
        body.goto_(found).labelBinding(otherwise);
    }

    private void nextCell() {
        leaf.operand(0).loadConstant(Lists.NEXT_CELL).ladd();
    }

    private CodeBuilder secondWord() {
        return leaf.address(0).loadConstant((long) Word.BYTES).ladd();
    }

    private void requireCdrCode(int word, int code, Label otherwise) {
        SlotWriter.compareBits(body.lload(word), Word.CDR_MASK | Type.SLOW, code)
                .ifne(otherwise);
    }

    /** Stores in a word of a full cons. */
    private void replace(int offset) {
        leaf.requireType(0, Type.LIST);
        leaf.fetch(leaf.address(0), Type.SLOW | Word.PLACE_MASK);
        leaf.store(() -> leaf.address(0).loadConstant((long) offset).ladd(), 1);
        leaf.operand(0);
    }

    /** One compact run of the operands. If it is dotted, the last of them is the last cdr. */
    private void allocate(int words, boolean dotted) {
        int cells = leaf.allocate("takeCells", words);
        for (int i = 0; i < words; i++) {
            int number = i;
            long code = dotted && i >= words - 2 ? Word.CDR_NORMAL : i == words - 1 ? Word.CDR_NIL : Word.CDR_NEXT;
            leaf.initialize(
                    cells, i, () -> leaf.operand(number).loadConstant(code).lor());
        }
        leaf.pointer(cells, Type.LIST);
    }
}
