package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import lispm.data.Check;
import lispm.data.LispArrays;
import lispm.data.Lists;
import lispm.data.Structures;
import lispm.data.Symbols;
import lispm.gc.BasicCollector;
import lispm.gc.paging.HostMemory;
import lispm.gc.paging.MemoryBudget;
import lispm.gc.paging.Meter;
import lispm.gc.paging.Pager;
import lispm.gc.paging.PagingOptions;
import lispm.gc.stats.GcStatistics;
import lispm.machine.Arguments;
import lispm.machine.DataTypes;
import lispm.machine.Defun;
import lispm.machine.Layouts;
import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.Host;
import lispm.memory.LispError;
import lispm.memory.Memory;
import lispm.memory.Mutators;
import lispm.memory.Region;
import lispm.memory.Word;
import lispm.syntax.Terminal;

/** Paging and its meters (sections 14.12 and 14.15): the machine's own under {@code --memory}, or else the host's. */
public final class PagingPrimitives {
    // Fields of /proc/self/stat, numbered as in its manual page.
    private static final int FIRST_FIELD_AFTER_NAME = 3;
    private static final int MINOR_FAULTS = 10;
    private static final int MAJOR_FAULTS = 12;
    private static final int DISK_WAIT_TICKS = 42;
    private static final int MICROSECONDS_PER_TICK = 10_000;

    // The C structure rusage, as an array of longs.
    private static final int USAGE_FIELDS = 18;
    private static final int BLOCKS_WRITTEN = 12;
    private static final int BLOCKS_PER_PAGE = 8;

    private enum Direction {
        IN,
        OUT;

        /** Words past the end of the first one's region are left alone. */
        void words(long address, long count) {
            long end = Math.min(
                    address + count * Word.BYTES, Layouts.regionOf(address).end());
            if (Memory.pager() instanceof Pager pager) {
                if (this == IN) {
                    pager.pageIn(address, end);
                } else {
                    pager.pageOut(address, end);
                }
            } else if (this == IN) {
                Host.pageIn(address, end);
            } else {
                Host.pageOut(address, end);
            }
        }

        void region(Region region) {
            if (Mutators.top(region) > region.start()) {
                words(region.start(), (region.top() - region.start()) / Word.BYTES);
            }
        }

        void structure(long object) {
            if (Word.isPointer(object)) {
                for (long part : PointerPrimitives.parts(PointerPrimitives.followStructure(object))) {
                    words(part, Layouts.wordsFrom(part));
                }
            }
        }

        void array(long array, long from, long to) {
            long first = index(Check.array(array), from);
            long last = to == NIL ? LispArrays.length(array) : index(array, to);
            long vector = array;
            long offset = 0;
            while (LispArrays.storage(vector) != Structures.follow(vector)) {
                long displacement = LispArrays.shape(Structures.follow(vector)).offset();
                offset += Word.isFixnum(displacement) ? Word.fixnumValue(displacement) : 0;
                vector = LispArrays.storage(vector);
            }
            int shift = Header.WORD_WIDE - LispArrays.type(array).width();
            long start = Word.address(Structures.follow(vector));
            long skipped = Math.clamp(offset + first >> shift, 0, Layouts.wordsFrom(start) - 1);
            words(start + skipped * Word.BYTES, (Math.max(0, last - first) >> shift) + 2);
        }

        private static long index(long array, long subscripts) {
            long index = 0;
            for (int axis = LispArrays.rank(array) - 1; axis >= 0; axis--) {
                long subscript = Lists.nth(axis, subscripts);
                index = index * LispArrays.dimension(array, axis) + (subscript == NIL ? 0 : Check.count(subscript));
            }
            return index;
        }
    }

    private PagingPrimitives() {}

    @Defun(
            value = "si:wire-page address &rest wire-p",
            doc = "Keeps the host's page at an address in main memory or, given nil, stops doing so.")
    public static void wire(long pointer, Arguments wired) {
        long address = DataTypes.address(pointer);
        Layouts.regionOf(address);
        boolean wanted = wired.size() == 0 || wired.get(0) != NIL;
        if (Memory.pager() instanceof Pager pager) {
            if (!pager.wire(address, wanted)) {
                throw LispError.of("No more than half of the memory may be wired");
            }
        } else if (!Host.wire(address, wanted)) {
            throw LispError.of("The host refused to wire another page; see ulimit -l");
        }
    }

    @Defun(value = "sys:page-in-structure object", doc = "Brings an object's storage into main memory.")
    public static void pageInStructure(long object) {
        Direction.IN.structure(object);
    }

    @Defun(
            value = "sys:page-in-array array &optional from to",
            doc = "Brings an array's elements between two lists of subscripts into main memory.")
    public static void pageInArray(long array, long from, long to) {
        Direction.IN.array(array, from, to);
    }

    @Defun(value = "sys:page-in-words address n-words", doc = "Brings a range of words into main memory.")
    public static void pageInWords(long pointer, long count) {
        Direction.IN.words(DataTypes.address(pointer), Check.count(count));
    }

