package lispm.data;

import static lispm.data.Lists.car;
import static lispm.data.Lists.cddr;
import static lispm.data.Lists.cdr;
import static lispm.memory.Word.NIL;

import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.SymbolLayout;
import lispm.memory.Type;
import lispm.memory.Word;

/** Property lists. The owner of one is a symbol, or a cons or locative whose cdr is the list. */
public final class PropertyLists {
    private PropertyLists() {}

    /** Something whose cdr is the owner's property list. */
    public static long head(long owner) {
        return switch (Word.type(owner)) {
            case Type.SYMBOL -> Word.locative(Word.address(owner) + SymbolLayout.PLIST);
            case Type.LIST, Type.LOCATIVE -> owner;
            default -> throw LispError.wrongType(owner, "a symbol, list or locative");
        };
    }

    /** The tail of the list that starts with the indicator, or nil. */
    public static long find(long owner, long indicator) {
        long rest = Symbols.isSymbol(owner) ? Symbols.plist(owner) : cdr(head(owner));
        while (Lists.isNotNil(rest) && !Heap.eq(car(rest), indicator)) {
            rest = cddr(rest);
        }
        return rest;
    }

    public static long get(long owner, long indicator) {
        long tail = find(owner, indicator);
        return tail == NIL ? NIL : car(cdr(tail));
    }

    public static void put(long owner, long indicator, long value) {
        long tail = find(owner, indicator);
        if (tail != NIL) {
            Lists.setCar(cdr(tail), value);
        } else {
            long head = head(owner);
            Lists.setCdr(head, Lists.of(new long[] {indicator, value}, 2, cdr(head), Area.WORKING_STORAGE));
        }
    }

    /** Returns the tail that started with the property's value, or nil if there was none. */
    public static long remove(long owner, long indicator) {
        for (long before = head(owner); cdr(before) != NIL; before = cddr(before)) {
            long tail = cdr(before);
            if (Heap.eq(car(tail), indicator)) {
                Lists.setCdr(before, cddr(tail));
                return cdr(tail);
            }
        }
        return NIL;
    }
}
