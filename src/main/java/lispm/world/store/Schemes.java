package lispm.world.store;

import java.util.function.LongSupplier;
import lispm.gc.barrier.ReadTraps;
import lispm.gc.space.SideTable;
import org.jspecify.annotations.Nullable;

/** The paper's choices, which belong to an opening and leave no trace in the file. */
public record Schemes(Faults faults, Writes writes, int cardBytes) {
    private static @Nullable ReadTraps readTraps;

    /** How a cell refers to an object that is not resident. The first is the default. */
    public enum Faults {
        /** By a pointer to a fault block. */
        BLOCK,
        /** By a tagged object id. */
        TAG,
        /** As {@link #BLOCK}, but the fault is served by the handler of a protection trap. */
        TRAP;

        long deliver(LongSupplier service) {
            if (this != TRAP) {
                return service.getAsLong();
            }
            long[] object = new long[1];
            readTraps().trapTo(() -> object[0] = service.getAsLong());
            return object[0];
        }
    }

    /** How updates are found. The first is the default. */
    public enum Writes {
        SET,
        OBJECT,
        CARD,
        TRAP
    }

    private static ReadTraps readTraps() {
        if (readTraps == null) {
            readTraps = ReadTraps.create();
        }
        if (readTraps == null) {
            throw Store.error("A store cannot take its faults by traps here: the host refuses userfaultfd");
        }
        return readTraps;
    }

    /** Fails now if the host cannot do what is wanted. */
    Updates start() {
        if (faults == Faults.TRAP) {
            readTraps();
        }
        return switch (writes) {
            case SET, OBJECT -> new Updates.AtOnce(writes == Writes.SET);
            case CARD -> new CardUpdates(SideTable.of(cardBytes, 1));
            case TRAP -> TrapUpdates.create();
        };
    }
}
