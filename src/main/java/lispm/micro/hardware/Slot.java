package lispm.micro.hardware;

/**
 * The 112 bits of a microinstruction, from the least significant. Each slot holds one of the {@link Field}s that share
 * it. MIC files hold this layout: never change it.
 */
public enum Slot {
    NEXT_ADDRESS(14),
    CONDITION_USE(2),
    /** Here so that an Lbus card's number falls in bits 21 to 25, which the loader patches. */
    A_DESTINATION(13),
    A_SOURCE(13),
    B_SOURCE(8),
    B_DESTINATION(5),
    B_INPUT(1),
    XBUS(2),
    YBUS(2),
    ALU(4),
    ROTATION(6),
    SIZE(6),
    BYTE_FUNCTION(1),
    TYPE_MAP(6),
    MEMORY(4),
    STACK(2),
    CDR(3),
    TYPE(3),
    SPEED(2),
    DISPATCH(2),
    SPECIAL(5),
    SEQUENCER(3),
    CONDITION(5);

    private final int width;

    Slot(int width) {
        this.width = width;
    }

    public int width() {
        return width;
    }
}
