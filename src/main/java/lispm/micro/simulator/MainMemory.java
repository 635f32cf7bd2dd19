package lispm.micro.simulator;

import java.util.Arrays;
import java.util.BitSet;
import lispm.micro.hardware.Addresses;

/** Physical memory and its page tags. A page is made when it is first written; the last sixteen are A memory. */
public final class MainMemory {
    public static final int PAGE_BITS = 8;
    public static final int PAGE_WORDS = 1 << PAGE_BITS;
    public static final int WORDS = 1 << 24;
    public static final int AMEM_ADDRESS = WORDS - Addresses.AMEM_WORDS;

    private static final long[] UNWRITTEN = new long[PAGE_WORDS];

    final BitSet referenceTags = new BitSet();
    final BitSet gcTags = new BitSet();

    private final long[][] pages = new long[WORDS >>> PAGE_BITS][];
    private final long[] amem;

    MainMemory(long[] amem) {
        this.amem = amem;
        Arrays.fill(pages, UNWRITTEN);
    }

    public long read(int address) {
        int wrapped = address & WORDS - 1;
        return wrapped >= AMEM_ADDRESS
                ? amem[wrapped - AMEM_ADDRESS]
                : pages[wrapped >>> PAGE_BITS][wrapped & PAGE_WORDS - 1];
    }

    public void write(int address, long word) {
        int wrapped = address & WORDS - 1;
        if (wrapped >= AMEM_ADDRESS) {
            amem[wrapped - AMEM_ADDRESS] = word;
            return;
        }
        int page = wrapped >>> PAGE_BITS;
        if (pages[page] == UNWRITTEN) {
            pages[page] = new long[PAGE_WORDS];
        }
        pages[page][wrapped & PAGE_WORDS - 1] = word;
    }

    static int pageOf(int address) {
        return (address & WORDS - 1) >>> PAGE_BITS;
    }
}
