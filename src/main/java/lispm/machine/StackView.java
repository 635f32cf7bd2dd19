package lispm.machine;

import static lispm.memory.Word.NIL;

import java.util.List;
import lispm.data.ArrayType;
import lispm.data.Cells;
import lispm.data.Check;
import lispm.data.LispArrays;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Names;
import lispm.data.Structures;
import lispm.data.Symbols;
import lispm.machine.Frames.Frame;
import lispm.machine.Instruction.Base;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * A stack group's frames and variables as the debugger sees them, good until Lisp next runs. Lisp names a frame by the
 * index of its function word; here a position counts frames from the outermost. A place is the address of a cell.
 */
public final class StackView {
    /** The place of a variable that JIT code has not kept. */
    public static final long NOWHERE = 0;

    private final StackGroup group;
    private final List<Frame> frames;

    /** In the running group, the primitive that is asking is left out. */
    public StackView(long object) {
        group = StackGroups.own(object);
        frames = group.frames();
        if (group == StackGroups.current()
                && !frames.isEmpty()
                && Word.is(frames.getLast().function(), Type.PRIMITIVE)) {
            frames.removeLast();
        }
    }

    public int size() {
        return frames.size();
    }

    public Frame frame(int position) {
        return frames.get(position);
    }

    /** The fixnum that names the frame at a position, or nil past either end. */
    public long index(int position) {
        return position < 0 || position >= size()
                ? NIL
                : Word.fixnum(group.regular().indexOf(frame(position).pointer()) + Frames.FUNCTION);
    }

    /** The position of the frame that a fixnum names, or -1. */
    public int find(long index) {
        int position = size() - 1;
        while (position >= 0 && index(position) != index) {
            position--;
        }
        return position;
    }

    public int position(long index) {
        int position = find(index);
        Check.that(position >= 0, index, "the index of a frame of the stack group");
        return position;
    }

    /** The address of the first special PDL entry of the frame at a position; one past the last frame, the top. */
    public long bindingsFrom(int position) {
        FrameBindings bindings = new FrameBindings(group);
        long start = group.bindingTop();
        for (int inner = size() - 1; inner >= position; inner--) {
            start = bindings.start(frame(inner), start);
        }
        return start;
    }

    /** The indexes of the first word of a frame's bindings and of the word after them, or two nils. */
    public long bindingRange(int position) {
        long start = bindingsFrom(position);
        long end = bindingsFrom(position + 1);
        for (long entry = start; entry < end; entry += Bindings.ENTRY_BYTES) {
            if (BindingEntries.cellOf(entry) != BindingEntries.NO_CELL) {
                Pdl special = group.special();
                return Values.of(Word.fixnum(special.indexOf(start)), Word.fixnum(special.indexOf(end)));
            }
        }
        return Values.of(NIL, NIL);
    }

    /**
     * The place of the value that a variable had when the special PDL ended at an address.
     *
     * @param asIfCurrent asks where it would be if the group were running
     */
    public long specialPlace(long symbol, long end, boolean asIfCurrent) {
        long cell = Cells.followForBinding(Symbols.valueCell(symbol));
        if (!group.areBindingsInForce()) {
            long own = newestEntry(cell, end);
            long shadow = oldestEntry(group, cell, end);
            if (asIfCurrent) {
                boolean external = own != NOWHERE && Word.type(Heap.loadFromStack(own)) == Type.EXTERNAL_VALUE_CELL;
                return external ? Cells.follow(own) : shadow != NOWHERE ? shadow : cell;
            }
            StackGroup running = StackGroups.current();
            long global = oldestEntry(running, cell, running.special().base());
            return own != NOWHERE ? own : global != NOWHERE ? global : cell;
        }
        long shadow = oldestEntry(group, cell, end);
        return shadow != NOWHERE ? shadow : cell;
    }

    private long newestEntry(long cell, long end) {
        for (long entry = end - Bindings.ENTRY_BYTES; entry >= group.special().base(); entry -= Bindings.ENTRY_BYTES) {
            if (BindingEntries.cellOf(entry) == cell) {
                return entry;
            }
        }
        return NOWHERE;
    }

