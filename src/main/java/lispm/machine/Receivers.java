package lispm.machine;

import java.util.Arrays;
import java.util.function.LongPredicate;
import lispm.data.Structures;
import lispm.data.Symbols;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * The commonest few things that one step has been applied to, and how often. Each is named by a key that never moves: a
 * primitive, an interned symbol, a FEF (for its closures too), or an instance's header.
 */
public final class Receivers {
    private static final int MOST = 4;
    private static final long NO_KEY = Word.UNBOUND;

    private final long[] keys = new long[MOST];
    private final int[] counts = new int[MOST];
    private final int[] argumentCounts = new int[MOST];
    private int size;
    private long operation = NO_KEY;

    public int size() {
        return size;
    }

    public long key(int index) {
        return keys[index];
    }

    public int count(int index) {
        return counts[index];
    }

    /** How many arguments a function had the last time. */
    public int argumentCount(int index) {
        return argumentCounts[index];
    }

    /** The operation of the first message that went to an instance. */
    public long operation() {
        return operation;
    }

    /** Notes a function, or an instance with the symbol that it was asked for. */
    void note(long receiver, long firstArgument, int argumentCount) {
        long key = keyOf(receiver, firstArgument);
        int index = 0;
        while (index < size && keys[index] != key) {
            index++;
        }
        if (key == NO_KEY) {
            return;
        }
        if (index == MOST) {
            index = rarest();
            // So a key that has become common displaces one that was common once, and a passing one does not.
            if (--counts[index] > 0) {
                return;
            }
        }
        keys[index] = key;
        counts[index]++;
        argumentCounts[index] = argumentCount;
        size = Math.max(size, index + 1);
    }

    private int rarest() {
        int rarest = 0;
        for (int index = 1; index < MOST; index++) {
            rarest = counts[index] < counts[rarest] ? index : rarest;
        }
        return rarest;
    }

    /** Makes room for others in place of the keys that have died. */
    void forget(LongPredicate isDead) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (!isDead.test(keys[i])) {
                keys[kept] = keys[i];
                argumentCounts[kept] = argumentCounts[i];
                counts[kept++] = counts[i];
            }
        }
        Arrays.fill(counts, kept, MOST, 0);
        size = kept;
    }

    private long keyOf(long receiver, long firstArgument) {
        return switch (Word.type(receiver)) {
            case Type.FEF, Type.PRIMITIVE, Type.SYMBOL -> Zone.isFixed(receiver) ? receiver : NO_KEY;
            case Type.LEXICAL_CLOSURE -> LexicalClosures.fef(receiver);
            case Type.INSTANCE -> {
                if (operation == NO_KEY && Symbols.isSymbol(firstArgument) && Zone.isFixed(firstArgument)) {
                    chooseOperation(firstArgument);
                }
                long header = Structures.header(receiver);
                yield firstArgument == operation && Word.type(header) == Type.INSTANCE_HEADER ? header : NO_KEY;
            }
            default -> NO_KEY;
        };
    }

    /** A translation relies on its never changing, whatever other processors see. */
    private synchronized void chooseOperation(long first) {
        operation = operation == NO_KEY ? first : operation;
    }
}
