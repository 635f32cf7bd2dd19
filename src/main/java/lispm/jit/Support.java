package lispm.jit;

import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import lispm.data.Arithmetic;
import lispm.data.Flonums;
import lispm.data.Vectors;
import lispm.machine.Arguments;
import lispm.machine.Bindings;
import lispm.machine.Calls;
import lispm.machine.FrameExits;
import lispm.machine.Frames;
import lispm.machine.Primitive;
import lispm.machine.Processor;
import lispm.machine.Safepoints;
import lispm.machine.Throws;
import lispm.machine.Unwinding;
import lispm.machine.Values;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.Memory;
import lispm.memory.MemoryCode;
import lispm.memory.Mutator;
import lispm.memory.Mutators;
import lispm.memory.Poll;
import lispm.memory.Region;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/**
 * Everything that translated code calls, apart from primitives; it is found by name. HotSpot inlines these methods, but
 * keeps one branch profile for all their callers, so tests whose outcome differs from site to site are written in line.
 */
final class Support {
    private static final ClassDesc SELF = ClassDesc.of(Support.class.getName());
    private static final Map<String, MethodTypeDesc> SIGNATURES = new HashMap<>();

    /** Not a constant, as far as HotSpot knows. */
    static long zero;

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

    /** Writes code that pushes the calling processor's mutator, which is the only one that will run it. */
    static CodeBuilder mutator(CodeBuilder body) {
        return Mutators.SEVERAL
                ? call(body.loadConstant(Mutator.current().number()), "numberedMutator")
                : body.getstatic(
                        ClassDesc.of(Mutators.class.getName()), "FIRST", ClassDesc.of(Mutator.class.getName()));
    }

    static Mutator numberedMutator(int number) {
        return Mutators.ALL.get(number);
    }

    /** Writes code that replaces an address by the word there. */
    static CodeBuilder load(CodeBuilder body) {
        return Heap.collector().needs().readBarrier()
                ? call(body, "loadWithBarrier")
                : MemoryCode.get(MemoryCode.beginUnderAddress(body));
    }

    static void stage(long first, long second, long third, long fourth) {
        Exits.stage(first, second, third, fourth);
    }

    static void spill(long frame, int slot, long word) {
        Memory.put(frame + (long) slot * Word.BYTES, word);
    }

    static long reload(long frame, int slot) {
        return Heap.loadFromStack(frame + (long) slot * Word.BYTES);
    }

    static long leave(@Nullable Throwable cause, Translation translation, long frame, int exit) {
        return translation.exits.leave(cause, frame, exit);
    }

    static Object classData(MethodHandles.Lookup loading) throws IllegalAccessException {
        return MethodHandles.classData(loading, ConstantDescs.DEFAULT_NAME, Object.class);
    }

    static boolean isDue(long top, Mutator mutator) {
        return mutator.poll().isDue(top);
    }

    static boolean isDueInLoop(long top, Mutator mutator) {
        return mutator.poll().isDueInLoop(top);
    }

    static boolean isDueInQuietLoop(long top, Mutator mutator) {
        return Poll.mayBeInterrupted() && isDueInLoop(top, mutator);
    }

    static long serve(long top) {
        return Safepoints.serve(top);
    }

    static boolean isThrowAimedWithin(long frame, int slots) {
        return Throws.isAimedBetween(frame, Frames.slot(frame, slots));
    }

    static Throwable unwinding() {
        return Unwinding.INSTANCE;
    }

    static long thrown(long frame) {
        return FrameExits.thrownFromTranslation(frame);
    }

    static long passThroughTailCalls(long outcome, long firstFrame, long frame) {
        return FrameExits.passThrough(outcome, firstFrame, frame);
    }

    static void setStackPointer(long top) {
        Processor.current().popTo(top);
    }

    static long dispatch(long frame, int count) {
        return Calls.dispatchOrLeap(frame, count);
    }

    static long invoke(long primitive, long arguments, int count) {
        return Primitive.of(primitive).invoke(arguments, count);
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

    static long loadWithBarrier(long slot) {
        return Heap.load(slot);
    }

    static void store(long slot, long word) {
        Heap.store(slot, word);
    }

    static boolean areStoresWatched() {
        return Heap.areStoresWatched();
    }

    static boolean hasRoomToBind() {
        return Bindings.hasRoom();
    }

    static void pushBinding(long saved, long location) {
        Bindings.pushWithRoom(saved, location);
    }

    static long newestBinding() {
        return Bindings.newest();
    }

    static void popBinding() {
        Bindings.pop();
    }

    static boolean isWorkingStorageCurrent() {
        return Area.isWorkingStorageCurrent();
    }

    /** A full region is met here, where it is no surprise to HotSpot. */
    static long takeCells(int words, Mutator mutator) {
        return Heap.takeFromWorkingStorage(mutator.lists(), Region.Kind.LIST, words);
    }

    static long takeWords(int words, Mutator mutator) {
        return Heap.takeFromWorkingStorage(mutator.boxed(), Region.Kind.BOXED, words);
    }

    static void initialize(long slot, long word) {
        Heap.initialize(slot, word);
    }

    static long unsignedElement(long vector, int width, long index) {
        return Word.fixnum(Vectors.bits(vector, width, Word.fixnumValue(index)));
    }

    static long quotient(long dividend, long divisor) {
        return Math.multiplyExact(Word.fixnumValue(dividend) / Word.fixnumValue(divisor), Word.fixnum(1));
    }

    static long shift(long fixnum, long places) {
        long left = Word.fixnumValue(places);
        if (left <= 0) {
            return Word.fixnum(Word.fixnumValue(fixnum) >> Math.min(-left, Long.SIZE - 1));
        }
        return Math.multiplyExact(fixnum, 1L << Math.min(left, Long.SIZE - 2));
    }

    /** Unboxed arithmetic may leave a negative zero, which Lisp does not have. */
    static long box(double value) {
        return Flonums.box(value + 0.0);
    }

    static double unbox(long flonum) {
        return Flonums.unbox(flonum);
    }

    static boolean convertsExactly(long fixnum) {
        return Arithmetic.convertsExactly(fixnum);
    }

    static boolean isInFixnumRange(double value) {
        return Flonums.isInFixnumRange(value);
    }

    static long floor(double value) {
        return Flonums.floor(value);
    }

    static boolean isOrdinary(double value) {
        return Flonums.isOrdinary(value);
    }
}
