package lispm.memory;

import java.util.ArrayList;
import java.util.List;

/**
 * A named owner of regions. An object stays in its area when it moves.
 *
 * @param isStatic whether the area's objects stay where they are, and no collector reclaims them
 */
public record Area(int number, String name, boolean isStatic, Rules rules) {
    /**
     * What {@code make-area} can ask for beyond the defaults.
     *
     * @param words the most that the area's objects may occupy
     * @param regionWords the size wanted for its regions
     * @param holdsPdls whether it may be named as the area of a regular PDL
     */
    public record Rules(long words, long regionWords, boolean readOnly, boolean holdsPdls) {
        public static final long UNLIMITED = Word.MOST_POSITIVE_FIXNUM;
        public static final Rules ORDINARY = new Rules(UNLIMITED, Zone.PAGE_BYTES / Word.BYTES, false, false);
    }

    public static final int LIMIT = 256;

    // A whole region counts against the heap at once, and every collection makes a dynamic area start another.
    private static final long LARGEST_STATIC_REGION_BYTES = 16L << 20;
    private static final long LARGEST_DYNAMIC_REGION_BYTES = 1L << 19;

    private static final long DEFAULT_CELL = SymbolLayout.DEFAULT_CONS_AREA_ADDRESS + SymbolLayout.VALUE;

    /** Off for as long as {@code default-cons-area} has only ever meant working storage. */
    private static final Switch DEFAULT_VARIES = new Switch();

    private static final List<Area> ALL = new ArrayList<>();

    public static final Area WORKING_STORAGE = define("WORKING-STORAGE-AREA", false);
    public static final Area PERMANENT_STORAGE = define("PERMANENT-STORAGE-AREA", true);
    public static final Area SYMBOLS = define("NR-SYM", true);
    public static final Area PRINT_NAMES = define("P-N-STRING", true);
    public static final Area PACKAGES = define("PKG-AREA", false);
    public static final Area COMPILED_CODE = define("MACRO-COMPILED-PROGRAM", true);

    public static Area define(String name, boolean isStatic) {
        return define(name, isStatic, Rules.ORDINARY);
    }

    public static Area define(String name, boolean isStatic, Rules rules) {
        if (ALL.size() == LIMIT) {
            throw LispError.of("There is room for only ~D areas", Word.fixnum(LIMIT));
        }
        Area area = new Area(ALL.size(), name, isStatic, rules);
        ALL.add(area);
        if (rules.readOnly()) {
            AreaGuard.watchStores();
        }
        return area;
    }

    public static List<Area> all() {
        return List.copyOf(ALL);
    }

    /** The area that a Lisp argument names: a number, or nil for the value of {@code default-cons-area}. */
    public static Area designated(long word) {
        if (word == Word.NIL) {
            return current();
        }
        long number = Word.fixnumValue(word);
        if (!Word.isFixnum(word) || number < 0 || number >= ALL.size()) {
            throw LispError.wrongType(word, "an area number");
        }
        return ALL.get((int) number);
    }

    /** The value of {@code default-cons-area}. Nonsense there means working storage, or no error could be reported. */
    public static Area current() {
        if (!DEFAULT_VARIES.isOn()) {
            return WORKING_STORAGE;
        }
        long word = Word.contents(Heap.load(DEFAULT_CELL));
        while (Type.isInvisible(Word.type(word))) {
            word = Word.contents(Heap.load(PerProcessorCell.target(word)));
        }
        long number = Word.fixnumValue(word);
        return number > 0 && Word.isFixnum(word) && number < ALL.size() ? ALL.get((int) number) : WORKING_STORAGE;
    }

    /** From now on, {@link #noticeWrite} must hear of writes to flagged cells. */
    public static void watchDefault() {
        DEFAULT_VARIES.set(Mutators.SEVERAL || Word.contents(Heap.load(DEFAULT_CELL)) != 0);
        Heap.setFlag(DEFAULT_CELL, !DEFAULT_VARIES.isOn());
    }

    public static void noticeWrite(long slot, long word) {
        if (slot == DEFAULT_CELL && Word.contents(word) != 0) {
            DEFAULT_VARIES.set(true);
        }
    }

    /** In address order. */
    public List<Region> regions() {
        List<Region> owned = new ArrayList<>();
        for (Zone zone : Zone.ALL) {
            for (Region region : zone.regions()) {
                if (region.area().number() == number && !region.isHidden()) {
                    owned.add(region);
                }
            }
        }
        return owned;
    }

    /** Garbage counts until it is collected. */
    public long usedWords() {
        long bytes = 0;
        for (Region region : regions()) {
            bytes += Mutators.top(region) - region.start() - region.vacantBytes();
        }
        return bytes / Word.BYTES;
    }

    /** How much to ask for when an object of some size needs a new region. Less than a page means any that fits. */
    long regionBytesFor(long objectBytes) {
        long wanted = Math.min(
                rules.regionWords() * Word.BYTES,
                isStatic ? LARGEST_STATIC_REGION_BYTES : LARGEST_DYNAMIC_REGION_BYTES);
        return wanted > Zone.PAGE_BYTES ? Math.max(wanted, objectBytes) : objectBytes;
    }

    /** Whether an allocation here may be refused. */
    boolean isGuarded() {
        return rules.readOnly() || rules.words() != Rules.UNLIMITED;
    }

    /** Signalling an error allocates, so a default area that has just refused to do that gives way to working storage. */
    public static void leaveRefusingDefault() {
        if (AreaGuard.takeRefusal(current())) {
            Heap.repair(StorageVariable.follow(DEFAULT_CELL), 0);
        }
    }

    /** A quick test that allocation is in working storage, whose number is zero. */
    public static boolean isWorkingStorageCurrent() {
        return !DEFAULT_VARIES.isOn()
                || Word.contents(Memory.get(DEFAULT_CELL)) == 0
                || (Mutators.SEVERAL && current() == WORKING_STORAGE);
    }
}
