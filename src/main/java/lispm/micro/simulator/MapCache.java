package lispm.micro.simulator;

import static lispm.micro.simulator.MainMemory.PAGE_BITS;
import static lispm.micro.simulator.MainMemory.PAGE_WORDS;

import java.util.Arrays;
import lispm.micro.hardware.Controls.MapWrite;

/**
 * The cache of the virtual address map: two sectors, indexed by bits 19 to 8 of an address. An entry has the address's
 * bits 27 to 20 as its tag, then a physical page and a bit for write protection.
 */
public final class MapCache {
    public static final int ENTRIES = 4096;
    public static final int INVALID = -1;

    /** What {@link #translate} returns when it cannot. */
    static final int MISS = -1;

    static final int PROTECTED = -2;

    private static final int VMA_TAG_SHIFT = 20;
    private static final int ENTRY_TAG_SHIFT = 24;
    private static final int PAGE_FIELD = MainMemory.WORDS - PAGE_WORDS;
    private static final int WRITE_PROTECT = 1;

    /** A virtual address with these bits set is physical. */
    private static final int PHYSICAL = 017 << 24;

    private final int[] sectorA = new int[ENTRIES];
    private final int[] sectorB = new int[ENTRIES];
    private final boolean[] usedALast = new boolean[ENTRIES];

    MapCache() {
        clear();
    }

    public void clear() {
        Arrays.fill(sectorA, INVALID);
        Arrays.fill(sectorB, INVALID);
    }

    public static int index(int address) {
        return address >>> PAGE_BITS & ENTRIES - 1;
    }

    /** An entry that maps the page of one address to that of another, for reading and writing. */
    public static int entry(int virtual, int physical) {
        return virtual >>> VMA_TAG_SHIFT << ENTRY_TAG_SHIFT | physical & PAGE_FIELD;
    }

    static boolean matches(int entry, int address) {
        return entry >>> ENTRY_TAG_SHIFT == address >>> VMA_TAG_SHIFT;
    }

    int translate(int address, boolean writing) {
        if (address >= PHYSICAL) {
            return address - PHYSICAL;
        }
        int index = index(address);
        boolean inA = matches(sectorA[index], address);
        int entry = inA ? sectorA[index] : sectorB[index];
        if (!matches(entry, address)) {
            return MISS;
        }
        usedALast[index] = inA;
        return writing && (entry & WRITE_PROTECT) != 0 ? PROTECTED : entry & PAGE_FIELD | address & PAGE_WORDS - 1;
    }

    public void write(MapWrite sectors, int address, int entry) {
        int index = index(address);
        boolean toA = sectors == MapWrite.LRU_MAP ? !usedALast[index] : sectors != MapWrite.MAP_B;
        if (toA) {
            sectorA[index] = entry;
        }
        if (!toA || sectors == MapWrite.BOTH_MAPS) {
            sectorB[index] = entry;
        }
        usedALast[index] = toA;
    }

    /** The word that the atomicro MAP-DATA reads. */
    long read(int address) {
        if (address >= PHYSICAL) {
            return 3L << Integer.SIZE | address - PHYSICAL;
        }
        boolean inB = !matches(sectorA[index(address)], address) && matches(sectorB[index(address)], address);
        int entry = (inB ? sectorB : sectorA)[index(address)];
        long select = !matches(entry, address) ? 0 : inB ? 2 : 1;
        return (long) (entry & WRITE_PROTECT) << Integer.SIZE + 2
                | select << Integer.SIZE
                | Integer.toUnsignedLong(entry & -PAGE_WORDS | address & PAGE_WORDS - 1);
    }
}
