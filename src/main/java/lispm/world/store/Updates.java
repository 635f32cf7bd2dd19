package lispm.world.store;

/** A way to find the resident objects that have been written. Finding too many only costs time. */
interface Updates {
    /** Whether {@link #beforeStore} must hear of every store that the program makes. */
    default boolean seesStores() {
        return true;
    }

    /** Whether dirty objects go in a remembered set. If not, a checkpoint looks at every object's mark. */
    default boolean remembers() {
        return true;
    }

    default void beforeStore(long slot, Residents residents) {
        residents.noteWrite(slot);
    }

    /** Hears that some words now belong to a resident object. */
    default void watch(long start, int words) {}

    /** Reports the writes that have only been marked so far. */
    default void harvest(Owners owners, Residents residents) {}

    default void close() {}

    /** The remembered set, and the bit in each object, which are both kept up at the store. */
    record AtOnce(boolean remembers) implements Updates {}
}
