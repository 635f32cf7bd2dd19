package lispm.micro.simulator;

import lispm.micro.MicrocodeException;
import lispm.micro.hardware.Controls.Abus;
import lispm.micro.hardware.Controls.Condition;
import lispm.micro.hardware.Controls.ConditionUse;
import lispm.micro.hardware.Controls.Dispatch;
import lispm.micro.hardware.Controls.MapWrite;
import lispm.micro.hardware.Controls.Memory;
import lispm.micro.hardware.Controls.Sequencer;
import lispm.micro.hardware.Controls.Special;
import lispm.micro.hardware.DataType;
import lispm.micro.hardware.TaskState;
import lispm.micro.hardware.Trap;
import lispm.micro.hardware.TypeMap;
import lispm.micro.hardware.Words;
import org.jspecify.annotations.Nullable;

/**
 * The processor. A cycle reads its operands and settles the busses; then it either traps, having changed nothing, or
 * stores its results and chooses the next microinstruction.
 */
public final class Simulator {
    /** Why a run ended. */
    public enum Stop {
        LIMIT,
        HALT,
        BREAKPOINT,
        /** The routine that was started has returned. */
        RETURN
    }

    /** What the busses held at the last trap other than a map miss. */
    public record Trapped(long abus, long bbus, boolean overflowed) {}

    /** The counts since the last start. */
    public record Counts(long cycles, long nanoseconds, long macroinstructions, long traps) {}

    /** Where the Abus has the control stack pointer and the task, when it reads the top of the control stack. */
    private static final int CSP_SHIFT = 16;

    private static final int TASK_SHIFT = 20;
    private static final Trap[] TYPE_TRAPS = {Trap.TRAP_0, Trap.TRAP_1, Trap.TRAP_2, Trap.TRAP_3};

    final Microcode microcode;
    final Datapath datapath;
    final MemoryControl memory;
    final Ifu ifu;
    final Scheduler scheduler = new Scheduler();

    /** The time in cycles. It never goes back, since the pipelines go by it. */
    private long now;

    private long started;
    private long nanoseconds;
    private long macroinstructions;
    private long traps;

    private @Nullable Stop stop;
    private boolean stopsAtReturn;
    private boolean isAtBreakpoint;
    private int haltAddress;
    private Trapped trapped = new Trapped(0, 0, false);

    public Simulator(Microcode microcode) {
        this.microcode = microcode;
        datapath = new Datapath(microcode);
        memory = new MemoryControl(datapath.amem, microcode.hasIfu);
        ifu = new Ifu(microcode, memory);
    }

    /** Makes the emulator go on from an address. With {@code asSubroutine}, it stops instead of dispatching a macroinstruction. */
    public void start(int address, boolean asSubroutine) {
        scheduler.tasks[0].start(address);
        memory.resume();
        datapath.stackAdjustment = 0;
        stopsAtReturn = asSubroutine;
        isAtBreakpoint = false;
        started = now;
        nanoseconds = 0;
        macroinstructions = 0;
        traps = 0;
    }

    /** Runs at most so many microinstructions. */
    public Stop run(long limit) {
        stop = null;
        for (long done = 0; done < limit; done++) {
            Task task = scheduler.current;
            Decoded word = microcode.at(task.cpc);
            if (word.isBreakpoint && !isAtBreakpoint) {
                isAtBreakpoint = true;
                return Stop.BREAKPOINT;
            }
            isAtBreakpoint = false;
            try {
                cycle(task, word);
            } catch (MicrocodeException fault) {
                throw fault.in(microcode.nameOf(word.address));
            }
            if (stop != null) {
                return stop;
            }
        }
        return Stop.LIMIT;
    }

    private void cycle(Task task, Decoded word) {
        if (scheduler.isSwitching() && needsNextCycle(word)) {
            spend(word, 1);
            scheduler.advance(false);
            return;
        }
        execute(task, word);
        spend(word, 1);
        if (!scheduler.isIdle) {
            scheduler.advance(word.special == Special.DISABLE_TASKING || (word.memory.reads() && !task.isEmulator()));
        }
    }

