package lispm.data;

import static lispm.memory.Word.NIL;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import lispm.gc.space.LongList;
import lispm.memory.Area;
import lispm.memory.Roots;
import lispm.memory.Tracer;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * Containers that do not keep their contents alive: weak hash tables, pools, and packages that let go of unused symbols.
 *
 * <p>They are ordinary objects, so every collector and every saved world can hold them. Before a full collection their
 * weak entries are taken out of the heap. Each entry is traced once its container and its weak part have been reached,
 * and afterwards those entries are put back.
 */
public final class WeakReferences implements Roots.Source {
    /** What is weak about a container. Saved worlds hold the ordinals. */
    public enum Kind {
        KEYS,
        VALUES,
        POOL,
        SYMBOLS
    }

    /** The slot of a pool that a full collection empties. */
    public static final int POOL_CONTENTS = 1;

    /** A list of containers, each followed by its kind. */
    private static final long CONTAINERS =
            Variable.special("si:*weak-containers*", NIL).symbol();

    /** A container during a full collection, with the entries that have been taken out and are not known to be dead. */
    private static final class Opened {
        final Kind kind;
        final LongList positions = new LongList();
        final LongList weakParts = new LongList();
        final LongList otherParts = new LongList();
        final BitSet traced = new BitSet();
        long container;
        long lost;

        Opened(long container, Kind kind) {
            this.container = container;
            this.kind = kind;
        }

        void add(long position, long weakPart, long otherPart) {
            positions.add(position);
            weakParts.add(weakPart);
            otherParts.add(otherPart);
        }

        boolean traceReached(Tracer tracer) {
            boolean progress = false;
            for (int i = traced.nextClearBit(0); i < positions.size(); i = traced.nextClearBit(i + 1)) {
                if (tracer.isReached(weakParts.get(i))) {
                    weakParts.set(i, tracer.trace(weakParts.get(i)));
                    otherParts.set(i, tracer.trace(otherParts.get(i)));
                    traced.set(i);
                    progress = true;
                }
            }
            return progress;
        }

        void dropUntraced() {
            lost += positions.size() - traced.cardinality();
            for (LongList column : List.of(positions, weakParts, otherParts)) {
                int kept = 0;
                for (int i = traced.nextSetBit(0); i >= 0; i = traced.nextSetBit(i + 1)) {
                    column.set(kept++, column.get(i));
                }
                column.truncate(kept);
            }
            traced.clear();
        }
    }

    private final List<Opened> opened = new ArrayList<>();

    /** Returns the container. One in a read-only area cannot lose anything, so it stays strong. */
    public static long register(long container, Kind kind) {
        if (!Structures.areaOf(container).rules().readOnly()) {
            long[] pair = {container, Word.fixnum(kind.ordinal())};
            Symbols.setValue(CONTAINERS, Lists.of(pair, 2, Symbols.value(CONTAINERS), Area.WORKING_STORAGE));
        }
        return container;
    }

    static boolean isRegistered(long container) {
        return Lists.memq(container, Symbols.value(CONTAINERS)) != NIL;
    }

    @Override
    public void beginFullCollection() {
        for (long rest = Symbols.value(CONTAINERS); rest != NIL; rest = Lists.cddr(rest)) {
            Opened each = new Opened(Lists.car(rest), Kind.values()[(int) Word.fixnumValue(Lists.cadr(rest))]);
            switch (each.kind) {
                case KEYS, VALUES -> openTable(each);
                case POOL -> Structures.set(each.container, POOL_CONTENTS, NIL);
                case SYMBOLS -> openSymbolTable(each);
            }
            opened.add(each);
        }
        Symbols.setValue(CONTAINERS, NIL);
    }

    private static void openTable(Opened table) {
        for (long entry = 0; entry < HashTables.entryLimit(table.container); entry++) {
            long key = HashTables.keyAt(table.container, entry);
            long value = HashTables.valueAt(table.container, entry);
            long weakPart = table.kind == Kind.KEYS ? key : value;
            if (!Zone.isFixed(weakPart)) {
                table.add(entry, weakPart, table.kind == Kind.KEYS ? value : key);
                HashTables.replaceEntry(table.container, entry, HashTables.ABSENT, NIL);
            }
        }
    }

    /** A symbol with no value, definition or properties is as good as the one that its name would make again. */
    private static void openSymbolTable(Opened table) {
        long vector = SymbolTable.vector(table.container);
        for (long index = 0; index < Vectors.length(vector); index++) {
            long symbol = Structures.get(vector, index);
            if (!Zone.isFixed(symbol)
                    && Cells.isEmpty(Symbols.valueCell(symbol))
                    && Symbols.peekFunction(symbol) == Word.UNBOUND
                    && Symbols.plist(symbol) == NIL) {
                table.add(index, symbol, NIL);
                Structures.set(vector, index, SymbolTable.VACANT);
            }
        }
    }

    @Override
    public void traceRoots(Tracer tracer) {
        // Nothing here is live for its own sake.
    }

    @Override
    public boolean traceDependents(Tracer tracer) {
        boolean progress = false;
        for (Opened each : opened) {
            progress |= tracer.isReached(each.container) && each.traceReached(tracer);
        }
        return progress;
    }

    @Override
    public void sweep(Tracer tracer) {
        int kept = 0;
        for (Opened each : opened) {
            if (tracer.isReached(each.container)) {
                each.container = tracer.trace(each.container);
                each.dropUntraced();
                opened.set(kept++, each);
            }
        }
        // Between full collections the list is empty, and several processors may be here at once.
        if (kept < opened.size()) {
            opened.subList(kept, opened.size()).clear();
        }
    }

    @Override
    public void endFullCollection() {
        for (Opened each : opened) {
            for (int i = 0; i < each.positions.size(); i++) {
                putBack(each, each.positions.get(i), each.weakParts.get(i), each.otherParts.get(i));
            }
            if (each.lost > 0 && each.kind == Kind.SYMBOLS) {
                SymbolTable.closeGaps(each.container);
            } else if (each.lost > 0) {
                HashTables.discount(each.container, each.lost);
            }
        }
        List<Opened> closed = List.copyOf(opened);
        opened.clear();
        for (Opened each : closed) {
            register(each.container, each.kind);
        }
    }

    private static void putBack(Opened each, long position, long weakPart, long otherPart) {
        switch (each.kind) {
            case KEYS -> HashTables.replaceEntry(each.container, position, weakPart, otherPart);
            case VALUES -> HashTables.replaceEntry(each.container, position, otherPart, weakPart);
            default -> Structures.set(SymbolTable.vector(each.container), position, weakPart);
        }
    }
}
