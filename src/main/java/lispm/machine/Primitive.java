package lispm.machine;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.memory.Heap;
import lispm.memory.KernelLock;
import lispm.memory.LispError;
import lispm.memory.Memory;
import lispm.memory.Mutators;
import lispm.memory.Type;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/** A function written in Java (see {@link Defun}). Its Lisp object is an immediate word that holds its number. */
public final class Primitive {
    // The bits of Declaration.traits.
    public static final int HAS_REST = 1;
    public static final int CALLS_LISP = 2;
    public static final int RETURNS_MARKERS = 4;
    public static final int INSTRUCTION = 8;
    public static final int SPECIAL_FORM = 16;

    /** What the name of a generated {@link Invoker} adds to the name of the class that it serves. */
    public static final String INVOKER_SUFFIX = "$Invoker";

    private static final List<Primitive> BY_NUMBER = new ArrayList<>();
    private static final Map<String, Primitive> BY_NAME = new HashMap<>();
    private static final Map<String, Invoker> INVOKERS = new ConcurrentHashMap<>();

    /** Calls the primitives of one class, on arguments that are on the PDL. */
    public abstract static class Invoker {
        public abstract long invoke(int ordinal, long arguments, int count);
    }

    /**
     * What a {@link Defun} comes to, in a form that can be saved, so that start-up needs no reflection.
     *
     * @param ordinal the primitive's place among those of its owner, the class that declares it
     */
    public record Declaration(
            String name,
            String owner,
            int ordinal,
            String method,
            String descriptor,
            int required,
            int optional,
            int traits) {}

    private final Declaration declaration;
    private final long word;
    private final boolean spreads;
    private @Nullable Invoker invoker;
    private @Nullable Boolean parallel;

    private Primitive(Declaration declaration) {
        this.declaration = declaration;
        this.word = Word.of(Type.PRIMITIVE, BY_NUMBER.size());
        this.spreads = name().equals("apply") || name().equals("lexpr-funcall");
    }

    /** Gives a primitive the next number. */
    public static Primitive register(Declaration declaration) {
        Primitive primitive = new Primitive(declaration);
        if (BY_NAME.put(declaration.name(), primitive) != null) {
            throw new IllegalStateException("two primitives are named " + declaration.name());
        }
        BY_NUMBER.add(primitive);
        return primitive;
    }

    public static List<Primitive> all() {
        return List.copyOf(BY_NUMBER);
    }

    public static Primitive of(long word) {
        return BY_NUMBER.get((int) Word.address(word));
    }

    /** By the name in its declaration, whatever Lisp has since done to that symbol. */
    public static Primitive named(String name) {
        Primitive primitive = BY_NAME.get(name);
        if (primitive == null) {
            throw new IllegalArgumentException("there is no primitive " + name);
        }
        return primitive;
    }

    public Declaration declaration() {
        return declaration;
    }

    public String name() {
        return declaration.name();
    }

    public long symbol() {
        return Symbols.named(declaration.name());
    }

    public long word() {
        return word;
    }

    public boolean has(int trait) {
        return (declaration.traits() & trait) != 0;
    }

    /** See {@link Step#spreads}. */
    boolean spreads() {
        return spreads;
    }

    /** Whether other processors, if there are any, must be kept out by the kernel lock. */
    public boolean needsKernelLock() {
        if (Mutators.SEVERAL && parallel == null) {
            parallel = load(declaration.owner()).isAnnotationPresent(Parallel.class);
        }
        return Mutators.SEVERAL && Boolean.FALSE.equals(parallel);
    }

    /** Whether JIT code may call the Java method itself, with its own frame out of date. */
    public boolean isLeaf() {
        return !has(CALLS_LISP) && !needsKernelLock();
    }

    /** Whether its method returns a boolean. */
    public boolean isPredicate() {
        return declaration.descriptor().endsWith(")Z");
    }

    public boolean accepts(int count) {
        return count >= declaration.required()
                && (has(HAS_REST) || count <= declaration.required() + declaration.optional());
    }

    /** The annotation, for its lambda list and documentation. */
    public Defun annotation() {
        for (Method method : load(declaration.owner()).getMethods()) {
            Defun defun = method.getAnnotation(Defun.class);
            if (defun != null && (defun.value() + " ").startsWith(name() + " ")) {
                return defun;
            }
        }
        throw new IllegalStateException("the primitive " + name() + " has no method");
    }

