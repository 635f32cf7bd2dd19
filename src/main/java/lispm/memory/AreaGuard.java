package lispm.memory;

import java.util.BitSet;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Enforces the rules of read-only and size-limited areas, and shows stores to an observer.
 *
 * <p>Stores pay nothing until the first read-only area or observer exists.
 */
final class AreaGuard {
    static final Switch WATCHING = new Switch();

    /** For each area, how many words are known to be free. A collection may have freed more. */
    private static final long[] ROOM = new long[Area.LIMIT];

    private static final BitSet REFUSED = new BitSet();

    /** Each change of the switch has HotSpot compile nearly everything again, so after this many observers it stays on. */
    private static final int MOST_PASSING_OBSERVERS = 2;

    private static int observers;
    private static boolean hasReadOnlyArea;
    private static @Nullable LongConsumer observer;

    private AreaGuard() {}

    static void watchStores() {
        hasReadOnlyArea = true;
        WATCHING.set(true);
    }

    static void observeStores(@Nullable LongConsumer slots) {
        observer = slots;
        observers += slots != null ? 1 : 0;
        WATCHING.set(hasReadOnlyArea || slots != null || observers > MOST_PASSING_OBSERVERS);
    }

    static void checkStore(long slot, long bits) {
        if (WATCHING.isOn()) {
            watch(slot, bits);
        }
    }

    private static void watch(long slot, long bits) {
        if (hasReadOnlyArea) {
            checkWritable(slot, bits);
        }
        if (observer != null) {
            observer.accept(slot);
        }
    }

    /** A store that changes nothing passes, so that a refused binding can be undone. */
    private static void checkWritable(long slot, long bits) {
        Region region = Zone.find(slot);
        if (region != null && isProtected(region.area()) && Heap.loadRaw(slot) != bits) {
            throw readOnly(region.area());
        }
    }

    /** Accounts for an allocation, or refuses it. */
    static void admit(Area area, long words) {
        int number = area.number();
        REFUSED.set(number);
        if (isProtected(area)) {
            throw readOnly(area);
        }
        if (ROOM[number] < words) {
            ROOM[number] = area.rules().words() - area.usedWords();
        }
        if (ROOM[number] < words) {
            throw error(
                    "AREA-OVERFLOW",
                    area.isStatic() ? LispError.Recovery.NONE : LispError.Recovery.COLLECT,
                    area,
                    "full");
        }
        ROOM[number] -= words;
        REFUSED.clear(number);
    }

    /** Says whether an area's last allocation was refused, and forgets it. */
    static boolean takeRefusal(Area area) {
        boolean refused = REFUSED.get(area.number());
        REFUSED.clear(area.number());
        return refused;
    }

    private static boolean isProtected(Area area) {
        return area.rules().readOnly() && !StorageVariable.INHIBIT_READ_ONLY.isTrue();
    }

    private static LispError readOnly(Area area) {
        return error("WRITE-IN-READ-ONLY", LispError.Recovery.NONE, area, "read-only");
    }

    private static LispError error(String condition, LispError.Recovery recovery, Area area, String state) {
        return LispError.named(condition, recovery, "The area " + area.name().replace("~", "~~") + " is " + state);
    }
}
