package lispm.machine;

import static lispm.memory.Word.NIL;

import java.util.Arrays;
import lispm.data.Cells;
import lispm.data.LispArrays;
import lispm.data.Lists;
import lispm.data.Symbols;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;

/** What it means to call an object that is not code: a closure, an array, a select-method or a stack group. */
final class OtherFunctions implements Calls.Applier {
    private static final long SELF = Symbols.named("self");

    private OtherFunctions() {}

    static Calls.Applier[] appliers() {
        Calls.Applier[] appliers = new Calls.Applier[Type.SLOW];
        Arrays.fill(appliers, new OtherFunctions());
        return appliers;
    }

    @Override
    public long apply(long frame, int count) {
        try {
            // A closure or a select-method may lead back to itself without passing a safepoint.
            Nesting.enter();
            return applyByType(frame, count);
        } finally {
            Nesting.leave();
        }
    }

    private static long applyByType(long frame, int count) {
        long function = Frames.get(frame, Frames.FUNCTION);
        Arguments arguments = new Arguments(frame + Frames.ARGUMENTS_OFFSET, count);
        return switch (Word.type(function)) {
            case Type.CLOSURE, Type.ENTITY -> callClosure(function, frame, count);
            case Type.ARRAY -> LispArrays.get(function, LispArrays.index(function, arguments.toArray()));
            case Type.SELECT_METHOD -> Calls.redirect(selectMethod(function, arguments.get(0)), frame, count);
            case Type.STACK_GROUP -> StackGroups.call(StackGroups.of(function), arguments.get(0));
            case Type.SYMBOL -> callUndefined(function, frame, count);
            default -> throw Functions.invalid(function);
        };
    }

    /** A closure is a list of its function and then pairs of locatives, to a value cell and to its stand-in. */
    private static long callClosure(long closure, long frame, int count) {
        long mark = BindingEntries.anchor();
        long parts = Word.withType(closure, Type.LIST);
        if (Word.is(closure, Type.ENTITY)) {
            Bindings.bindSymbol(SELF, closure);
        }
        for (long rest = Lists.cdr(parts); rest != NIL; rest = Lists.cddr(rest)) {
            long internal = Word.address(Lists.car(rest));
            long external = Word.address(Lists.cadr(rest));
            if (Cells.follow(internal) != external) {
                Bindings.bind(internal, Word.of(Type.EXTERNAL_VALUE_CELL, external));
            }
        }
        return Bindings.leave(mark, Calls.redirect(Lists.car(parts), frame, count));
    }

    /** A select-method is an alist from operations, or lists of them, to functions. Its last cdr is a default. */
    private static long selectMethod(long table, long operation) {
        long rest = Word.withType(table, Type.LIST);
        for (; Lists.isCons(rest); rest = Lists.cdr(rest)) {
            long key = Lists.car(Lists.car(rest));
            if (Heap.eq(key, operation) || (Lists.isCons(key) && Lists.memq(operation, key) != NIL)) {
                return Lists.cdr(Lists.car(rest));
            }
        }
        if (rest == NIL) {
            throw LispError.named(
                    "UNCLAIMED-MESSAGE",
                    LispError.Recovery.USE_VALUE,
                    "~S does not handle the operation ~S",
                    table,
                    operation);
        }
        return rest;
    }

    /** Proceeding supplies a function to call instead. */
    private static long callUndefined(long symbol, long frame, int count) {
        if (Symbols.peekFunction(symbol) != Word.UNBOUND) {
            throw LispError.of("The definition of ~S is a circle of symbols", symbol);
        }
        long function = Errors.signal(Symbols.undefinedFunction(symbol), NIL);
        return function == Values.THROW ? function : Calls.redirect(function, frame, count);
    }
}
