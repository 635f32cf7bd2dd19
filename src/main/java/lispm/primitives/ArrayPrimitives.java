package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.ArrayType;
import lispm.data.Cells;
import lispm.data.Check;
import lispm.data.Elements;
import lispm.data.LispArrays;
import lispm.data.Lists;
import lispm.data.Vectors;
import lispm.machine.Arguments;
import lispm.machine.Defun;
import lispm.machine.Parallel;
import lispm.machine.Values;
import lispm.memory.Area;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;

/** Making arrays (section 8.2). */
@Parallel
public final class ArrayPrimitives {
    private static final String[] OPTIONS = {
        "TYPE",
        "AREA",
        "LEADER-LENGTH",
        "LEADER-LIST",
        "DISPLACED-TO",
        "DISPLACED-INDEX-OFFSET",
        "NAMED-STRUCTURE-SYMBOL",
        "FILL-POINTER",
        "INITIAL-VALUE",
        "INITIAL-ELEMENT",
        "INITIAL-CONTENTS",
        "ELEMENT-TYPE",
        "ADJUSTABLE"
    };
    private static final int MOST_POSITIONAL_ARGUMENTS = 7;
    private static final int NAMED_LEADER_LENGTH = 2;

    /** The arguments of {@code make-array}, as unchecked words. Nil stands for one that was left out. */
    private record Request(
            long area,
            long type,
            long dimensions,
            long displacedTo,
            long leaderLength,
            long leaderList,
            long offset,
            long name) {}

    private ArrayPrimitives() {}

    @Defun(
            value = "make-array dimensions &rest options",
            doc = "A new array, and the number of words that it takes.",
            values = true)
    public static long makeArray(long dimensions, Arguments arguments) {
        long array;
        if (arguments.size() == 0 && Word.isFixnum(dimensions)) {
            array = Vectors.make(ArrayType.Q, Check.count(dimensions), Area.current());
        } else if (arguments.size() >= 2 && ArrayType.find(arguments.get(0)) != null) {
            array = makePositionally(dimensions, arguments);
        } else {
            array = makeWithOptions(dimensions, KeywordOptions.of(arguments, OPTIONS));
        }
        return Values.of(array, Word.fixnum(LispArrays.totalWords(array)));
    }

    private static long makeWithOptions(long dimensions, KeywordOptions options) {
        long leader = Check.list(options.get("LEADER-LIST"));
        long fillPointer = options.get("FILL-POINTER");
        if (fillPointer != NIL) {
            long active = fillPointer == Word.T ? dimensions(dimensions)[0] : Check.count(fillPointer);
            leader = Lists.cons(Word.fixnum(active), Lists.cdr(leader));
        }
        long elementType = options.get("ELEMENT-TYPE");
        long array = make(new Request(
                options.get("AREA"),
                elementType == NIL ? options.get("TYPE") : LaterArrayOptions.arrayTypeFor(elementType),
                dimensions,
                options.get("DISPLACED-TO"),
                options.get("LEADER-LENGTH"),
                leader,
                options.get("DISPLACED-INDEX-OFFSET"),
                options.get("NAMED-STRUCTURE-SYMBOL")));
        long initial = options.get("INITIAL-VALUE", options.get("INITIAL-ELEMENT", Word.UNBOUND));
        if (initial != Word.UNBOUND) {
            boolean nameFirst = LispArrays.isNamedStructure(array) && LispArrays.leaderLength(array) < 0;
            Elements.of(array, nameFirst ? 1 : 0, LispArrays.length(array)).fill(initial);
        }
        if (options.get("INITIAL-CONTENTS") != NIL) {
            LaterArrayOptions.fill(array, options.get("INITIAL-CONTENTS"));
        }
        return array;
    }

    /** The old form: area, type, dimensions, displaced-to, leader, index offset and name. */
    private static long makePositionally(long area, Arguments rest) {
        if (rest.size() >= MOST_POSITIONAL_ARGUMENTS) {
            throw LispError.of(
                    "The old form of MAKE-ARRAY takes at most ~D arguments", Word.fixnum(MOST_POSITIONAL_ARGUMENTS));
        }
        long leader = rest.get(3);
        long forward = NIL;
        for (long tail = leader; Lists.isCons(tail); tail = Lists.cdr(tail)) {
            forward = Lists.cons(Lists.car(tail), forward);
        }
        long length = forward == NIL ? leader : NIL;
        return make(
                new Request(area, rest.get(0), rest.get(1), rest.get(2), length, forward, rest.get(4), rest.get(5)));
    }

    private static long make(Request request) {
        ArrayType type = request.type() == NIL ? ArrayType.Q : ArrayType.designated(request.type());
        long name = Check.symbol(request.name());
        long leaderLength = leaderLength(request);
        if (name != NIL && leaderLength == LispArrays.NO_LEADER && !type.holdsObjects()) {
            throw LispError.of("An array of numbers needs a leader to be the named structure ~S", name);
        }
        checkDisplacement(request.displacedTo(), request.offset());
        long array = LispArrays.make(
                new LispArrays.Shape(
                        type,
                        dimensions(request.dimensions()),
                        leaderLength,
                        request.displacedTo(),
                        request.offset(),
                        name != NIL),
                Area.designated(request.area()));
        long index = 0;
        for (long rest = request.leaderList(); Lists.isCons(rest); rest = Lists.cdr(rest)) {
            Cells.write(LispArrays.leaderSlot(array, index++), Lists.car(rest));
        }
        if (name != NIL) {
            Cells.write(
                    leaderLength == LispArrays.NO_LEADER ? LispArrays.slot(array, 0) : LispArrays.leaderSlot(array, 1),
                    name);
        }
        return array;
    }

    private static long[] dimensions(long word) {
        if (!Lists.isCons(word)) {
            return new long[] {Check.count(word)};
        }
        int rank = 0;
        for (long rest = word; Lists.isCons(rest); rest = Lists.cdr(rest)) {
            if (++rank > LispArrays.MAX_RANK) {
                throw LispArrays.tooManyDimensions();
            }
        }
        long[] sizes = new long[rank];
        for (int axis = 0; axis < sizes.length; axis++) {
            sizes[axis] = Check.count(Lists.nth(axis, word));
        }
        return sizes;
    }

    private static long leaderLength(Request request) {
        if (request.leaderLength() == NIL && request.leaderList() == NIL) {
            return LispArrays.NO_LEADER;
        }
        long given = Lists.length(request.leaderList());
        long length = request.leaderLength() == NIL ? given : Check.range(request.leaderLength(), 0, Integer.MAX_VALUE);
        if (length < given) {
            throw LispError.of("~S does not fit in a leader of length ~D", request.leaderList(), Word.fixnum(length));
        }
        return request.name() == NIL ? length : Math.max(length, NAMED_LEADER_LENGTH);
    }

    private static void checkDisplacement(long target, long offset) {
        Check.that(
                target == NIL || LispArrays.isArray(target) || Word.is(target, Type.LOCATIVE) || Word.isFixnum(target),
                target,
                "an array, a locative or an address");
        if (offset != NIL) {
            Check.range(offset, 0, Integer.MAX_VALUE);
            Check.that(LispArrays.isArray(target), target, "an array, as :DISPLACED-INDEX-OFFSET requires");
        }
    }

    @Defun(
            value = "return-array array",
            doc = "Gives up an array; the collector reclaims it once nothing refers to it.")
    public static void returnArray(long array) {
        Check.array(array);
    }
}
