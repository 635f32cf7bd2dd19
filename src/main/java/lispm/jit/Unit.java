package lispm.jit;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.LongPredicate;
import lispm.machine.Code;
import lispm.memory.KernelLock;
import lispm.memory.Mutator;
import lispm.memory.Mutators;
import org.jspecify.annotations.Nullable;

/** One function's translations for one processor, and the call site through which other translated code calls it. */
final class Unit {
    /** A function that translated code calls, and that has run this often, will soon be hot itself. */
    private static final int WARM = 100;

    /**
     * A new target makes HotSpot compile the callers again. So those that linked before there was a translation keep going
     * through the bridge, until that has cost about as much.
     */
    private static final int MOST_BRIDGED_CALLS = 3_000_000;

    private static final Map<Code, @Nullable Unit[]> UNITS = new HashMap<>();

    private final Code code;
    private final int processor = Mutator.current().number();
    private final Map<Integer, Translation> loops = new HashMap<>();
    private @Nullable Translation whole;
    /** The steps at which translation has been put off. */
    private final BitSet waiting = new BitSet();
    /** Each lasts only as long as a class that calls through it. */
    private final Set<MutableCallSite> callSites = Collections.newSetFromMap(new WeakHashMap<>());
    /** The newest call site, while it is still right for new callers. */
    private @Nullable MutableCallSite offered;

    private int bridgedCalls;
    private @Nullable MethodHandle bridge;
    private int dropped;

    private Unit(Code code) {
        this.code = code;
    }

    /** The calling processor's. */
    static Unit of(Code code) {
        @Nullable Unit[] units = UNITS.get(code);
        if (units == null) {
            units = new Unit[Mutators.COUNT];
            UNITS.put(code, units);
        }
        Unit unit = units[Mutator.current().number()];
        if (unit == null) {
            unit = new Unit(code);
            units[unit.processor] = unit;
        }
        return unit;
    }

    /** Returns how many of the dead functions' units have had a translation, once all those have been dropped. */
    static int forget(LongPredicate isDead) {
        int translated = 0;
        for (var entries = UNITS.entrySet().iterator(); entries.hasNext(); ) {
            var entry = entries.next();
            if (isDead.test(entry.getKey().fef())) {
                for (Unit unit : entry.getValue()) {
                    translated += unit != null && unit.dropped > 0 ? 1 : 0;
                }
                entries.remove();
            }
        }
        return translated;
    }

    /**
     * The bootstrap method of a call to a known function, whose FEF is the call's name. With any other signature the JVM
     * spends milliseconds on an adapter.
     */
    @SuppressWarnings("unused")
    static Object link(MethodHandles.Lookup caller, String name, MethodType type) {
        try (KernelLock _ = KernelLock.held()) {
            Unit unit = of(Code.of(Long.parseLong(name)));
            if (unit.whole == null
                    && unit.dropped == 0
                    && unit.code.steps()[Translation.FUNCTION_ENTRY].executions >= WARM) {
                unit.translate();
            }
            if (unit.offered == null) {
                unit.offered = new MutableCallSite(unit.target());

                unit.callSites.add(unit.offered);
            }
            return unit.offered;
        }
    }

    /** Enters the function for a caller whose call site has no translation to go to. */
    long enterByBridge(long frame) {
        if (whole != null && ++bridgedCalls == MOST_BRIDGED_CALLS) {
            try (KernelLock _ = KernelLock.held()) {
                retarget();
            }
        }
        return code.enter(frame);
    }

    Code code() {
        return code;
    }

    /** How many translations of the function have been dropped. */
    int dropped() {
        return dropped;
    }

    void beginWait(int step, int heat) {
        waiting.set(step);
        code.cool(step, heat);
    }

    /** Returns whether there was one. */
    boolean endWait(int step) {
        boolean wasWaiting = waiting.get(step);
        waiting.clear(step);
        return wasWaiting;
    }

    /** False if the function is too large. */
    boolean translate() {
        whole = Translation.of(this, Translation.FUNCTION_ENTRY);
        if (whole != null) {
            code.setEntry(processor, whole.entry());
            bridgedCalls = 0;
            offered = null;
        }
        return whole != null;
    }

    boolean hasLoop(int step) {
        return loops.containsKey(step);
    }

    Code.@Nullable Entry loopEntry(int step) {
        Translation loop = hasLoop(step) ? loops.get(step) : Translation.of(this, step);
        if (loop == null) {
            return null;
        }
        loops.put(step, loop);
        return loop.entry();
    }

    /** Whether new calls, or new turns of a loop, can come to a translation. */
    boolean offers(Translation translation) {
        return translation == whole || translation == loops.get(translation.firstStep());
    }

    void drop(Translation translation) {
        dropped++;
        if (loops.remove(translation.firstStep(), translation)) {
            code.steps()[translation.firstStep()].heat = 0;
        } else if (translation == whole) {
            whole = null;
            code.setEntry(processor, null);
            retarget();
        }
    }

    private MethodHandle target() {
        if (whole != null) {
            return whole.method();
        }
        if (bridge == null) {
            bridge = Bridge.to(this);
        }
        return bridge;
    }

    private void retarget() {
        for (MutableCallSite site : callSites) {
            if (site.getTarget() != target()) {
                site.setTarget(target());
            }
        }
    }
}