    /** Such a microinstruction waits, if the next cycle belongs to another task. */
    private static boolean needsNextCycle(Decoded word) {
        return word.memory.starts()
                || word.special == Special.DEFER_DISMISS
                || word.special == Special.DEFERRED_DISMISS;
    }

    private void spend(Decoded word, long cycles) {
        now += cycles;
        nanoseconds += cycles * word.nanoseconds;
    }

    private void execute(Task task, Decoded word) {
        long abus = word.abus == Abus.AMEM
                ? datapath.amem[datapath.amemAddress(word.amemRead, ifu.instruction)]
                : read(task, word);
        if (abus < 0) {
            trap(task, word, memory.miss((int) ~abus, now));
            return;
        }
        datapath.compute(word, abus, ifu.instruction);
        int checks = word.typeMap[Words.type(abus)];
        boolean condition = word.condition == Condition.ALWAYS || test(word, checks);
        if ((word.mayTrap && traps(task, word, checks, condition))
                || (word.memory != Memory.NONE && !useMemory(task, word, checks))) {
            return;
        }
        datapath.store(word, ifu.instruction);
        if (word.hasRareEffect) {
            applyRareEffects(task, word);
        }
        if (word.special != Special.NONE) {
            applySpecial(task, word, condition);
        }
        sequence(task, word, condition);
    }

    /** A negative result is the complement of an address that missed in the map. */
    private long read(Task task, Decoded word) {
        return switch (word.abus) {
            case STACK_POINTER -> DataType.DTP_LOCATIVE.word(datapath.stackPointer);
            case FRAME_POINTER -> DataType.DTP_LOCATIVE.word(datapath.framePointer);
            case VMA -> DataType.DTP_LOCATIVE.word(memory.vma);
            case PC -> Words.pc(ifu.executing);
            case MAP -> memory.map.read(memory.vma);
            case LBUS -> memory.devices[word.device];
            case CONTROL_STACK -> Words.fixnum(task.number << TASK_SHIFT | task.csp() << CSP_SHIFT | task.top());
            default -> {
                spend(word, (task.isEmulator() ? memory.pipeline : task.pipeline).settle(now));
                yield task.isEmulator() ? memory.data() : task.pipeline.data();
            }
        };
    }

    private boolean test(Decoded word, int checks) {
        return switch (word.condition) {
            case ALWAYS -> true;
            case ALU_ZERO_28 -> Words.pointer(datapath.result) == 0;
            case ALU_ZERO -> datapath.result == 0;
            case ALU_ZERO_34 -> datapath.result == 0 && Words.highType(datapath.xbus) == Words.highType(datapath.ybus);
            case ALU_ONES -> datapath.result == -1;
            case ALU_CARRY_28 -> datapath.carriedInto(Words.POINTER_BITS);
            case ALU_CARRY -> datapath.carriedInto(Integer.SIZE);
            case ALU_31 -> datapath.result < 0;
            case ALU_NEGATIVE -> datapath.result < 0 != datapath.overflowed();
            case ALUB_0 -> (datapath.alub & 1) != 0;
            case YBUS_31 -> (int) datapath.ybus < 0;
            case TYPE_CONDITION -> (checks & TypeMap.CONDITION) != 0;
            case CDR_CODE_0, CDR_CODE_1, CDR_CODE_2, CDR_CODE_3 ->
                Words.cdrCode(datapath.abus) == word.condition.ordinal() - Condition.CDR_CODE_0.ordinal();
            case SEQUENCE_BREAK -> (datapath.control & Datapath.SEQUENCE_BREAK) != 0;
            case TRACE_FLAG_1 -> (datapath.control & Datapath.TRACE_FLAG_1) != 0;
            case TRACE_FLAG_2 -> (datapath.control & Datapath.TRACE_FLAG_2) != 0;
            case LBUS_DEV_COND -> (int) memory.devices[word.device] != 0;
            case MAP_LOAD_SUCCESSFUL -> MapCache.matches((int) datapath.abus, memory.vma);
            case CONDEMNED_TEMPORARY -> memory.gcMap(datapath.abus) == MemoryControl.CONDEMNED;
        };
    }

