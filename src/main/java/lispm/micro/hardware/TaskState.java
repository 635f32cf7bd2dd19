package lispm.micro.hardware;

/** What the sequencer saves for a task. As 32 bits it has the CPC lowest, then the NPC, then the control stack pointer. */
public record TaskState(int cpc, int npc, int csp) {
    private static final int ADDRESS_BITS = Slot.NEXT_ADDRESS.width();
    private static final int ADDRESS_MASK = (1 << ADDRESS_BITS) - 1;

    public static TaskState of(long word) {
        int bits = (int) word;
        return new TaskState(bits & ADDRESS_MASK, bits >>> ADDRESS_BITS & ADDRESS_MASK, bits >>> 2 * ADDRESS_BITS);
    }

    public long word() {
        return Words.fixnum(csp << 2 * ADDRESS_BITS | (npc & ADDRESS_MASK) << ADDRESS_BITS | cpc & ADDRESS_MASK);
    }
}
