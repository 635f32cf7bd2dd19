package lispm.machine;

import java.util.function.LongPredicate;
import lispm.memory.Header;
import lispm.memory.Mutator;
import lispm.memory.Mutators;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * A two-way cache from an instance's header and a symbol to a word that never moves. A record, because HotSpot trusts a
 * record's fields to be constant, and so a hit is three loads from one place with no check of bounds. Each
 * processor has its own part.
 */
@SuppressWarnings("ArrayRecordComponent") // Caches are never compared.
record InstanceCache(long[] entries) {
    static final long MISS = Word.UNBOUND;

    private static final int SET_BITS = 11;
    private static final int WAY_WORDS = 3;

    /** Two ways, padded to a cache line. */
    private static final int SET_WORDS = 8;

    private static final int HEADER = 0;
    private static final int SYMBOL = 1;
    private static final int VALUE = 2;
    private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

    InstanceCache() {
        this(new long[Mutators.COUNT * SET_WORDS << SET_BITS]);
    }

    /** The symbol is usually a constant, so its share of the work folds away. */
    private static int setOf(long header, long symbol) {
        int spread = (int) (symbol * GOLDEN_RATIO >>> Long.SIZE - SET_BITS);
        return ((Mutator.current().number() << SET_BITS) + (spread + Header.info(header) & (1 << SET_BITS) - 1))
                * SET_WORDS;
    }

    long get(long header, long symbol) {
        int way = setOf(header, symbol);
        if (holds(way, header, symbol)) {
            return entries[way + VALUE];
        }
        return holds(way + WAY_WORDS, header, symbol) ? entries[way + WAY_WORDS + VALUE] : MISS;
    }

    private boolean holds(int way, long header, long symbol) {
        return entries[way + HEADER] == header && entries[way + SYMBOL] == symbol;
    }

    /** A symbol that can move is left out, since another could come to have its address. */
    void put(long header, long symbol, long value) {
        if (Zone.isFixed(symbol) && get(header, symbol) == MISS) {
            int way = setOf(header, symbol);
            System.arraycopy(entries, way, entries, way + WAY_WORDS, WAY_WORDS);
            entries[way + HEADER] = header;
            entries[way + SYMBOL] = symbol;
            entries[way + VALUE] = value;
        }
    }

    /** Drops the entries with certain values. Only the headers go, since another processor may be about to read a value. */
    void removeIf(LongPredicate isStale) {
        for (int set = 0; set < entries.length; set += SET_WORDS) {
            for (int way = set; way <= set + WAY_WORDS; way += WAY_WORDS) {
                if (isStale.test(entries[way + VALUE])) {
                    entries[way + HEADER] = 0;
                }
            }
        }
    }
}
