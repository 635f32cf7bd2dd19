package lispm.jit;

import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import lispm.data.Flonums;
import lispm.data.Structures;
import lispm.data.Vectors;
import lispm.machine.Arguments;
import lispm.machine.Calls;
import lispm.machine.Code;
import lispm.machine.FrameExits;
import lispm.machine.LexicalClosures;
import lispm.machine.Primitive;
import lispm.machine.Processor;
import lispm.machine.Safepoints;
import lispm.machine.Values;
import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.Memory;
import lispm.memory.Mutator;
import lispm.memory.Type;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/**
 * Everything that translated code calls, apart from primitives; it is found by name. HotSpot inlines these methods, but
 * keeps one branch profile for all their callers, so tests whose outcome differs from site to site are written in line.
 */
final class Support {
    private static final ClassDesc SELF = ClassDesc.of(Support.class.getName());
    private static final Map<String, MethodTypeDesc> SIGNATURES = new HashMap<>();

    static {
        for (Method method : Support.class.getDeclaredMethods()) {
            String descriptor = MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                    .toMethodDescriptorString();
            SIGNATURES.put(method.getName(), MethodTypeDesc.ofDescriptor(descriptor));
        }
    }

    private Support() {}

    /** Writes a call of one of the methods below. */
    static CodeBuilder call(CodeBuilder body, String name) {
        return body.invokestatic(SELF, name, Objects.requireNonNull(SIGNATURES.get(name), name));
    }

    static void spill(long frame, int slot, long word) {
        Memory.put(frame + (long) slot * Word.BYTES, word);
    }

    static long reload(long frame, int slot) {
        return Memory.get(frame + (long) slot * Word.BYTES);
    }

    static long leave(@Nullable Throwable cause, long frame, int exit) {
        return Exits.leave(cause, frame, exit);
    }

    static boolean isDue(long top) {
        return Mutator.current().poll().isDue(top);
    }

    static boolean isDueInLoop(long top) {
        return Mutator.current().poll().isDueInLoop(top);
    }

    static long serve(long top) {
        return Safepoints.serve(top);
    }

    static long thrown(long frame) {
        return FrameExits.thrown(frame);
    }

    static void setStackPointer(long top) {
        Processor.current().popTo(top);
    }

    static long enter(long frame, long fef) {
        return Code.of(fef).enter(frame);
    }

    static long dispatch(long frame, int count) {
        return Calls.dispatch(frame, count);
    }

    static long invoke(long primitive, long arguments, int count) {
        return Primitive.of(primitive).invoke(arguments, count);
    }

    static boolean isClosureOf(long function, long fef) {
        return Word.is(function, Type.LEXICAL_CLOSURE) && LexicalClosures.fef(function) == fef;
    }

    static Arguments arguments(long start, int count) {
        return new Arguments(start, count);
    }

    static long list(long start, int count) {
        return new Arguments(start, count).toList();
    }

    static long firstValue() {
        return Values.first(Values.MULTIPLE);
    }

    static long load(long slot) {
        return Heap.load(slot);
    }

    static void store(long slot, long word) {
        Heap.store(slot, word);
    }

    static boolean canTakeCells(int words) {
        return Heap.canTakeCells(words);
    }

    static long takeCells(int words) {
        return Heap.takeCells(words);
    }

    static void initialize(long cells, int index, long word) {
        Heap.initialize(cells + (long) index * Word.BYTES, word);
    }

    static boolean isObjectVector(long header) {
        return Vectors.isObjectVector(header);
    }

    static boolean isInBounds(long subscript, long header) {
        return Long.compareUnsigned(Word.fixnumValue(subscript), Header.length(header)) < 0;
    }

    static long elementSlot(long vector, long subscript) {
        return Structures.slotAddress(vector, Word.fixnumValue(subscript));
    }

    /** Unboxed arithmetic may leave a negative zero, which Lisp does not have. */
    static long box(double value) {
        return Flonums.box(value + 0.0);
    }

    static double unbox(long flonum) {
        return Flonums.unbox(flonum);
    }

    static boolean isOrdinary(double value) {
        return Flonums.isOrdinary(value);
    }
}
