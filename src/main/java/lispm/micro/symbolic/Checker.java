package lispm.micro.symbolic;

import lispm.micro.Form;
import lispm.micro.MicrocodeException;

/** Checks primitive microcode as soon as the front end has made it. Names of other routines wait for the linker. */
public final class Checker {
    private Checker() {}

    public static void checkRoutine(Form name, Form code) {
        try {
            MemoryTiming.check(new GraphBuilder().routine(name, code), false);
        } catch (MicrocodeException fault) {
            throw fault.in(name);
        }
    }

    /** Checks code whose context is not known, so that its first statement may find memory in any state. */
    public static void checkFragment(Form code) {
        MemoryTiming.check(new GraphBuilder().routine(Form.symbol("fragment"), code), true);
    }
}
