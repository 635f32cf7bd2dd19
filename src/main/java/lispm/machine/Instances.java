package lispm.machine;

import static lispm.memory.Word.NIL;

import java.util.function.LongPredicate;
import lispm.data.Check;
import lispm.data.HashTables;
import lispm.data.Lists;
import lispm.data.Structures;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.memory.Area;
import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.Memory;
import lispm.memory.Region;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * Flavor instances, and sending them messages. An instance is a header, whose information numbers its descriptor, and
 * one cell for each variable. Descriptors are made by flavor-composition.lisp.
 *
 * <p>A descriptor has a hash table, filled on demand, from each operation to a handler: a function, or nil for none,
 * consed onto the variables to bind around it, {@code self} first. A handler with nothing to bind is direct: a FEF that
 * takes the instance in place of the operation. Direct handlers also go into a cache.
 */
public final class Instances implements Calls.Applier {
    public static final Variable SELF = Variable.special("self", NIL);

    // The slots of a descriptor that Java reads.
    private static final int VARIABLES = 1;
    private static final int HANDLER_TABLE = 2;
    private static final int NUMBER = 3;
    private static final int COMPONENT_NAMES = 6;

    /** Nil, or a hash table from numbers to descriptors. */
    private static final Variable DESCRIPTORS = Variable.special("si:*instance-descriptors*", NIL);

    /** Takes a descriptor and an operation, and puts the handler in the table. */
    private static final long FIND_HANDLER = Symbols.named("si:descriptor-handler");

    /** Takes a message that has no handler. */
    private static final long UNCLAIMED = Symbols.named("si:handle-unclaimed-message");

    private static final InstanceCache HANDLERS = new InstanceCache();

    private Instances() {}

    public static void install() {
        Calls.define(Type.INSTANCE, new Instances());
    }

    /** An instance whose variables are all unbound. */
    public static long make(int descriptorNumber, long size, Area area) {
        long address = Heap.allocate(area, Region.Kind.BOXED, size + 1);
        Memory.put(address, Header.of(Type.INSTANCE_HEADER, Header.WORD_WIDE, descriptorNumber, size));
        Memory.fill(address + Word.BYTES, address + (size + 1) * Word.BYTES, Word.UNBOUND);
        return Word.of(Type.INSTANCE, address);
    }

    /** Checks that an object is an instance, and follows any forwarding. */
    public static long checked(long object) {
        return Structures.follow(Check.type(object, Type.INSTANCE, "an instance"));
    }

    public static long descriptor(long instance) {
        return HashTables.get(DESCRIPTORS.get(), Word.fixnum(Header.info(Structures.header(checked(instance)))));
    }

    /** The descriptor that a flavor was given last, or nil. */
    public static long newestDescriptor(long flavorName) {
        long descriptors = DESCRIPTORS.get();
        for (long entry = descriptors == NIL ? 0 : HashTables.entryLimit(descriptors); entry > 0; entry--) {
            if (flavorName(HashTables.valueAt(descriptors, entry - 1)) == flavorName) {
                return HashTables.valueAt(descriptors, entry - 1);
            }
        }
        return NIL;
    }

    public static long flavorName(long descriptor) {
        return Lists.car(Structures.get(descriptor, COMPONENT_NAMES));
    }

    public static int number(long descriptor) {
        return (int) Structures.getFixnum(descriptor, NUMBER);
    }

    public static long variables(long descriptor) {
        return Structures.get(descriptor, VARIABLES);
    }

    /**
     * The direct handler for instances with a header. The result is no FEF if there is none, or if the message has not
     * been sent lately. It stays right until {@link Assumptions#HANDLERS} changes.
     */
    public static long handler(long header, long operation) {
        return HANDLERS.get(header, operation);
    }

    /** For use after any change to a descriptor's table. */
    public static void forgetCachedHandlers() {
        HANDLERS.removeIf(_ -> true);
        Assumptions.changed(Assumptions.HANDLERS);
    }

    static void forgetHandlers(LongPredicate isDead) {
        HANDLERS.removeIf(isDead);
    }

    static void forgetHandlersOfThoseWith(long variable) {
        long descriptors = DESCRIPTORS.get();
        for (long entry = 0; descriptors != NIL && entry < HashTables.entryLimit(descriptors); entry++) {
            long descriptor = HashTables.valueAt(descriptors, entry);
            if (Lists.memq(variable, variables(descriptor)) != NIL) {
                HashTables.clear(Structures.get(descriptor, HANDLER_TABLE));
                forgetCachedHandlers();
            }
        }
    }

    /** The handler takes over the frame, whose arguments are already the message. */
    @Override
    public long apply(long frame, int count) {
        if (count == 0) {
            return Calls.wrongArgumentCount(frame, count, true);
        }
        long instance = Frames.get(frame, Frames.FUNCTION);
        long fef = handler(Structures.header(instance), Frames.get(frame, Frames.FIRST_ARGUMENT));
        return fef == InstanceCache.MISS ? sendThroughTable(frame, count) : sendDirectly(fef, frame, count);
    }

    private static long sendDirectly(long fef, long frame, int count) {
        Frames.set(frame, Frames.FIRST_ARGUMENT, Frames.get(frame, Frames.FUNCTION));
        Frames.set(frame, Frames.FUNCTION, fef);
        return Code.of(fef).call(frame, count);
    }

    private static long sendThroughTable(long frame, int count) {
        long handler =
                tabledHandler(descriptor(Frames.get(frame, Frames.FUNCTION)), Frames.get(frame, Frames.FIRST_ARGUMENT));
        long instance = Frames.get(frame, Frames.FUNCTION);
        long function = Lists.car(handler);
        if (Lists.cdr(handler) == NIL) {
            HANDLERS.put(Structures.header(checked(instance)), Frames.get(frame, Frames.FIRST_ARGUMENT), function);
            return sendDirectly(function, frame, count);
        }
        long mark = Bindings.mark();
        Bindings.bind(SELF, instance);
        InstanceVariables.bind(instance, Lists.cddr(handler));
        Frames.set(frame, Frames.FUNCTION, function == NIL ? UNCLAIMED : function);
        return Bindings.leave(mark, Calls.dispatch(frame, count));
    }

    /** May call Lisp. */
    private static long tabledHandler(long descriptor, long operation) {
        long handler = HashTables.get(Structures.get(descriptor, HANDLER_TABLE), operation);
        return handler != HashTables.ABSENT ? handler : Calls.call(FIND_HANDLER, descriptor, operation);
    }
}
