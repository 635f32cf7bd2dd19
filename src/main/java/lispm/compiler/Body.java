package lispm.compiler;

import static lispm.memory.Word.NIL;

import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Names;
import lispm.data.Strings;
import lispm.data.Symbols;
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
        return environment.bind(symbol, Lists.memq(symbol, specials.get()) != NIL);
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
        return Analyzer.sequence(forms.get(), declareIn(environment));
    }
}
