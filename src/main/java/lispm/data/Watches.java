package lispm.data;

import static lispm.memory.Word.NIL;

import java.util.Iterator;
import java.util.Set;
import java.util.stream.Stream;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Mutator;
import lispm.memory.Poll;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * The traps behind the MAR and variable monitoring. A watched cell is forwarded into a small vector, the watch, so only
 * references that have already left the fast path look for one.
 *
 * <p>Lisp cannot run in the middle of a primitive. So a trapped reference takes place and is noted, and the machine
 * reports it to Lisp when the primitive is done. Lisp takes back a write that it refuses (see watching.lisp).
 */
public final class Watches {
    // The kinds of reference, as bits.
    static final int READ = 1;
    static final int WRITE = 2;
    static final int BIND = 4;
    static final int WRITE_CDR = 8;

    // The slots of a watch.
    private static final int NAME = 0;
    private static final int CELL = 1;
    private static final int KINDS = 2;
    private static final int HOME = 3;
    private static final int SLOTS = 4;

    private static final long WATCH = Symbols.named("si:watch");

    /** The references that Lisp has not heard of, newest first. */
    private static final long TRAPPED =
            Variable.special("si:*trapped-references*", NIL).symbol();

    /** The classes whose primitives change at most one cell, and so can start again. */
    private static final Set<String> RESTARTABLE = Set.of(
            "MachineInstructions",
            "ConsPrimitives",
            "CarCdrPrimitives",
            "SymbolPrimitives",
            "ArrayAccessPrimitives",
            "InstancePrimitives");

    private Watches() {}

    /** Moves the contents of a cell into a new watch, and returns the address at which they now are. */
    public static long add(long home, int kinds) {
        long watch = Vectors.make(ArrayType.Q, SLOTS, Area.WORKING_STORAGE);
        long cell = Structures.slotAddress(watch, CELL);
        Structures.set(watch, NAME, WATCH);
        Structures.setFixnum(watch, KINDS, kinds);
        Structures.set(watch, HOME, Word.locative(home));
        Cells.replace(cell, Word.contents(Heap.load(home)));
        Cells.replace(home, Word.of(Type.ONE_Q_FORWARD, cell));
        return cell;
    }

    /** Undoes {@link #add}, and returns the address of the cell. What still points into the watch is sent there. */
    public static long remove(long cell) {
        Cells.replace(field(cell, KINDS), Word.fixnum(0));
        long forward = Word.of(Type.ONE_Q_FORWARD, cell);
        long home = Word.address(Heap.load(field(cell, HOME)));
        while (!Heap.eq(Word.contents(Heap.load(home)), forward)) {
            if (!Type.isInvisible(Word.type(Heap.load(home)))) {
                return cell;
            }
            home = Word.address(Heap.load(home));
        }
        Cells.replace(home, Word.contents(Heap.load(cell)));
        Cells.replace(cell, Word.of(Type.ONE_Q_FORWARD, home));
        return home;
    }

    public static boolean isWatchCell(long cell) {
        return Heap.loadRaw(field(cell, NAME)) == WATCH;
    }

    /** The cell that a watch took the place of; any other cell is its own. */
    public static long homeOf(long cell) {
        return isWatchCell(cell) ? homeOf(Word.address(Heap.load(field(cell, HOME)))) : cell;
    }

    private static long field(long cell, int slot) {
        return cell + (long) (slot - CELL) * Word.BYTES;
    }

    /** Notes a reference that is about to go through a forwarding pointer, if that leads to a watch. */
    static void pass(long cell, int kind, long location, long value) {
        if (!isWatchCell(cell) || (Word.fixnumValue(Heap.load(field(cell, KINDS))) & kind) == 0) {
            return;
        }
        if (StackWalker.getInstance(Set.of(StackWalker.Option.SHOW_HIDDEN_FRAMES))
                .walk(Watches::isRestartableInJitCode)) {
            // JIT code would not stop after the primitive. This sends it to the interpreter, which does the step again.
            throw LispError.of("A watched cell was referred to");
        }
        long old = kind == WRITE_CDR ? Lists.cdr(location) : Word.contents(Heap.load(Cells.follow(cell)));
        long reference = Lists.of(Word.locative(cell), Word.fixnum(kind), location, listed(old), listed(value));
        Symbols.setValue(TRAPPED, Lists.cons(reference, Symbols.value(TRAPPED)));
        Mutator.current().poll().request(Poll.Request.TRAP);
    }

    /** A list of the word, or nil if it is no object. */
    private static long listed(long word) {
        return Word.isSlow(word) ? NIL : Lists.of(word);
    }

    private static boolean isRestartableInJitCode(Stream<StackWalker.StackFrame> stack) {
        String callee = "";
        for (Iterator<StackWalker.StackFrame> frames = stack.iterator(); frames.hasNext(); ) {
            String owner = frames.next().getClassName();
            if (owner.startsWith("lispm.jit.") || owner.equals("lispm.machine.Primitive")) {
                return owner.startsWith("lispm.jit.") && RESTARTABLE.contains(callee);
            }
            callee = owner.substring(owner.lastIndexOf('.') + 1);
        }
        return false;
    }
}