    /** Takes the most urgent trap that applies, if one does. */
    private boolean traps(Task task, Decoded word, int checks, boolean condition) {
        boolean overflowed = word.alu.checksOverflow() && datapath.overflowed();
        Trap fixed = (checks & (TypeMap.POINTER | TypeMap.TRAP_NUMBER)) == 0 ? null : fixedTrap(word, checks);
        if (fixed != null) {
            trapped = new Trapped(datapath.abus, datapath.bbus, false);
            trap(task, word, fixed);
        } else if (overflowed
                || word.conditionUse == (condition ? ConditionUse.TRAP_IF_TRUE : ConditionUse.TRAP_IF_FALSE)
                || (checks & TypeMap.HANDLER) != 0
                || ((checks & TypeMap.FIXNUM_BBUS) != 0 && !Words.isFixnum(datapath.bbus))) {
            trapped = new Trapped(datapath.abus, datapath.bbus, overflowed);
            int entry = (checks & TypeMap.DISPATCH) == 0
                    ? 0
                    : Words.highType(datapath.abus) << 2 | Words.highType(datapath.bbus);
            enterHandler(task, word, word.exits.handlers()[entry]);
        } else if (word.special == Special.SKIP_INSTRUCTION && memory.readVirtual(ifu.nextWord()) < 0) {
            trap(task, word, memory.miss(ifu.nextWord(), now));
        } else {
            return false;
        }
        return true;
    }

    private @Nullable Trap fixedTrap(Decoded word, int checks) {
        int space = (checks & TypeMap.POINTER) == 0 ? 0 : memory.gcMap(datapath.abus);
        if (space == MemoryControl.OLDSPACE && word.abus.isMemoryData()) {
            return Trap.OLDSPACE;
        }
        if ((checks & TypeMap.TRAP_NUMBER) != 0) {
            return TYPE_TRAPS[(checks & TypeMap.TRAP_NUMBER) - 1 & TYPE_TRAPS.length - 1];
        }
        return space >= MemoryControl.THIS_STACK && word.memory.writes() ? Trap.GC_WRITE : null;
    }

    /** A low-level trap saves the NPC too, so that the microinstruction can be retried. */
    private void trap(Task task, Decoded word, Trap trap) {
        task.push(task.npc);
        enterHandler(task, word, trap.address());
    }

    private void enterHandler(Task task, Decoded word, int handler) {
        task.npc = word.address;
        task.cpc = handler;
        traps++;
        spend(word, 1);
    }

    /** Returns false if it trapped. */
    private boolean useMemory(Task task, Decoded word, int checks) {
        if (!task.isEmulator()) {
            memory.startPhysical(word, datapath, task.pipeline, now);
        } else if (word.memory.starts()) {
            Trap trap = memory.start(word, datapath, (checks & TypeMap.POINTER) != 0 && word.memory.writes(), now);
            if (trap != null) {
                trap(task, word, trap);
                return false;
            }
        } else {
            if (word.memory == Memory.LOAD_PC) {
                memory.resume();
                ifu.dispatching = Words.halfword(datapath.obus);
            }
            memory.vma = Words.pointer(datapath.obus);
        }
        return true;
    }

    private void applyRareEffects(Task task, Decoded word) {
        if (word.abus.advances()) {
            advanceMemoryData(task);
        }
        if (word.multiplier != null) {
            datapath.loadMultiplier(word.multiplier);
        }
        if (word.mapWrite == MapWrite.GC_MAP) {
            memory.writeGcMap(datapath.abus, datapath.obus);
        } else if (word.mapWrite != null) {
            memory.map.write(word.mapWrite, memory.vma, (int) datapath.abus);
        }
        if (word.writesDevice) {
            memory.devices[word.device] = datapath.obus;
        }
        if (word.wakeup != Decoded.NONE) {
            scheduler.wake(word.wakeup);
        }
        if (word.taskState != Decoded.NONE) {
            scheduler.tasks[word.taskState].load(TaskState.of(datapath.obus));
        }
    }

    private void advanceMemoryData(Task task) {
        if (task.isEmulator()) {
            memory.advance(now);
        } else {
            task.pipeline.advance(now);
        }
    }

