package lispm.eval;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.Equality;
import lispm.data.Lists;
import lispm.data.Symbols;
import lispm.machine.Bindings;
import lispm.machine.Calls;
import lispm.machine.Defun;
import lispm.machine.Handle;
import lispm.machine.Parallel;
import lispm.machine.Primitive;
import lispm.machine.Safepoints;
import lispm.machine.Throws;
import lispm.machine.UnwindActions;
import lispm.machine.Unwinding;
import lispm.machine.Values;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.syntax.Dialect;

/**
 * The evaluator's special forms for non-local control. A running {@code prog} is an exit on the special PDL whose tag is
 * its own subforms, so {@code go} and {@code return} can find it. They throw it the rest of its body, or a list of
 * values behind a t.
 */
@Parallel
public final class ControlForms {
    private static final long BLOCK = Symbols.named("si:.block.");

    private ControlForms() {}

    @Defun(
            value = "prog variables &rest body",
            doc = "Binds variables around a body with go tags and return.",
            specialForm = true)
    public static long prog(Handle forms) {
        long mark = Bindings.mark();
        VariableForms.bindTogether(Lists.car(afterName(forms.get())));
        return Bindings.leave(mark, runStatements(forms));
    }

    @Defun(
            value = "prog* variables &rest body",
            doc = "Like PROG, but binds its variables one after another.",
            specialForm = true)
    public static long progStar(Handle forms) {
        long mark = Bindings.mark();
        VariableForms.bindInOrder(Lists.car(afterName(forms.get())));
        return Bindings.leave(mark, runStatements(forms));
    }

    @Defun(
            value = "block name &rest body",
            doc = "Evaluates a body that RETURN-FROM can leave; so can RETURN, if the name is nil.",
            specialForm = true)
    public static long block(Handle forms) {
        BasicForms.checkLength(forms.get(), 1, Integer.MAX_VALUE, "block");
        // A block is an exit like a prog's, with subforms that no prog can have.
        long mark = Throws.openExit(tagFor(Lists.of(BLOCK, Check.symbol(forms.pop()))));
        long outcome = NIL;
        while (forms.isCons() && outcome != Values.THROW) {
            outcome = outcomeOf(forms.pop());
        }
        if (outcome != Values.THROW) {
            return Bindings.leave(mark, outcome);
        }
        outcome = Throws.land(mark);
        return outcome == Values.THROW ? outcome : Values.ofList(Values.nth(outcome, 1));
    }

    /** The name of a prog with these subforms, or nil. */
    public static long nameOf(long subforms) {
        return Symbols.isSymbol(Lists.car(subforms)) ? Lists.car(subforms) : NIL;
    }

    /** The subforms of a prog from its variables on. */
    public static long afterName(long subforms) {
        return nameOf(subforms) == NIL ? subforms : Lists.cdr(subforms);
    }

    private static long runStatements(Handle subforms) {
        Handle rest = Handle.of(Lists.cdr(afterName(subforms.get())));
        if (!rest.isCons()) {
            return NIL;
        }
        long mark = Throws.openExit(tagFor(subforms.get()));
        long start = HotSpots.tick();
        while (rest.isCons()) {
            long statement = rest.pop();
            if (Lists.isCons(statement) && outcomeOf(statement) == Values.THROW) {
                long outcome = Throws.land(mark);
                if (outcome == Values.THROW || Values.first(outcome) == Word.T) {
                    return outcome == Values.THROW ? outcome : Values.ofList(Values.nth(outcome, 1));
                }
                rest.set(Values.first(outcome));
                if (HotSpots.isHotSince(start)) {
                    long continuation = HotSpots.continuation(subforms.get(), rest.car());
                    if (continuation != NIL) {
                        return Calls.outcome(continuation);
                    }
                    start = Long.MAX_VALUE;
                }
                Throws.openExit(tagFor(subforms.get()));
                Safepoints.check();
            }
        }
        return NIL;
    }

    /** Evaluates a form, and reports a throw as an outcome however it arrives. */
    private static long outcomeOf(long form) {
        try {
            return Evaluator.eval(form);
        } catch (Unwinding unwinding) {
            return Values.THROW;
        }
    }

