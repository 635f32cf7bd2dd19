package lispm.compiler;

import static lispm.memory.Word.NIL;

import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Names;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.machine.Bindings;
import lispm.machine.Handle;

/**
 * The forms of a body, parted from the declarations and documentation at its head.
 *
 * @param specials a list of the variables that are declared special
 * @param notes an alist of the other declarations, with the documentation under {@code documentation}
 */
record Body(Handle forms, Handle specials, Handle notes) {
    static final long UNSPECIAL = Symbols.named("unspecial");

    private static final long DOCUMENTATION = Symbols.named("documentation");
    private static final long ARGLIST = Symbols.named("arglist");
    private static final long RETURN_LIST = Symbols.named("return-list");

    static Body of(long body) {
        ListBuilder specials = new ListBuilder();
        ListBuilder notes = new ListBuilder();
        long rest = body;
        for (; Lists.isCons(rest); rest = Lists.cdr(rest)) {
            long form = Lists.car(rest);
            if (Strings.isString(form) && Lists.cdr(rest) != NIL) {
                notes.add(Lists.of(DOCUMENTATION, form));
            } else if (Lists.startsWith(form, Names.DECLARE) && Lists.cdr(rest) != NIL) {
                sort(Lists.cdr(form), specials, notes);
            } else {
                break;
            }
        }
        return new Body(Handle.of(rest), Handle.of(specials.build()), Handle.of(notes.build()));
    }

    private static void sort(long declarations, ListBuilder specials, ListBuilder notes) {
        for (long rest = declarations; Lists.isCons(rest); rest = Lists.cdr(rest)) {
            long declaration = Lists.car(rest);
            if (Lists.startsWith(declaration, Names.SPECIAL)) {
                specials.addAll(Lists.cdr(declaration));
            } else if (Lists.isCons(declaration)) {
                notes.add(declaration);
            }
        }
    }

    Binding bind(long symbol, Environment environment) {
        Binding variable = declares(UNSPECIAL, symbol) && !environment.mimicsEvaluator()
                ? new Binding(Handle.of(Symbols.variable(symbol)), false, environment.procedure())
                : environment.bind(symbol, Lists.memq(symbol, specials.get()) != NIL);
        variable.used = declares(Names.IGNORE, symbol);
        return variable;
    }

    private boolean declares(long kind, long symbol) {
        for (long rest = notes.get(); rest != NIL; rest = Lists.cdr(rest)) {
            if (Lists.car(Lists.car(rest)) == kind && Lists.memq(symbol, Lists.cdr(Lists.car(rest))) != NIL) {
                return true;
            }
        }
        return false;
    }

    /** Adds the special declarations, which also cover variables that the form does not bind. */
    Environment declareIn(Environment environment) {
        Environment result = environment;
        for (long rest = specials.get(); rest != NIL; rest = Lists.cdr(rest)) {
            result = result.with(environment.bind(Lists.car(rest), true));
        }
        return result;
    }

    Node analyze(Environment environment) {
        long mark = Bindings.mark();
        if (!notes.isNil()) {
            LocalFunctionForms.declare(inheritedNotes());
        }
        Node node = Analyzer.sequence(forms.get(), declareIn(environment));
        Bindings.unbindTo(mark);
        return node;
    }

    /** The declarations that macros within can see. Those that document a function would pass to any defined within. */
    private long inheritedNotes() {
        ListBuilder inherited = new ListBuilder();
        for (long rest = notes.get(); rest != NIL; rest = Lists.cdr(rest)) {
            long kind = Lists.car(Lists.car(rest));
            if (kind != DOCUMENTATION && kind != ARGLIST && kind != RETURN_LIST) {
                inherited.add(Lists.car(rest));
            }
        }
        return inherited.build();
    }
}
