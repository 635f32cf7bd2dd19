package lispm.jit;

import static lispm.memory.Word.NIL;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import lispm.data.Lists;
import lispm.machine.Values;
import lispm.memory.Heap;
import lispm.memory.SymbolLayout;
import lispm.memory.Type;
import lispm.memory.Word;

/** The cases in line for type tests, conses, cells and vectors. */
final class ListCases {
    private static final int LONGEST_LIST = 12;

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
            case "si:%supplied-p" -> testAgainst(Values.UNSUPPLIED, Opcode.IFNE);
            case "eq" -> {
                if (Heap.collector().needs().aliases()) {
                    return false;
                }
                leaf.operand(0);
                leaf.operand(1).lcmp();
                leaf.setTruth(Opcode.IFEQ);
            }
            case "car" -> contents(cell(Type.LIST));
            case "cdr" -> cdr();
            case "symeval" ->
                plainContents(cell(Type.SYMBOL)
                        .loadConstant((long) SymbolLayout.VALUE)
                        .ladd());
            case "si:%cell-contents" -> plainContents(address(leaf.operand(0)));
            case "cons" -> allocate(2, true);
            case "list", "list*" -> {
                if (count < 1 || count > LONGEST_LIST || (count == 1 && primitive.equals("list*"))) {
                    return false;
                }
                allocate(count, primitive.equals("list*"));
            }
            case "ar-1" -> plainContents(element(0));
            case "as-1" -> storeElement();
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

    private static CodeBuilder address(CodeBuilder pointer) {
        return pointer.loadConstant(Word.TAG_BITS).lushr();
    }

    /** Pushes the address in the first operand, which must be of a type. */
    private CodeBuilder cell(int type) {
        leaf.requireType(0, type);
        return address(leaf.operand(0));
    }

    /** Replaces a slot's address by its word, in a scratch variable, if that has none of some bits. */
    private int fetch(CodeBuilder slot, long forbiddenBits) {
        int word = leaf.slots.scratch(0);
        Support.call(slot, "load").lstore(word);
        body.lload(word).l2i().loadConstant((int) forbiddenBits).iand().ifne(leaf.generalCase());
        return word;
    }

    private void contents(CodeBuilder slot) {
        body.lload(fetch(slot, Type.SLOW)).loadConstant(~Word.PLACE_MASK).land();
    }

    /** For cells that seldom have a cdr code or flag: a test, unlike a mask, does not delay the next load. */
    private void plainContents(CodeBuilder slot) {
        body.lload(fetch(slot, Type.SLOW | Word.PLACE_MASK));
    }

    private void cdr() {
        int word = leaf.slots.scratch(0);
        Label compact = body.newLabel();
        Label last = body.newLabel();
        Label found = body.newLabel();
        Support.call(cell(Type.LIST), "load").lstore(word);
        requireCdrCode(word, Word.CDR_NORMAL, compact);
        plainContents(address(leaf.operand(0)).loadConstant((long) Word.BYTES).ladd());
        body.goto_(found).labelBinding(compact);
        requireCdrCode(word, Word.CDR_NEXT, last);
        leaf.operand(0).loadConstant(Lists.NEXT_CELL).ladd().goto_(found).labelBinding(last);
        requireCdrCode(word, Word.CDR_NIL, leaf.generalCase());
        body.loadConstant(NIL).labelBinding(found);
    }

    private void requireCdrCode(int word, int code, Label otherwise) {
        body.lload(word)
                .l2i()
                .loadConstant(Word.CDR_MASK | Type.SLOW)
                .iand()
                .loadConstant(code)
                .if_icmpne(otherwise);
    }

    /** One compact run of the operands. If it is dotted, the last of them is the last cdr. */
    private void allocate(int words, boolean dotted) {
        int cells = leaf.slots.scratch(0);
        Support.call(body.loadConstant(words), "canTakeCells").ifeq(leaf.generalCase());
        Support.call(body.loadConstant(words), "takeCells").lstore(cells);
        for (int i = 0; i < words; i++) {
            body.lload(cells).loadConstant(i);
            leaf.operand(i);
            if (!dotted || i < words - 2) {
                body.loadConstant((long) (i == words - 1 ? Word.CDR_NIL : Word.CDR_NEXT))
                        .lor();
            }
            Support.call(body, "initialize");
        }
        body.lload(cells)
                .loadConstant(Word.TAG_BITS)
                .lshl()
                .loadConstant((long) Type.LIST)
                .ladd();
    }

    /** Pushes the slot that a vector of objects and a subscript select; they are the operands from {@code first} on. */
    private CodeBuilder element(int first) {
        int header = leaf.slots.scratch(0);
        leaf.requireType(first, Type.ARRAY);
        leaf.requireType(first + 1, Type.FIXNUM);
        Support.call(address(leaf.operand(first)), "load").lstore(header);
        Support.call(body.lload(header), "isObjectVector").ifeq(leaf.generalCase());
        Support.call(leaf.operand(first + 1).lload(header), "isInBounds").ifeq(leaf.generalCase());
        leaf.operand(first);
        return Support.call(leaf.operand(first + 1), "elementSlot");
    }

    private void storeElement() {
        int slot = leaf.slots.scratch(1);
        element(1).lstore(slot);
        fetch(body.lload(slot), Type.SLOW | Word.PLACE_MASK);
        leaf.guarded(() -> {
            body.lload(slot);
            Support.call(leaf.operand(0), "store");
        });
        leaf.operand(0);
    }
}