    private static long oldestEntry(StackGroup owner, long cell, long start) {
        for (long entry = start; entry < owner.bindingTop(); entry += Bindings.ENTRY_BYTES) {
            if (BindingEntries.cellOf(entry) == cell) {
                return entry;
            }
        }
        return NOWHERE;
    }

    /** An alist of the variables that some frames have bound, newest first, and locatives to their values. */
    public long specials(int from, int to) {
        long start = bindingsFrom(from);
        long alist = NIL;
        for (long entry = start, end = bindingsFrom(to); entry < end; entry += Bindings.ENTRY_BYTES) {
            long symbol = BindingEntries.symbolOf(entry);
            if (symbol != NIL) {
                long place = specialPlace(symbol, entry + Bindings.ENTRY_BYTES, false);
                alist = Lists.cons(Lists.cons(symbol, Word.locative(place)), alist);
            }
        }
        return alist;
    }

    /** The arguments that a frame has, apart from those that its rest list takes. */
    public int spreadArguments(int position) {
        Frame frame = frame(position);
        Code code = frame.code();
        int count = code == null ? frame.argumentCount() : code.shape().spreadArguments();
        if (code == null && Functions.isLambda(frame.function())) {
            long lambdaList = Lists.car(Functions.lambdaListAndBody(frame.function()));
            boolean takesRest = Lists.isCons(lambdaList) && Parameters.excessArguments(lambdaList, count + 1) <= 0;
            int named = (int) Lists.length(positionalParameters(lambdaList));
            return takesRest ? Math.min(count, named) : count;
        }
        while (count > 0 && frame.arguments().get(count - 1) == Values.UNSUPPLIED) {
            count--;
        }
        return count;
    }

    private static long positionalParameters(long lambdaList) {
        ListBuilder variables = new ListBuilder();
        Parameters.Mode mode = Parameters.Mode.REQUIRED;
        for (long rest = lambdaList; Lists.isCons(rest); rest = Lists.cdr(rest)) {
            mode = mode.after(Lists.car(rest));
            if (mode.compareTo(Parameters.Mode.REST) < 0 && !Names.isLambdaListKeyword(Lists.car(rest))) {
                variables.add(Parameters.variable(Lists.car(rest)));
            }
        }
        return variables.build();
    }

    public long restArgument(int position) {
        Frame frame = frame(position);
        Code code = frame.code();
        if (code == null) {
            return frame.arguments().skip(spreadArguments(position)).toList();
        }
        return code.shape().rest() ? valueAt(place(position, code.shape().spreadArguments(), false)) : NIL;
    }

    public int locals(int position) {
        Code code = frame(position).code();
        return code == null ? 0 : code.shape().locals();
    }

    /** The place of a spread argument, or of a compiled function's local counted on from all its spread parameters. */
    public long place(int position, int number, boolean asIfCurrent) {
        Frame frame = frame(position);
        Code code = frame.code();
        long name = NIL;
        if (code != null) {
            name = Fef.variableName(code.fef(), number);
        } else if (Functions.isLambda(frame.function())) {
            name = Lists.nth(number, positionalParameters(Lists.car(Functions.lambdaListAndBody(frame.function()))));
        }
        boolean mayBeSpecial =
                name != NIL && Symbols.isSymbol(name) && (code == null || number < code.parameterCount());
        if (mayBeSpecial) {
            long entry = oldestEntry(group, Cells.followForBinding(Symbols.valueCell(name)), bindingsFrom(position));
            if (entry != NOWHERE && entry < bindingsFrom(position + 1)) {
                return specialPlace(name, entry + Bindings.ENTRY_BYTES, asIfCurrent);
            }
        }
        long slot = Frames.slot(frame.pointer(), Frames.FIRST_ARGUMENT + number);
        if (!frame.holds(Frames.FIRST_ARGUMENT + number) || Word.isSlow(Heap.loadFromStack(slot))) {
            return NOWHERE;
        }
        boolean inCell = code != null && Word.is(Heap.loadFromStack(slot), Type.LOCATIVE) && livesInCell(code, number);
        return inCell ? Word.address(Heap.loadFromStack(slot)) : slot;
    }

