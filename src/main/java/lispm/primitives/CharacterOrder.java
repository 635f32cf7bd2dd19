package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.util.BitSet;
import lispm.data.Elements;
import lispm.data.Equality;
import lispm.data.Lists;
import lispm.data.Strings;

/** How characters compare: always without their fonts, and usually without their case. */
record CharacterOrder(boolean caseMatters) {
    /** The field {@code %%ch-char}. */
    static final int CODE_MASK = 0xFF;

    static CharacterOrder current() {
        return new CharacterOrder(Equality.CASE_MATTERS.isTrue());
    }

    /** Characters are equal when their keys are, and ordered as their keys are. */
    int key(int code) {
        return caseMatters ? code : Strings.upcase(code);
    }

    /** Whether all of {@code part} occurs in {@code whole} at an index where there is room for it. */
    boolean occursAt(Elements part, Elements whole, long index) {
        for (long i = 0; i < part.length(); i++) {
            int a = part.code(i);
            int b = whole.code(index + i);
            if (a != b && key(a) != key(b)) {
                return false;
            }
        }
        return true;
    }

    boolean equal(Elements a, Elements b) {
        return a.length() == b.length() && occursAt(a, b, 0);
    }

    boolean less(Elements a, Elements b) {
        long common = Math.min(a.length(), b.length());
        for (long i = 0; i < common; i++) {
            int difference = key(a.code(i)) - key(b.code(i));
            if (difference != 0) {
                return difference < 0;
            }
        }
        return a.length() < b.length();
    }

    /** The keys of a list or a string of characters, for a search of some text. */
    BitSet keys(long set, Elements text) {
        BitSet keys = new BitSet(CODE_MASK + 1);
        if (set == NIL || Lists.isCons(set)) {
            for (long rest = set; Lists.isCons(rest); rest = Lists.cdr(rest)) {
                keys.set(key(text.codeOf(CharacterPrimitives.code(Lists.car(rest)))));
            }
        } else {
            Elements characters = Elements.active(StringArguments.array(set));
            for (long i = 0; i < characters.length(); i++) {
                keys.set(key(characters.code(i)));
            }
        }
        return keys;
    }
}