    private void applySpecial(Task task, Decoded word, boolean condition) {
        int obus = (int) datapath.obus;
        switch (word.special) {
            case LOAD_STACK_POINTER -> datapath.stackPointer = Words.pointer(obus);
            case LOAD_FRAME_POINTER -> datapath.framePointer = Words.pointer(obus);
            case LOAD_XBAS -> datapath.xbas = obus;
            case LOAD_BYTE_R -> datapath.byteR = obus & Datapath.FIVE_BITS;
            case LOAD_BYTE_S -> datapath.byteS = obus & Datapath.FIVE_BITS;
            case LOAD_BYTE_R_FROM_PROM -> datapath.loadByteRFromProm();
            case LOAD_DP_CONTROL -> datapath.control = obus & Datapath.FIVE_BITS;
            case CLEAR_STACK_ADJUSTMENT -> datapath.stackAdjustment = 0;
            case INCREMENT_MACRO_IMMEDIATE -> ifu.incrementOperand();
            case SKIP_INSTRUCTION -> ifu.fetch();
            case ACCEPT_RESTART_PC -> ifu.accept();
            case IFU_BRANCH -> ifu.branch(condition);
            case IFU_BRANCH_INVERTED -> ifu.branch(!condition);
            case ADVANCE_MD -> advanceMemoryData(task);
            case TRAP_SAVE -> task.push(task.npc);
            case DISMISS, DEFERRED_DISMISS -> scheduler.dismiss();
            case HALT -> {
                stop = Stop.HALT;
                haltAddress = word.address;
            }
            default -> {}
        }
    }

    private void sequence(Task task, Decoded word, boolean condition) {
        boolean skips = !condition && word.conditionUse == ConditionUse.SKIP;
        int popped = word.special == Special.POPJ_INTO_NPC ? task.pop() : Decoded.NONE;
        int next = skips ? word.exits.skipped() : word.exits.next();
        switch (word.sequencer) {
            case SUCCESSOR, JUMP -> {}
            case CALL, CALL_SUCCESSOR -> task.push(word.exits.returnTo());
            case CALL_AND_DISPATCH -> task.push(task.npc);
            case CALL_CTOS -> {
                next = task.top();
                task.push(word.exits.returnTo());
            }
            case TAKE_DISPATCH -> next = task.npc;
            case RETURN -> {
                if (task.isOutermost() && task.isEmulator()) {
                    next = nextMacroinstruction(task);
                } else {
                    next = skips ? microcode.twins[task.pop() & microcode.twins.length - 1] : task.pop();
                }
            }
        }
        task.cpc = next;
        task.npc = word.dispatch != Dispatch.NONE ? dispatch(word) : popped != Decoded.NONE ? popped : next + 1;
        if (popped != Decoded.NONE && word.sequencer == Sequencer.TAKE_DISPATCH && task.isEmulator()) {
            memory.resume();
        }
    }

    private int dispatch(Decoded word) {
        int[] table = word.exits.dispatch();
        return switch (word.dispatch) {
            case ALUB -> table[datapath.alub & table.length - 1];
            case CDR_CODE -> table[Words.cdrCode(datapath.abus) & table.length - 1];
            default -> (int) datapath.obus & microcode.words.length - 1;
        };
    }

    private int nextMacroinstruction(Task task) {
        if (stopsAtReturn) {
            stop = stop == null ? Stop.RETURN : stop;
            return task.cpc;
        }
        datapath.stackAdjustment = 0;
        if ((datapath.control & Datapath.SEQUENCE_BREAK) != 0) {
            return Trap.SEQUENCE_BREAK.address();
        }
        if (!ifu.fetch()) {
            memory.vma = ifu.nextWord();
            return Trap.INSTRUCTION_MISS.address();
        }
        macroinstructions++;
        return ifu.dispatch();
    }

    public Microcode microcode() {
        return microcode;
    }

    public MainMemory mainMemory() {
        return memory.main;
    }

    public MapCache map() {
        return memory.map;
    }

    public Counts counts() {
        return new Counts(now - started, nanoseconds, macroinstructions, traps);
    }

    public int haltAddress() {
        return haltAddress;
    }

    public Trapped trapped() {
        return trapped;
    }
}