    /** Runs an active frame. A special form is handed its subforms as one list. */
    long call(long frame, int count) {
        long arguments = frame + Frames.ARGUMENTS_OFFSET;
        if (has(SPECIAL_FORM)) {
            Memory.put(arguments, new Arguments(arguments, count).toList());
            Frames.activate(frame, 1, 0);
            return invoke(arguments, 1);
        }
        return accepts(count)
                ? invoke(arguments, count)
                : Calls.wrongArgumentCount(frame, count, count < declaration.required());
    }

    /** Runs the primitive on the topmost words of the PDL, signals any error that it finds, and returns the outcome. */
    public long invoke(long arguments, int count) {
        Processor processor = Processor.current();
        long mark = processor.bindingTop;
        long top = Frames.slot(arguments, count);
        boolean collected = false;
        while (true) {
            LispError error;
            try {
                processor.sp = top;
                return Safepoints.afterTraps(
                        Mutators.SEVERAL ? attemptAmongOthers(arguments, count) : attempt(arguments, count));
            } catch (Unwinding unwinding) {
                return Values.THROW;
            } catch (LispError found) {
                error = found;
            } catch (RuntimeException | StackOverflowError | OutOfMemoryError fault) {
                processor.sp = top;
                error = Errors.internal(fault);
            }
            processor.inLeaf = false;
            if (error.recovery() == LispError.Recovery.COLLECT && !collected) {
                collected = true;
                Heap.collector().collect(true);
                if (!has(CALLS_LISP)) {
                    continue;
                }
            }
            Handle culprit = culprit(error, new Arguments(arguments, count));
            if (culprit != null && error.recovery() == LispError.Recovery.ASK_FOR_TEXT) {
                long text = Values.first(Calls.outcome(culprit.get(), error.parameters()[1]));
                if (text == Values.THROW) {
                    return text;
                }
                culprit.set(text);
                if (Strings.isString(text)) {
                    continue;
                }
                error = LispError.wrongType(text, "a string");
            }
            boolean proceedable = culprit != null || error.recovery() == LispError.Recovery.USE_VALUE;
            long value = Bindings.leave(mark, Errors.outcome(error, symbol(), proceedable));
            if (value == Values.THROW || value == Values.MULTIPLE || culprit == null) {
                return Values.first(value);
            }
            culprit.set(value);
        }
    }

    /** Makes the next primitive that does not call Lisp fail at once, because JIT code has run it already and it threw this. */
    public static void replay(LispError error) {
        Processor.current().replayed = error;
    }

    private long attemptAmongOthers(long arguments, int count) {
        try (KernelLock _ = needsKernelLock() ? KernelLock.held() : KernelLock.released()) {
            return attempt(arguments, count);
        }
    }

    private long attempt(long arguments, int count) {
        Invoker linked = invoker != null ? invoker : link();
        if (has(CALLS_LISP)) {
            return linked.invoke(declaration.ordinal(), arguments, count);
        }
        LispError replayed = Processor.current().replayed;
        if (replayed != null) {
            Processor.current().replayed = null;
            throw replayed;
        }
        Processor.current().inLeaf = true;
        long outcome = linked.invoke(declaration.ordinal(), arguments, count);
        Processor.current().inLeaf = false;
        if (Word.isSlow(outcome) && !has(RETURNS_MARKERS)) {
            throw new IllegalStateException(name() + " returned a marker but is not declared to");
        }
        return outcome;
    }

    /** The argument that a new value would replace, if the error is of that kind. */
    private @Nullable Handle culprit(LispError error, Arguments arguments) {
        boolean namesArgument = error.recovery() == LispError.Recovery.REPLACE_ARGUMENT
                || error.recovery() == LispError.Recovery.ASK_FOR_TEXT;
        if (namesArgument && !has(SPECIAL_FORM)) {
            for (int i = 0; i < arguments.size(); i++) {
                if (Heap.eq(arguments.get(i), error.parameters()[0])) {
                    return arguments.handle(i);
                }
            }
        }
        return null;
    }

    private Invoker link() {
        Invoker linked = INVOKERS.get(declaration.owner());
        if (linked == null) {
            try {
                linked = (Invoker) load(declaration.owner() + INVOKER_SUFFIX)
                        .getConstructor()
                        .newInstance();
            } catch (ReflectiveOperationException broken) {
                throw new IllegalStateException("the build is incomplete", broken);
            }
            INVOKERS.put(declaration.owner(), linked);
        }
        invoker = linked;
        return linked;
    }

    private static Class<?> load(String className) {
        try {
            return Class.forName(className);
        } catch (ClassNotFoundException missing) {
            throw new IllegalStateException("the build is incomplete", missing);
        }
    }
}
