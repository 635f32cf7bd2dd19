package lispm.jit;

import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.util.HashMap;
import java.util.Map;
import lispm.machine.Code;
import org.jspecify.annotations.Nullable;

/** One function's translations, and the call site through which other translated code calls it. */
final class Unit {
    private static final Map<Code, Unit> UNITS = new HashMap<>();

    private final Code code;
    private final Map<Integer, Translation> loops = new HashMap<>();
    private @Nullable Translation whole;
    private @Nullable MutableCallSite callSite;
    private int dropped;

    private Unit(Code code) {
        this.code = code;
    }

    static Unit of(Code code) {
        Unit unit = UNITS.get(code);
        if (unit == null) {
            unit = new Unit(code);
            UNITS.put(code, unit);
        }
        return unit;
    }

    /** The bootstrap method of a call to a known function. */
    @SuppressWarnings("unused")
    static CallSite link(MethodHandles.Lookup caller, String name, MethodType type, long fef) {
        Unit unit = of(Code.of(fef));
        if (unit.callSite == null) {
            unit.callSite = new MutableCallSite(type);
            unit.retarget();
        }
        return unit.callSite;
    }

    Code code() {
        return code;
    }

    /** How many translations of the function have been dropped. */
    int dropped() {
        return dropped;
    }

    void translate() {
        whole = Translation.of(this, Translation.FUNCTION_ENTRY);
        if (whole != null) {
            code.setEntry(whole.entry());
            retarget();
        }
    }

    Code.@Nullable Entry loopEntry(int step) {
        Translation loop = loops.containsKey(step) ? loops.get(step) : Translation.of(this, step);
        if (loop == null) {
            return null;
        }
        loops.put(step, loop);
        return loop.entry();
    }

    void drop(Translation translation) {
        dropped++;
        if (loops.remove(translation.firstStep(), translation)) {
            code.steps()[translation.firstStep()].count = 0;
        } else if (translation == whole) {
            whole = null;
            code.setEntry(null);
            retarget();
        }
    }

    private void retarget() {
        if (callSite != null) {
            callSite.setTarget(whole != null ? whole.method() : Classes.bridgeTo(code));
        }
    }
}
