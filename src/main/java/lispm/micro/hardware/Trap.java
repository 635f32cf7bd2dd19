package lispm.micro.hardware;

/** The traps whose handlers are at addresses that the hardware knows. */
public enum Trap {
    MAP_MISS(010001),
    IFU_WRITE_VIOLATION(010011),
    TMC_WRITE_VIOLATION(010031),
    TRAP_0(010041),
    TRAP_1(010045),
    TRAP_2(010051),
    TRAP_3(010055),
    OLDSPACE(010061),
    GC_WRITE(010065),
    /** This and the next come between macroinstructions, and save nothing. */
    SEQUENCE_BREAK(010071),
    INSTRUCTION_MISS(010075);

    private final int address;

    Trap(int address) {
        this.address = address;
    }

    public int address() {
        return address;
    }
}