    /** A locative, because no other exit has one for its tag. */
    private static long tagFor(long subforms) {
        return Word.withType(subforms, Type.LOCATIVE);
    }

    /** The subforms of the interpreted prog that owns an exit, or nil if something else does. */
    private static long progAt(long mark) {
        long tag = Throws.tagOf(mark);
        return Word.is(tag, Type.LOCATIVE) ? Word.withType(tag, Type.LIST) : NIL;
    }

    @Defun(value = "go tag", doc = "Goes on from a tag of an enclosing PROG.", specialForm = true)
    public static long go(Handle forms) {
        BasicForms.checkLength(forms.get(), 1, 1, "go");
        while (Lists.isCons(forms.car()) && Dialect.current() == Dialect.MACLISP) {
            forms.set(Lists.of(Evaluator.value(forms.car())));
        }
        for (long mark = Throws.exitBelow(Bindings.mark()); mark != Throws.NO_ENTRY; mark = Throws.exitBelow(mark)) {
            for (long rest = Lists.cdr(afterName(progAt(mark))); Lists.isCons(rest); rest = Lists.cdr(rest)) {
                if (Equality.eql(Lists.car(rest), forms.car())) {
                    return Throws.throwTo(mark, rest);
                }
            }
        }
        throw LispError.of("GO finds no tag ~S", forms.car());
    }

    @Defun(value = "return &rest values", doc = "Leaves the innermost PROG or DO with some values.", specialForm = true)
    public static long returnForm(Handle forms) {
        return leave(Handle.of(NIL), forms);
    }

    @Defun(
            value = "return-from name &rest values",
            doc = "Leaves the innermost PROG or DO of a name with some values.",
            specialForm = true)
    public static long returnFrom(Handle forms) {
        return leave(Handle.of(forms.pop()), forms);
    }

    private static long leave(Handle name, Handle forms) {
        long form = Lists.length(forms.get()) == 1
                ? forms.car()
                : Lists.cons(Primitive.named("values").word(), forms.get());
        long values = Values.toList(Values.checked(Evaluator.eval(form)));
        for (long mark = Throws.exitBelow(Bindings.mark()); mark != Throws.NO_ENTRY; mark = Throws.exitBelow(mark)) {
            if (isLeftBy(progAt(mark), name.get())) {
                return Throws.throwTo(mark, Values.of(Word.T, values));
            }
        }
        throw name.isNil()
                ? LispError.of("RETURN is not inside a PROG")
                : LispError.of("RETURN-FROM finds no PROG named ~S", name.get());
    }

    private static boolean isLeftBy(long subforms, long wanted) {
        return Lists.startsWith(subforms, BLOCK)
                ? Heap.eq(Lists.cadr(subforms), wanted)
                : subforms != NIL && answersTo(nameOf(subforms), wanted);
    }

    /** Whether a prog is the target of a return from a name, which is nil for plain {@code return}. */
    public static boolean answersTo(long progName, long wanted) {
        return wanted == NIL ? progName != Word.T : Heap.eq(progName, wanted);
    }

    @Defun(value = "*catch tag &rest body", doc = "Evaluates a body, unless it throws to the tag.", specialForm = true)
    public static long catchForm(Handle forms) {
        long mark = Throws.openCatch(Evaluator.value(forms.pop()));
        long outcome = NIL;
        while (forms.isCons() && outcome != Values.THROW) {
            outcome = outcomeOf(forms.pop());
        }
        return outcome == Values.THROW ? UnwindActions.land(mark) : Bindings.leave(mark, Values.first(outcome));
    }

    @Defun(
            value = "unwind-protect form &rest cleanup",
            doc = "Evaluates a form, and then the cleanup forms however it is left.",
            specialForm = true)
    public static long unwindProtect(Handle forms) {
        long mark = Bindings.mark();
        Handle suspended = Handle.of(Throws.suspend(mark, outcomeOf(forms.pop())));
        return Evaluator.body(forms) == Values.THROW ? Values.THROW : Throws.resume(suspended.get());
    }
}
