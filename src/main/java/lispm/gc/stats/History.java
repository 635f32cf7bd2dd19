package lispm.gc.stats;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import lispm.gc.space.LongList;
import lispm.gc.space.Span;
import lispm.memory.Region;
import lispm.memory.Roots;
import lispm.memory.Zone;

/** The course of a run: every pause, the sizes of the spaces from time to time, and the ages of a sample of objects. */
final class History {
    /** The bytes that the regions of one space took up, by kind of region. */
    record Occupancy(String space, long lists, long boxed, long raw) {}

    /** The heap at one moment. */
    record Picture(long nanos, List<Occupancy> spaces) {}

    private static final int MOST_PICTURES = 1000;
    private static final long LEAST_INTERVAL_NANOS = 25_000_000;

    private final Supplier<List<NamedSpace>> spaces;
    private final Survival survival = new Survival();
    private final List<Picture> pictures = new ArrayList<>();

    /** The start and the length of each. */
    private final LongList pauses = new LongList();

    private long intervalNanos = LEAST_INTERVAL_NANOS;
    private long nextPictureNanos;
    private boolean picturesThisPause;
    private long collections;

    History(Supplier<List<NamedSpace>> spaces) {
        this.spaces = spaces;
        Roots.register(survival);
        takePicture(0);
    }

    Survival survival() {
        return survival;
    }

    List<Picture> pictures() {
        return pictures;
    }

    LongList pauses() {
        return pauses;
    }

    void beforePause(long nanos) {
        survival.sampleNewRegions();
        picturesThisPause = nanos >= nextPictureNanos;
        if (picturesThisPause) {
            takePicture(nanos);
        }
    }

    void notePause(long startNanos, long lengthNanos) {
        pauses.add(startNanos);
        pauses.add(lengthNanos);
    }

    /** While there is room, the pauses that end a collection and start the next are always pictured. */
    void afterPause(long startNanos, long lengthNanos, long collectionsSoFar) {
        notePause(startNanos, lengthNanos);
        boolean isLandmark = collectionsSoFar != collections && intervalNanos == LEAST_INTERVAL_NANOS;
        collections = collectionsSoFar;
        if (isLandmark && !picturesThisPause) {
            // Pictures come in pairs, and the last one is the best that we have of the moment before.
            pictures.add(new Picture(startNanos, pictures.getLast().spaces()));
        }
        if (isLandmark || picturesThisPause) {
            takePicture(startNanos + lengthNanos);
            nextPictureNanos = startNanos + (isLandmark ? 0 : intervalNanos);
        }
        if (pictures.size() > MOST_PICTURES) {
            thin(startNanos);
        }
    }

    /** Keeps the first picture and every other pair, and takes them less often from now on. */
    private void thin(long nanos) {
        List<Picture> all = List.copyOf(pictures);
        pictures.clear();
        for (int i = 0; i < all.size(); i++) {
            if ((i + 1) / 2 % 2 == 0) {
                pictures.add(all.get(i));
            }
        }
        intervalNanos = 4 * nanos / MOST_PICTURES;
    }

    void takePicture(long nanos) {
        List<Occupancy> occupancies = new ArrayList<>();
        occupancies.add(measure(new NamedSpace("static", Span.of(Zone.STATIC))));
        for (NamedSpace space : spaces.get()) {
            occupancies.add(measure(space));
        }
        pictures.add(new Picture(nanos, occupancies));
    }

    private static Occupancy measure(NamedSpace space) {
        return new Occupancy(
                space.name(),
                bytes(space, Region.Kind.LIST),
                bytes(space, Region.Kind.BOXED),
                bytes(space, Region.Kind.RAW));
    }

    private static long bytes(NamedSpace space, Region.Kind kind) {
        long bytes = 0;
        for (Region region : space.regions()) {
            bytes += region.kind() == kind ? region.bytes() : 0;
        }
        return bytes;
    }
}
