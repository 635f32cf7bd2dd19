package lispm.micro.hardware;

/** The Lbus cards that the loader finds for itself. A MIC file marks each use with one more than the ordinal. */
public enum Card {
    IO(8),
    TAPE(9);

    private final int slot;

    Card(int slot) {
        this.slot = slot;
    }

    /** Puts the slot that this card has in the simulator into a microinstruction that addresses it. */
    public Microinstruction patch(Microinstruction instruction) {
        Field field = instruction.has(Field.WRITE_LBUS_DEV) ? Field.WRITE_LBUS_DEV : Field.LBUS_DEV;
        return instruction.with(field, slot * Domain.SUBDEVICES + instruction.get(field) % Domain.SUBDEVICES);
    }
}
