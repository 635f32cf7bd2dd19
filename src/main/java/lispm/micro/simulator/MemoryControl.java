package lispm.micro.simulator;

import lispm.micro.MicrocodeException;
import lispm.micro.hardware.Addresses;
import lispm.micro.hardware.Controls.Memory;
import lispm.micro.hardware.Controls.Special;
import lispm.micro.hardware.Trap;
import lispm.micro.hardware.Words;
import org.jspecify.annotations.Nullable;

/**
 * The VMA, the maps, the Lbus and the emulator's pipeline. While a map miss is handled, the VMA and the pipeline are
 * set aside, so that retrying the microinstruction finds both as they were, even in the middle of a block.
 */
final class MemoryControl {
    // The values of the GC map.
    static final int TEMPORARY = 1;
    static final int CONDEMNED = 2;
    static final int OLDSPACE = 3;
    static final int THIS_STACK = 4;

    /** The Lbus register that holds the physical address of the page hash table cache: card 37, subdevice 1. */
    static final int PHTA = 037 << 5 | 1;

    private static final int QUANTUM_BITS = 14;
    private static final int GC_MAP_BITS = 7;

    final MainMemory main;
    final MapCache map = new MapCache();

    /** Each microdevice is a register. */
    final long[] devices = new long[Addresses.LBUS_DEVICES];

    int vma;
    Pipeline pipeline = new Pipeline();

    private final byte[] gcMap = new byte[1 << Words.POINTER_BITS - QUANTUM_BITS];
    private final boolean hasIfu;
    private int nextInBlock;
    private @Nullable Pipeline pipelineBeforeMiss;
    private int vmaBeforeMiss;

    MemoryControl(long[] amem, boolean hasIfu) {
        this.main = new MainMemory(amem);
        this.hasIfu = hasIfu;
    }

    int gcMap(long pointer) {
        return gcMap[Words.pointer(pointer) >>> QUANTUM_BITS];
    }

    void writeGcMap(long pointer, long value) {
        gcMap[Words.pointer(pointer) >>> QUANTUM_BITS] = (byte) (value & GC_MAP_BITS);
    }

    /** Starts a cycle for the emulator, or returns the trap that prevents it. */
    @Nullable
    Trap start(Decoded word, Datapath busses, boolean storesPointer, long now) {
        Memory operation = word.memory;
        if (operation == Memory.READ_BLOCK) {
            continueBlock(now);
            return null;
        }
        boolean probes = operation == Memory.READ_PHTC || operation == Memory.WRITE_PHTC;
        int address = operation.isPhysical()
                ? (int) busses.abus & MainMemory.WORDS - 1
                : probes ? phtcAddress() : map.translate(vma, operation.writes() || operation == Memory.READ_WRITE);
        if (address == MapCache.MISS) {
            return miss(vma, now);
        }
        if (address == MapCache.PROTECTED) {
            return hasIfu ? Trap.IFU_WRITE_VIOLATION : Trap.TMC_WRITE_VIOLATION;
        }
        transfer(word, address, busses.obus, pipeline, now);
        if (word.special != Special.INHIBIT_PAGE_TAGS
                && operation != Memory.READ_DMA
                && operation != Memory.WRITE_DMA) {
            main.referenceTags.set(MainMemory.pageOf(address));
            if (storesPointer && gcMap(busses.abus) == TEMPORARY) {
                main.gcTags.set(MainMemory.pageOf(address));
            }
        }
        if (operation == Memory.READ_FIRST_BLOCK) {
            nextInBlock = vma + 1;
        }
        if (operation == Memory.WRITE_BLOCK || (operation == Memory.READ_FIRST_BLOCK && !hasIfu)) {
            countVma();
        }
        return null;
    }

    /** Starts a cycle for an I/O task, which the map and the page tags never see. */
    void startPhysical(Decoded word, Datapath busses, Pipeline own, long now) {
        if (!word.memory.isPhysical()) {
            throw new MicrocodeException("Only the emulator task may use the VMA and virtual memory");
        }
        transfer(word, (int) busses.abus, busses.obus, own, now);
    }

    private void transfer(Decoded word, int address, long data, Pipeline reader, long now) {
        if (word.memory.reads()) {
            reader.start(main.read(address), false, now);
        } else if (word.memory.writes()) {
            main.write(address, word.memory == Memory.WRITE_DMA ? devices[word.device] : data);
        } else if (word.memory == Memory.READ_DMA) {
            devices[word.device] = main.read(address);
        }
    }

    /** A miss here traps only if the word is used. */
    private void continueBlock(long now) {
        int address = (hasIfu ? nextInBlock++ : vma) & Words.POINTER_MASK;
        pipeline.start(readVirtual(address), true, now);
        if (!hasIfu) {
            countVma();
        }
    }

    /** A word, or the complement of its address if the map misses. */
    long readVirtual(int address) {
        int physical = map.translate(address, false);
        if (physical == MapCache.MISS) {
            return ~(long) address;
        }
        main.referenceTags.set(MainMemory.pageOf(physical));
        return main.read(physical);
    }

    /** The emulator's memory data, in the form that {@link #readVirtual} returns. */
    long data() {
        if (pipeline.data() < 0) {
            pipeline.replaceData(readVirtual((int) ~pipeline.data()));
        }
        return pipeline.data();
    }

    void advance(long now) {
        pipeline.advance(now);
        if (hasIfu) {
            countVma();
        }
    }

    private void countVma() {
        vma = vma + 1 & Words.POINTER_MASK;
    }

    private int phtcAddress() {
        return (int) devices[PHTA] + MapCache.index(vma) & MainMemory.WORDS - 1;
    }

    /** Puts an address in the VMA and probes the page hash table cache for it. */
    Trap miss(int address, long now) {
        if (pipelineBeforeMiss == null) {
            pipelineBeforeMiss = pipeline;
            vmaBeforeMiss = vma;
            pipeline = new Pipeline();
        }
        vma = address;
        pipeline.start(main.read(phtcAddress()), false, now);
        return Trap.MAP_MISS;
    }

    /** Ends the handling of a map miss, if one is under way. */
    void resume() {
        if (pipelineBeforeMiss != null) {
            pipeline = pipelineBeforeMiss;
            vma = vmaBeforeMiss;
            pipelineBeforeMiss = null;
        }
    }
}
