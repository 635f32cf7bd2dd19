package lispm.micro.host;

import lispm.micro.MicrocodeException;
import lispm.micro.hardware.Addresses;
import lispm.micro.hardware.Controls.MapWrite;
import lispm.micro.hardware.Words;
import lispm.micro.host.Conventions.Register;
import lispm.micro.simulator.MainMemory;
import lispm.micro.simulator.MapCache;
import lispm.micro.simulator.Place.Kind;
import lispm.micro.simulator.Simulator;

/** Serves page faults. A page maps to the same physical address, unless it is in the stack buffer. */
final class Pager {
    private Pager() {}

    static void install(Simulator simulator) {
        Kind.PHTA.place().write(simulator, Words.fixnum(Conventions.PHTC));
        for (int i = 0; i < MapCache.ENTRIES; i++) {
            simulator.mainMemory().write(Conventions.PHTC + i, Words.fixnum(MapCache.INVALID));
        }
    }

    static void serveFault(Simulator simulator) {
        int address = (int) Kind.VMA.place().read(simulator);
        if (address >= Conventions.STACK_END) {
            throw new MicrocodeException(
                    "The simulator has no memory at the virtual address " + Addresses.octal(address));
        }
        if (address < Conventions.STACK) {
            simulator
                    .mainMemory()
                    .write(Conventions.PHTC + MapCache.index(address), Words.fixnum(MapCache.entry(address, address)));
            return;
        }
        // Pages of the stack move, so they stay out of the PHTC, and microcode need only drop them from the map.
        int offset = address - Words.pointer(Register.STACK_BUFFER_LOW.place().read(simulator));
        boolean isBuffered = offset >= 0 && offset < Addresses.STACK_BUFFER_WORDS;
        int physical = isBuffered ? MainMemory.AMEM_ADDRESS + address % Addresses.STACK_BUFFER_WORDS : address;
        simulator.map().write(MapWrite.LRU_MAP, address, MapCache.entry(address, physical));
    }
}