    private static boolean livesInCell(Code code, int number) {
        for (Instruction instruction : Fef.instructions(code.fef())) {
            if (instruction.opcode().hasAddress()) {
                Base base = instruction.address().base();
                boolean isLocal = base == Base.LOCAL || base == Base.LOCAL_CELL;
                int addressed = instruction.offset() + (isLocal ? code.shape().spreadArguments() : 0);
                if (addressed == number
                        && (base == Base.ARG_CELL
                                || base == Base.LOCAL_CELL
                                || instruction.opcode() == Opcode.MAKE_CELL)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Nil for a place that is empty or missing. */
    public static long valueAt(long place) {
        return place == NOWHERE || Cells.isEmpty(place) ? NIL : Cells.read(place);
    }

    /** Starts a throw after which a frame of the running group returns the values of a call. */
    public long replaceFrame(int position, long function, long arguments) {
        if (group != StackGroups.current()) {
            throw LispError.of("Only the stack group ~S itself can leave one of its frames", group.object());
        }
        return FrameExits.replace(frame(position).pointer(), bindingsFrom(position), function, arguments);
    }

    /** A copy of the regular PDL, whose leader holds the group. The machine's own words read as nil. */
    public long regularWords() {
        long base = group.regular().base();
        long copy = makeArray(ArrayType.REG_PDL, group.regular().indexOf(group.stackPointer()));
        int position = 0;
        for (long slot = base; slot < group.stackPointer(); slot += Word.BYTES) {
            while (position + 1 < size() && frame(position + 1).pointer() <= slot) {
                position++;
            }
            long offset = frames.isEmpty() ? -1 : (slot - frame(position).pointer()) / Word.BYTES;
            Frames.Site site = offset < 0 ? null : frame(position).site();
            long word = offset == Frames.FUNCTION ? frame(position).function() : Heap.loadFromStack(slot);
            boolean good = site == null
                    || offset == Frames.FUNCTION
                    || offset >= site.words()
                    || frame(position).holds((int) offset);
            if (good && !Word.isSlow(word)) {
                LispArrays.set(copy, group.regular().indexOf(slot), Word.contents(word));
            }
        }
        return copy;
    }

    /** A copy of the special PDL. The flag bit marks the bindings of closures and instances. */
    public long specialWords() {
        Pdl special = group.special();
        long copy = makeArray(ArrayType.SPECIAL_PDL, special.indexOf(group.bindingTop()));
        for (long entry = special.base(); entry < group.bindingTop(); entry += Bindings.ENTRY_BYTES) {
            long cell = BindingEntries.cellOf(entry);
            boolean external = cell != BindingEntries.NO_CELL
                    && Word.type(Heap.load(group.areBindingsInForce() ? shadowOf(entry, cell) : entry))
                            == Type.EXTERNAL_VALUE_CELL;
            Heap.store(LispArrays.slot(copy, special.indexOf(entry)), Cells.peek(entry) | (external ? Word.FLAG : 0));
            LispArrays.set(
                    copy, special.indexOf(entry) + 1, cell == BindingEntries.NO_CELL ? NIL : Word.locative(cell));
        }
        return copy;
    }

    private long shadowOf(long entry, long cell) {
        long later = oldestEntry(group, cell, entry + Bindings.ENTRY_BYTES);
        return later != NOWHERE ? later : cell;
    }

    private long makeArray(ArrayType type, long length) {
        long area = Structures.get(
                group.object(), type == ArrayType.REG_PDL ? StackGroup.REGULAR_AREA : StackGroup.SPECIAL_AREA);
        long array = LispArrays.make(
                new LispArrays.Shape(type, new long[] {length}, 2, NIL, NIL, false),
                area == NIL ? Area.WORKING_STORAGE : Area.designated(area));
        Cells.write(LispArrays.leaderSlot(array, 1), group.object());
        return array;
    }

    /** The group of an array that {@link #regularWords} made. */
    public static long groupOf(long pdl) {
        Check.that(LispArrays.isArray(pdl) && LispArrays.type(pdl) == ArrayType.REG_PDL, pdl, "a regular PDL");
        return Cells.read(LispArrays.leaderSlot(pdl, 1));
    }
}
