package lispm.micro.hardware;

/** The sizes of the machine's memories, and how the sequencer finds one control address from another. */
public final class Addresses {
    public static final int AMEM_WORDS = 4096;
    public static final int STACK_BUFFER_WORDS = 1024;
    public static final int BMEM_WORDS = 252;

    /** The words of B memory that can be written in the same cycle as A memory. */
    public static final int LOW_BMEM_WORDS = 31;

    public static final int CMEM_WORDS = 8192;

    /** With the XSQ board. */
    public static final int LARGE_CMEM_WORDS = 16384;

    public static final int TYPE_MAPS = 64;
    public static final int LBUS_DEVICES = 1024;
    public static final int TASKS = 16;
    public static final int OPCODES = 1024;

    /** The bit in which the two addresses of a skip differ. */
    public static final int SKIP_BIT = 010000;

    public static final int DISPATCH_STRIDE = 0400;
    public static final int DISPATCH_ENTRIES = 16;

    private static final int OPCODE_STRIDE = 4;

    private Addresses() {}

    public static int twin(int address) {
        return address ^ SKIP_BIT;
    }

    public static int ofOpcode(int opcode) {
        return opcode * OPCODE_STRIDE;
    }

    public static String octal(long number) {
        return "#o" + Long.toOctalString(number);
    }
}
