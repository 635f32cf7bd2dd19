package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.util.Arrays;
import lispm.data.ArrayGrowth;
import lispm.data.ArrayType;
import lispm.data.Cells;
import lispm.data.Check;
import lispm.data.LispArrays;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Symbols;
import lispm.machine.Arguments;
import lispm.machine.Defun;
import lispm.memory.Area;
import lispm.memory.LispError;
import lispm.memory.Word;

/** Planes: arrays without bounds (section 8.9). One is an array of the stored region, with a leader. */
public final class PlanePrimitives {
    // The leader. Element zero stays nil, so that there is no fill pointer.
    private static final int MARK = 1;
    private static final int ORIGIN = 2;
    private static final int DEFAULT = 3;
    private static final int EXTENSION = 4;
    private static final int LEADER_LENGTH = 5;

    private static final long PLANE = Symbols.named(":plane");
    private static final int USUAL_EXTENSION = 32;
    private static final long NOT_STORED = -1;

    private PlanePrimitives() {}

    @Defun(
            value = "make-plane rank &rest options",
            doc = "A new plane, with the options :TYPE, :DEFAULT-VALUE and :EXTENSION.")
    public static long make(long rank, Arguments arguments) {
        KeywordOptions options = KeywordOptions.of(arguments, "TYPE", "DEFAULT-VALUE", "EXTENSION");
        long[] dimensions = new long[Check.range(rank, 1, LispArrays.MAX_RANK)];
        ArrayType type = ArrayType.designated(options.get("TYPE", ArrayType.Q.code()));
        long background = options.get("DEFAULT-VALUE");
        int extension = Check.range(options.get("EXTENSION", Word.fixnum(USUAL_EXTENSION)), 1, Integer.MAX_VALUE);
        long plane =
                LispArrays.make(new LispArrays.Shape(type, dimensions, LEADER_LENGTH, NIL, NIL, false), Area.current());
        setField(plane, MARK, PLANE);
        setField(plane, ORIGIN, Lists.filled(dimensions.length, Word.fixnum(0), Area.current()));
        setField(plane, DEFAULT, background == NIL ? type.initialElement() : type.coerce(background));
        setField(plane, EXTENSION, Word.fixnum(extension));
        return plane;
    }

    private static long field(long plane, int index) {
        boolean isPlane = LispArrays.isArray(plane)
                && LispArrays.leaderLength(plane) == LEADER_LENGTH
                && Cells.read(LispArrays.leaderSlot(plane, MARK)) == PLANE;
        return Cells.read(LispArrays.leaderSlot(Check.that(isPlane, plane, "a plane"), index));
    }

    private static void setField(long plane, int index, long value) {
        Cells.write(LispArrays.leaderSlot(plane, index), value);
    }

    @Defun(value = "plane-origin plane", doc = "A list of the lowest coordinates that a plane stores.")
    public static long origin(long plane) {
        return field(plane, ORIGIN);
    }

    @Defun(value = "plane-default plane", doc = "The value of every element that a plane does not store.")
    public static long background(long plane) {
        return field(plane, DEFAULT);
    }

    @Defun(value = "plane-extension plane", doc = "The step by which a plane's stored region grows.")
    public static long extension(long plane) {
        return field(plane, EXTENSION);
    }

    @Defun(value = "plane-aref plane &rest subscripts", doc = "An element of a plane.")
    public static long aref(long plane, Arguments subscripts) {
        return get(plane, subscripts.toArray());
    }

    @Defun(value = "plane-ref plane subscripts", doc = "The element of a plane that a list of subscripts selects.")
    public static long ref(long plane, long subscripts) {
        return get(plane, elements(subscripts));
    }

    @Defun(value = "plane-aset datum plane &rest subscripts", doc = "Stores an element of a plane.")
    public static long aset(long value, long plane, Arguments subscripts) {
        return set(value, plane, subscripts.toArray());
    }

    @Defun(
            value = "plane-store datum plane subscripts",
            doc = "Stores the element of a plane that a list of subscripts selects.")
    public static long store(long value, long plane, long subscripts) {
        return set(value, plane, elements(subscripts));
    }

    private static long[] elements(long list) {
        long[] words = new long[(int) Lists.length(Check.list(list))];
        Arrays.setAll(words, i -> Lists.nth(i, list));
        return words;
    }

    private static long get(long plane, long[] subscripts) {
        long index = index(plane, offsets(plane, subscripts));
        return index == NOT_STORED ? background(plane) : LispArrays.get(plane, index);
    }

    private static long set(long value, long plane, long[] subscripts) {
        long[] offsets = offsets(plane, subscripts);
        long index = index(plane, offsets);
        if (index == NOT_STORED) {
            extend(plane, offsets);
            index = index(plane, offsets(plane, subscripts));
        }
        LispArrays.set(plane, index, value);
        return value;
    }

    /** Subscripts as distances from the origin. */
    private static long[] offsets(long plane, long[] subscripts) {
        long origin = origin(plane);
        if (subscripts.length != LispArrays.rank(plane)) {
            throw LispError.of(
                    "The plane ~S takes ~D subscripts, not ~D",
                    plane,
                    Word.fixnum(LispArrays.rank(plane)),
                    Word.fixnum(subscripts.length));
        }
        long[] offsets = new long[subscripts.length];
        for (int axis = 0; axis < offsets.length; axis++) {
            offsets[axis] = Check.fixnum(subscripts[axis]) - Check.fixnum(Lists.nth(axis, origin));
        }
        return offsets;
    }

    private static long index(long plane, long[] offsets) {
        long index = 0;
        for (int axis = offsets.length - 1; axis >= 0; axis--) {
            long dimension = LispArrays.dimension(plane, axis);
            if (offsets[axis] < 0 || offsets[axis] >= dimension) {
                return NOT_STORED;
            }
            index = index * dimension + offsets[axis];
        }
        return index;
    }

    private static void extend(long plane, long[] offsets) {
        long step = Check.range(extension(plane), 1, Integer.MAX_VALUE);
        long[] dimensions = LispArrays.dimensions(plane);
        long[] shift = new long[offsets.length];
        ListBuilder origin = new ListBuilder();
        for (int axis = 0; axis < offsets.length; axis++) {
            shift[axis] = wholeSteps(-offsets[axis], step);
            dimensions[axis] += shift[axis] + wholeSteps(offsets[axis] + 1 - dimensions[axis], step);
            origin.add(Lists.nth(axis, origin(plane)) - Word.fixnum(shift[axis]));
        }
        long newOrigin = origin.build();
        ArrayGrowth.resize(plane, dimensions, shift, background(plane));
        setField(plane, ORIGIN, newOrigin);
    }

    private static long wholeSteps(long distance, long step) {
        return Math.ceilDiv(Math.max(distance, 0), step) * step;
    }
}
