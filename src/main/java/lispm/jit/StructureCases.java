package lispm.jit;

import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.util.LinkedHashMap;
import java.util.Map;
import lispm.data.Vectors;
import lispm.machine.InstanceVariables;
import lispm.machine.LexicalClosures;
import lispm.machine.Receivers;
import lispm.memory.Header;
import lispm.memory.Type;
import lispm.memory.Word;

/** The cases in line for vectors, instances and lexical closures. */
final class StructureCases {
    private static final int LARGEST_STRUCTURE = 16;

    private final LeafWriter leaf;
    private final CodeBuilder body;

    StructureCases(LeafWriter leaf) {
        this.leaf = leaf;
        this.body = leaf.body;
    }

    /** Leaves the primitive's result on the JVM stack, or writes nothing and returns false. */
    boolean write(String primitive) {
        int count = leaf.step.count;
        switch (primitive) {
            case "ar-1" -> {
                if (Vectors.isUnsignedVector(leaf.step.arrayHeader)) {
                    unsignedElement(leaf.step.arrayHeader);
                } else {
                    leaf.plainContents(element(0));
                }
            }
            case "as-1" -> assign(element(1), 0);
            case "si:%vector-of", "si:%named-vector-of" -> {
                return make(Type.ARRAY, Vectors.objectHeader(count, !primitive.equals("si:%vector-of")));
            }
            case "si:%make-closure" -> {
                return make(Type.LEXICAL_CLOSURE, LexicalClosures.header(count));
            }
            case "si:%instance-with-header-p" -> testWord(Type.INSTANCE, 0);
            case "si:%closure-of-p" -> testWord(Type.LEXICAL_CLOSURE, 1);
            case "si:%instance-variable", "set-in-instance" -> {
                if (leaf.step.receivers == null || !instanceVariable(leaf.step.receivers)) {
                    return false;
                }
                if (count == 2) {
                    leaf.plainContents(body);
                } else {
                    assign(body, 2);
                }
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    /** Pushes the slot that a vector of objects and a subscript select; they are the operands from {@code first} on. */
    private CodeBuilder element(int first) {
        requireVector(first, Vectors.objectHeader(0, false), Vectors.objectHeader(0, true));
        leaf.address(first);
        leaf.operand(first + 1)
                .loadConstant(Word.TAG_BITS - Integer.numberOfTrailingZeros(Word.BYTES))
                .lushr();
        return body.ladd().loadConstant((long) Word.BYTES).ladd();
    }

    /** Pushes an element of a vector that is like one that has been seen, such as a string. */
    private void unsignedElement(long seen) {
        requireVector(0, seen);
        leaf.operand(0).loadConstant(Header.width(seen));
        Support.call(leaf.operand(1), "unsignedElement");
    }

    /** Requires an operand to be a vector whose header is one of some but for its length, and the next a subscript of it. */
    private void requireVector(int first, long... headers) {
        int header = leaf.slots.scratch(0);
        Label known = body.newLabel();
        leaf.requireType(first, Type.ARRAY);
        leaf.requireType(first + 1, Type.FIXNUM);
        Support.load(leaf.address(first)).lstore(header);
        for (long wanted : headers) {
            body.lload(header).l2i().loadConstant((int) wanted).if_icmpeq(known);
        }
        body.goto_(leaf.generalCase()).labelBinding(known);
        // The byte below the length is zero in such a header, so one shift makes a fixnum of it.
        leaf.operand(first + 1)
                .lload(header)
                .loadConstant(Header.LENGTH_SHIFT - Word.TAG_BITS)
                .lushr();
        body.invokestatic(ConstantDescs.CD_Long, "compareUnsigned", MethodTypeDesc.of(CD_int, CD_long, CD_long))
                .ifge(leaf.generalCase());
    }

    /** Replaces the address of a plain cell by an operand, which it stores there. */
    private void assign(CodeBuilder address, int number) {
        leaf.assign(address, number);
        leaf.operand(number);
    }

    private boolean make(int type, long header) {
        int count = leaf.step.count;
        if (count > LARGEST_STRUCTURE) {
            return false;
        }
        int words = leaf.allocate("takeWords", count + 1);
        leaf.initialize(words, 0, () -> body.loadConstant(header));
        for (int i = 0; i < count; i++) {
            int number = i;
            leaf.initialize(words, i + 1, () -> leaf.operand(number));
        }
        leaf.pointer(words, type);
        return true;
    }

    /** Tests whether the first operand is of a type, and has the second as one of its words. */
    private void testWord(int type, int index) {
        leaf.requireType(0, type);
        Support.load(leaf.address(0).loadConstant((long) index * Word.BYTES).ladd());
        leaf.operand(1).lcmp();
        leaf.setTruth(Opcode.IFEQ);
    }

    /** Pushes the cell of a variable in any of the flavors that have been seen, or writes nothing and returns false. */
    private boolean instanceVariable(Receivers seen) {
        Map<Long, Long> offsets = new LinkedHashMap<>();
        for (int i = 0; i < seen.size(); i++) {
            // Another processor may replace the key.
            long header = seen.key(i);
            long offset = InstanceVariables.knownOffset(header, seen.operation());
            if (offset != InstanceVariables.NO_CELL) {
                offsets.put(header, offset);
            }
        }
        if (offsets.isEmpty()) {
            return false;
        }
        int header = leaf.slots.scratch(0);
        Label found = body.newLabel();
        leaf.requireType(0, Type.INSTANCE);
        leaf.operand(1).loadConstant(seen.operation()).lcmp().ifne(leaf.generalCase());
        Support.load(leaf.address(0)).lstore(header);
        offsets.forEach((known, offset) -> {
            Label next = body.newLabel();
            body.lload(header).loadConstant(known).lcmp().ifne(next);
            leaf.address(0).loadConstant(offset).ladd().goto_(found).labelBinding(next);
        });
        body.goto_(leaf.generalCase()).labelBinding(found);
        return true;
    }
}