    @Defun(value = "sys:page-in-area area-number", doc = "Brings all of an area into main memory.")
    public static void pageInArea(long area) {
        StoragePrimitives.area(area).regions().forEach(Direction.IN::region);
    }

    @Defun(value = "sys:page-in-region region-number", doc = "Brings all of a region into main memory.")
    public static void pageInRegion(long number) {
        Direction.IN.region(StoragePrimitives.region(number));
    }

    @Defun(value = "sys:page-out-structure object", doc = "Lets the host page out an object's storage.")
    public static void pageOutStructure(long object) {
        Direction.OUT.structure(object);
    }

    @Defun(
            value = "sys:page-out-array array &optional from to",
            doc = "Lets the host page out an array's elements between two lists of subscripts.")
    public static void pageOutArray(long array, long from, long to) {
        Direction.OUT.array(array, from, to);
    }

    @Defun(value = "sys:page-out-words address n-words", doc = "Lets the host page out a range of words.")
    public static void pageOutWords(long pointer, long count) {
        Direction.OUT.words(DataTypes.address(pointer), Check.count(count));
    }

    @Defun(value = "sys:page-out-area area-number", doc = "Lets the host page out all of an area.")
    public static void pageOutArea(long area) {
        StoragePrimitives.area(area).regions().forEach(Direction.OUT::region);
    }

    @Defun(value = "sys:page-out-region region-number", doc = "Lets the host page out all of a region.")
    public static void pageOutRegion(long number) {
        Direction.OUT.region(StoragePrimitives.region(number));
    }

    @Defun(
            value = "si:%paging-meter name",
            doc = "The present count of one of the meters that this machine has, or nil.")
    public static long meter(long name) {
        if (Memory.pager() instanceof Pager pager) {
            for (Meter meter : Meter.values()) {
                if (meter.lispName().equals(Symbols.option(name))) {
                    return Word.fixnum(pager.count(meter));
                }
            }
        }
        return switch (Symbols.option(name)) {
            case "%COUNT-CONS-WORK" -> Word.fixnum(statistics().wordsAllocated());
            case "%COUNT-SCAVENGER-WORK" -> Word.fixnum(statistics().wordsCopied());
            case "%COUNT-FRESH-PAGES" -> Word.fixnum(status(MINOR_FAULTS));
            case "%COUNT-DISK-PAGE-READS" -> Word.fixnum(status(MAJOR_FAULTS));
            case "%COUNT-DISK-PAGE-WRITES" -> Word.fixnum(blocksWritten() / BLOCKS_PER_PAGE);
            case "%DISK-WAIT-TIME" -> Word.fixnum(status(DISK_WAIT_TICKS) * MICROSECONDS_PER_TICK);
            default -> NIL;
        };
    }

    @Defun(value = "set-memory-size n-words", doc = "Changes the budget of real memory that --memory began with.")
    public static void setMemorySize(long words) {
        MemoryBudget budget = budget();
        long least = PagingOptions.SMALLEST_BUDGET / Word.BYTES;
        long most = HostMemory.REAL.totalBytes() / Word.BYTES;
        if (!Word.isFixnum(words) || Word.fixnumValue(words) < least || Word.fixnumValue(words) > most) {
            throw LispError.wrongType(words, "a number of words from " + least + ". to this machine's " + most + ".");
        }
        budget.set(Word.fixnumValue(words) * Word.BYTES);
    }

    @Defun(
            value = "si:predicted-faults n-words",
            doc = "How many pages the run so far would have read from disk in a memory of some size.")
    public static long predictedFaults(long words) {
        return Word.fixnum(budget().pager().predictedFaults(Check.count(words) * Word.BYTES));
    }

    private static MemoryBudget budget() {
        MemoryBudget budget = ((BasicCollector) Heap.collector()).budget();
        if (budget == null) {
            throw LispError.named(
                    "NO-SUCH-DEVICE", LispError.Recovery.NONE, "This machine has no pager; start it with --memory");
        }
        return budget;
    }

    private static GcStatistics statistics() {
        return ((BasicCollector) Heap.collector()).statistics();
    }

    private static long status(int field) {
        try {
            String line = Files.readString(Path.of("/proc/self/stat"), StandardCharsets.ISO_8859_1);
            return Long.parseLong(
                    line.substring(line.lastIndexOf(')') + 2).split(" ", -1)[field - FIRST_FIELD_AFTER_NAME]);
        } catch (IOException missing) {
            throw LispError.of("This host does not report its paging");
        }
    }

    private static long blocksWritten() {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment usage = arena.allocate(ValueLayout.JAVA_LONG, USAGE_FIELDS);
            Host.call("getrusage", 0, usage.address(), 0, 0, 0, 0);
            return usage.getAtIndex(ValueLayout.JAVA_LONG, BLOCKS_WRITTEN);
        }
    }

    @Defun(value = "sys:%halt", doc = "Stops the machine, and leaves Lispm with status 1.")
    public static void halt() {
        Terminal.console().flush();
        System.err.println(">>ERROR: The machine was halted");
        Runtime.getRuntime().halt(1);
    }
}
