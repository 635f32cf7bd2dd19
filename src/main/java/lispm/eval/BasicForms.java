package lispm.eval;

import static lispm.memory.Word.NIL;

import java.util.Set;
import lispm.data.Cells;
import lispm.data.Check;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Names;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.machine.Bindings;
import lispm.machine.Calls;
import lispm.machine.Defun;
import lispm.machine.Functions;
import lispm.machine.Handle;
import lispm.machine.Macros;
import lispm.machine.Parallel;
import lispm.machine.Values;
import lispm.memory.LispError;
import lispm.memory.Word;

/** The evaluator's special forms for constants, sequencing and conditionals. */
@Parallel
public final class BasicForms {
    private static final long FDEFINITION = Symbols.named("si:spec-definition");
    private static final Set<String> TIMES = Set.of("EVAL", "COMPILE", "LOAD");

    /** What {@code local-declare} has declared, innermost first. */
    public static final Variable LOCAL_DECLARATIONS = Variable.special("local-declarations", NIL);

    private BasicForms() {}

    /** Checks that a special form has an acceptable number of subforms. */
    public static void checkLength(long subforms, int least, int most, String name) {
        long length = Lists.length(subforms);
        if (length < least || length > most) {
            throw LispError.named(
                    "INVALID-FORM",
                    LispError.Recovery.USE_VALUE,
                    "~S has the wrong number of subforms",
                    Lists.cons(Symbols.named(name), subforms));
        }
    }

    @Defun(value = "quote object", doc = "Returns its subform unevaluated.", specialForm = true)
    public static long quote(Handle forms) {
        checkLength(forms.get(), 1, 1, "quote");
        return forms.car();
    }

    @Defun(
            value = "function f",
            doc = "The definition of a function spec, or a lambda expression itself.",
            specialForm = true)
    public static long function(Handle forms) {
        checkLength(forms.get(), 1, 1, "function");
        long designator = Macros.expandLambdaMacros(forms.car());
        if (Symbols.isSymbol(designator)) {
            long local = LocalFunctions.find(designator);
            return local != NIL ? local : Cells.read(Symbols.functionCell(designator));
        }
        return Functions.isLambda(designator) || !Lists.isCons(designator)
                ? LocalFunctions.enclose(designator)
                : Calls.call(FDEFINITION, designator);
    }

    @Defun(
            value = "progn &rest forms",
            doc = "Evaluates forms in order and returns the values of the last.",
            specialForm = true)
    public static long progn(Handle forms) {
        return Evaluator.body(forms);
    }

    @Defun(
            value = "prog1 first &rest forms",
            doc = "Evaluates forms in order and returns the value of the first.",
            specialForm = true)
    public static long prog1(Handle forms) {
        Handle result = Handle.of(Evaluator.value(forms.pop()));
        Values.checked(Evaluator.body(forms));
        return result.get();
    }

    @Defun(
            value = "declare &rest declarations",
            doc = "Tells the compiler something; the evaluator ignores it.",
            specialForm = true)
    public static long declare(Handle forms) {
        return Names.DECLARE;
    }

    @Defun(
            value = "local-declare declarations &rest body",
            doc = "Adds to LOCAL-DECLARATIONS while a body is evaluated or compiled.",
            specialForm = true)
    public static long localDeclare(Handle forms) {
        long mark = Bindings.mark();
        declareLocally(forms.pop());
        return Bindings.leave(mark, Evaluator.body(forms));
    }

    /** Binds {@code local-declarations}, with some more in front. */
    public static void declareLocally(long declarations) {
        ListBuilder all = new ListBuilder();
        Check.that(all.addAll(declarations) == NIL, declarations, "a list of declarations");
        Bindings.bind(LOCAL_DECLARATIONS, all.build(LOCAL_DECLARATIONS.get()));
    }

    @Defun(
            value = "eval-when times &rest body",
            doc = "Evaluates a body only at some of the times EVAL, COMPILE and LOAD.",
            specialForm = true)
    public static long evalWhen(Handle forms) {
        return includesTime(forms.pop(), "EVAL") ? Evaluator.body(forms) : NIL;
    }

    /** Whether the first subform of an {@code eval-when} names a time. */
    public static boolean includesTime(long times, String time) {
        boolean found = false;
        for (long rest = Check.list(times); rest != NIL; rest = Lists.cdr(rest)) {
            String name = Symbols.option(Lists.car(rest));
            Check.that(TIMES.contains(name), Lists.car(rest), "one of EVAL, COMPILE and LOAD");
            found |= name.equals(time);
        }
        return found;
    }

    @Defun(
            value = "if test then &rest else",
            doc = "Evaluates THEN if TEST is true, and otherwise the ELSE forms.",
            specialForm = true)
    public static long ifForm(Handle forms) {
        checkLength(forms.get(), 2, Integer.MAX_VALUE, "if");
        boolean holds = Evaluator.value(forms.pop()) != NIL;
        long consequent = forms.pop();
        return holds ? Evaluator.eval(consequent) : Evaluator.body(forms);
    }

    @Defun(
            value = "cond &rest clauses",
            doc = "Evaluates the rest of the first clause whose test is true.",
            specialForm = true)
    public static long cond(Handle clauses) {
        for (; clauses.isCons(); clauses.pop()) {
            long test = Evaluator.value(Lists.car(clauses.car()));
            if (test != NIL) {
                clauses.set(Lists.cdr(clauses.car()));
                return clauses.isNil() ? test : Evaluator.body(clauses);
            }
        }
        return NIL;
    }

    @Defun(value = "and &rest forms", doc = "Evaluates forms until one is nil.", specialForm = true)
    public static long and(Handle forms) {
        return forms.isNil() ? Word.T : untilDecided(forms, true);
    }

    @Defun(value = "or &rest forms", doc = "Evaluates forms until one is true.", specialForm = true)
    public static long or(Handle forms) {
        return untilDecided(forms, false);
    }

    private static long untilDecided(Handle forms, boolean stopAtNil) {
        while (Lists.isCons(Lists.cdr(forms.get()))) {
            long value = Values.first(Evaluator.eval(forms.pop()));
            if (value == Values.THROW || value == NIL == stopAtNil) {
                return value;
            }
        }
        return Evaluator.body(forms);
    }
}
