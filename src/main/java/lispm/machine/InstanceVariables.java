package lispm.machine;

import static lispm.memory.Word.NIL;

import lispm.data.Cells;
import lispm.data.HashTables;
import lispm.data.Lists;
import lispm.data.Structures;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * The cells of an instance, by name. Compiled methods find them through a cache. Other code sees them as special
 * variables, for which each value cell is bound to point into the instance.
 */
public final class InstanceVariables {
    /** What {@link #find} returns for a variable that an instance lacks. */
    public static final long NO_CELL = 0;

    /** Holds offsets in bytes. They never go stale: a flavor whose layout changes gets a new descriptor. */
    private static final InstanceCache OFFSETS = new InstanceCache();

    /** Nil, or a hash table whose keys are the symbols that compiled code uses as special variables. */
    private static final Variable USED_AS_SPECIAL = Variable.special("si:*used-as-special*", NIL);

    private InstanceVariables() {}

    /** The address of a variable's cell. */
    public static long cell(long instance, long variable) {
        if (Word.is(instance, Type.INSTANCE)) {
            long offset = OFFSETS.get(Structures.header(instance), variable);
            if (offset != InstanceCache.MISS) {
                return Word.address(instance) + Word.fixnumValue(offset);
            }
        }
        return require(instance, variable);
    }

    /** The distance in bytes from a header to a variable's cell, if that has been looked up lately. */
    public static long knownOffset(long header, long variable) {
        long offset = OFFSETS.get(header, variable);
        return offset == InstanceCache.MISS ? NO_CELL : Word.fixnumValue(offset);
    }

    private static long require(long instance, long variable) {
        long cell = find(instance, variable);
        if (cell == NO_CELL) {
            throw LispError.named(
                    "NO-SUCH-INSTANCE-VARIABLE",
                    LispError.Recovery.NONE,
                    "~S has no instance variable ~S",
                    instance,
                    variable);
        }
        return cell;
    }

    public static long find(long object, long variable) {
        long instance = Instances.checked(object);
        long index = 0;
        for (long rest = Instances.variables(Instances.descriptor(instance)); rest != NIL; rest = Lists.cdr(rest)) {
            if (Heap.eq(Lists.car(rest), variable)) {
                long cell = Structures.slotAddress(instance, index);
                OFFSETS.put(Structures.header(instance), variable, Word.fixnum(cell - Word.address(instance)));
                return cell;
            }
            index++;
        }
        return NO_CELL;
    }

    public static long get(long instance, long variable) {
        long cell = cell(instance, variable);
        long word = Heap.load(cell);
        return Word.isSlow(word) ? getSlowly(cell, variable) : Word.contents(word);
    }

    private static long getSlowly(long cell, long variable) {
        if (Cells.isEmpty(cell)) {
            throw Symbols.unboundVariable(variable);
        }
        return Cells.read(cell);
    }

    /** Binds as special variables those in a list that an instance has. */
    public static void bind(long instance, long variables) {
        long header = Structures.header(instance);
        for (long rest = variables; rest != NIL; rest = Lists.cdr(rest)) {
            long variable = Lists.car(rest);
            boolean cached = OFFSETS.get(header, variable) != InstanceCache.MISS;
            long cell = cached ? cell(instance, variable) : find(instance, variable);
            if (cell != NO_CELL && Cells.follow(Symbols.valueCell(variable)) != Cells.follow(cell)) {
                Bindings.bindSymbol(variable, Word.of(Type.EXTERNAL_VALUE_CELL, cell));
            }
        }
    }

    public static boolean isUsedAsSpecial(long symbol) {
        return USED_AS_SPECIAL.isTrue() && HashTables.get(USED_AS_SPECIAL.get(), symbol) != HashTables.ABSENT;
    }

    /** Has every later message bind any instance variable of this name, since some compiled code may look for it. */
    public static void noteSpecialUse(long symbol) {
        if (Zone.isFixed(symbol) && !isUsedAsSpecial(symbol)) {
            if (!USED_AS_SPECIAL.isTrue()) {
                USED_AS_SPECIAL.set(HashTables.make(HashTables.EQ_TABLE, 0, Area.WORKING_STORAGE));
            }
            HashTables.put(USED_AS_SPECIAL.get(), symbol, Word.T);
            Instances.forgetHandlersOfThoseWith(symbol);
        }
    }

    /** Notes the special variables of a function that was compiled in another run. */
    public static void noteSpecialUses(long fef) {
        for (Instruction instruction : Fef.instructions(fef)) {
            if (instruction.opcode().hasAddress() && instruction.address().base() == Instruction.Base.VALUE) {
                noteSpecialUse(Fef.constant(fef, instruction.offset()));
            }
        }
    }
}
