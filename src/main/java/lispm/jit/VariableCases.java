package lispm.jit;

import static lispm.memory.Word.NIL;

import java.lang.classfile.CodeBuilder;
import lispm.data.Symbols;
import lispm.memory.Heap;
import lispm.memory.SymbolLayout;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * The cases in line for special variables and for those that live in cells. HotSpot would inline the primitives, but a
 * binding is some thirty methods deep, and it gives up on a function after a few hundred.
 */
final class VariableCases {
    private final LeafWriter leaf;
    private final CodeBuilder body;

    VariableCases(LeafWriter leaf) {
        this.leaf = leaf;
        this.body = leaf.body;
    }

    /** Leaves the primitive's result on the JVM stack, or writes nothing and returns false. */
    boolean write(String primitive) {
        switch (primitive) {
            case "symeval" -> {
                leaf.requireType(0, Type.SYMBOL);
                leaf.plainContents(valueCell(0));
            }
            case "si:%cell-contents" -> leaf.plainContents(leaf.address(0));
            default -> {
                // Other collectors and other processors have more to do than is worth writing out.
                return Heap.hasPlainStores() && !Heap.collector().needs().stackBarrier() && writeEffect(primitive);
            }
        }
        return true;
    }

    private boolean writeEffect(String primitive) {
        switch (primitive) {
            case "si:%set-symbol" -> set();
            case "si:%set-cell" -> leaf.assign(leaf.address(1), 0);
            case "si:%bind-symbol" -> bind();
            case "si:%unbind" -> unbind();
            default -> {
                return false;
            }
        }
        body.loadConstant(NIL);
        return true;
    }

    private void set() {
        leaf.fetch(valueCell(1), Type.SLOW | Word.PLACE_MASK);
        storeValue(1, () -> leaf.operand(0));
    }

    private void storeValue(int symbol, Runnable word) {
        long known = leaf.knownOperand(symbol);
        if (Symbols.isSymbol(known)) {
            leaf.storeInKnownCell(Symbols.valueCell(known), word);
        } else {
            leaf.store(() -> valueCell(symbol), word);
        }
    }

    private CodeBuilder valueCell(int symbol) {
        return leaf.address(symbol).loadConstant((long) SymbolLayout.VALUE).ladd();
    }

    private CodeBuilder valueLocative(int symbol) {
        return leaf.operand(symbol)
                .loadConstant(Word.locative(SymbolLayout.VALUE) - Type.SYMBOL)
                .ladd();
    }

    /** The store can fail, and the step is then done again, so the entry comes last. */
    private void bind() {
        int old = leaf.fetch(valueCell(1), Type.SLOW | Word.PLACE_MASK);
        Support.call(body, "hasRoomToBind").ifeq(leaf.generalCase());
        storeValue(1, () -> leaf.operand(0));
        body.lload(old);
        Support.call(valueLocative(1), "pushBinding");
    }

    private void unbind() {
        int saved = leaf.slots.scratch(0);
        Support.load(Support.call(body, "newestBinding")
                .loadConstant((long) Word.BYTES)
                .ladd());
        valueLocative(0).lcmp().ifne(leaf.generalCase());
        Support.load(Support.call(body, "newestBinding")).lstore(saved);
        storeValue(0, () -> body.lload(saved));
        Support.call(body, "popBinding");
    }
}
