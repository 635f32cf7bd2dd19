package lispm.memory;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MutableCallSite;

/**
 * A boolean that costs nothing to test and much to change. HotSpot takes a call site's target for a constant, and
 * recompiles if it changes. That needs the switch to be in a static final field, and to be a record.
 */
public record Switch(MutableCallSite site) {
    private static final MethodHandle OFF = MethodHandles.identity(Object.class);

    /** One that is off. */
    public Switch() {
        this(new MutableCallSite(OFF));
    }

    public boolean isOn() {
        return site.getTarget() != OFF;
    }

    /** Any thread may call this. */
    public synchronized void set(boolean on) {
        if (on != isOn()) {
            site.setTarget(on ? MethodHandles.empty(OFF.type()) : OFF);
        }
    }
}
