package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Cells;
import lispm.data.Check;
import lispm.data.Lists;
import lispm.data.Strings;
import lispm.data.Structures;
import lispm.data.Symbols;
import lispm.machine.Arguments;
import lispm.machine.Calls;
import lispm.machine.Defun;
import lispm.machine.Scope;
import lispm.machine.StackGroup;
import lispm.machine.StackGroups;
import lispm.machine.StackView;
import lispm.machine.Values;
import lispm.memory.Area;
import lispm.memory.LispError;
import lispm.memory.Word;

/** Making stack groups and switching between them (sections 12.1 to 12.3). */
public final class StackGroupPrimitives {
    /** Old programs chose their sizes for another machine's frames, so a smaller PDL is given this many words. */
    private static final int LEAST_PDL_WORDS = 16 << 10;

    private static final int MOST_PDL_WORDS = 32 << 20;

    private StackGroupPrimitives() {}

    @Defun(
            value = "make-stack-group name &rest options",
            doc = "A new stack group, which must be preset before it runs. The options may come as one list.")
    public static long make(long name, Arguments given) {
        Check.that(Symbols.isSymbol(name) || Strings.isString(name), name, "a symbol or a string");
        try (Scope scope = Scope.open()) {
            Calls.spread(given.size() == 1 ? Check.list(given.get(0)) : given.toList());
            KeywordOptions options = KeywordOptions.of(
                    scope.held(),
                    "SG-AREA",
                    "REGULAR-PDL-AREA",
                    "SPECIAL-PDL-AREA",
                    "REGULAR-PDL-SIZE",
                    "SPECIAL-PDL-SIZE",
                    "SWAP-SV-ON-CALL-OUT",
                    "SWAP-SV-OF-SG-THAT-CALLS-ME",
                    "TRAP-ENABLE",
                    "SAFE");
            long regularArea = options.get("REGULAR-PDL-AREA");
            Check.that(
                    regularArea == NIL || Area.designated(regularArea).rules().holdsPdls(),
                    regularArea,
                    "an area made with :PDL T");
            Area.designated(options.get("SPECIAL-PDL-AREA"));
            int flags = ifOff(options.get("SWAP-SV-ON-CALL-OUT"), StackGroup.LENDS_BINDINGS)
                    | ifOff(options.get("SWAP-SV-OF-SG-THAT-CALLS-ME"), StackGroup.BORROWS_BINDINGS)
                    | ifOff(options.get("TRAP-ENABLE"), StackGroup.HALTS_ON_TRAP);
            long group = StackGroups.make(
                    name,
                    Area.designated(options.get("SG-AREA")),
                    pdlWords(options.get("REGULAR-PDL-SIZE")),
                    pdlWords(options.get("SPECIAL-PDL-SIZE")),
                    flags);
            Structures.set(group, StackGroup.REGULAR_AREA, regularArea);
            Structures.set(group, StackGroup.SPECIAL_AREA, options.get("SPECIAL-PDL-AREA"));
            return group;
        }
    }

    private static int ifOff(long option, int flag) {
        return option == Word.fixnum(0) ? flag : 0;
    }

    private static long pdlWords(long size) {
        return size == NIL
                ? StackGroups.DEFAULT_PDL_WORDS
                : Math.max(LEAST_PDL_WORDS, Check.range(size, 0, MOST_PDL_WORDS));
    }

    @Defun(
            value = "stack-group-preset group function &rest arguments",
            doc = "Empties a stack group, and gives it a call to make when it is resumed.")
    public static void preset(long group, long function, Arguments arguments) {
        StackGroups.preset(StackGroups.of(group), function, arguments);
    }

    @Defun(
            value = "stack-group-resume group value",
            doc = "Switches to a stack group, passing it a value.",
            callsLisp = true)
    public static long resume(long group, long value) {
        return StackGroups.resume(StackGroups.of(group), value);
    }

    @Defun(
            value = "stack-group-return value",
            doc = "Switches to the stack group that last called this one, passing it a value.",
            callsLisp = true)
    public static long giveBack(long value) {
        long resumer = StackGroups.current().resumer();
        if (resumer == NIL) {
            throw LispError.of("No stack group has called this one, so there is none to return to");
        }
        return resume(resumer, value);
    }

    @Defun(value = "sys:sg-current-state group", doc = "The code of a stack group's state.")
    public static long state(long group) {
        return Word.fixnum(StackGroups.of(group).state().ordinal());
    }

    @Defun(value = "sys:sg-previous-stack-group group", doc = "The resumer of a stack group, or nil.")
    public static long resumer(long group) {
        return StackGroups.of(group).resumer();
    }

    @Defun(value = "si:%sg-state-names", doc = "The variables that name the states, in the order of their codes.")
    public static long stateNames() {
        long names = NIL;
        StackGroup.State[] states = StackGroup.State.values();
        for (int code = states.length - 1; code >= 0; code--) {
            names = Lists.cons(
                    Symbols.named("sys:sg-state-" + states[code].name().replace('_', '-')), names);
        }
        return names;
    }

    @Defun(
            value = "si:%sg-set-state group code",
            doc = "Moves a suspended stack group into or out of the state of awaiting error recovery.")
    public static void setState(long group, long code) {
        StackGroup.State[] states = StackGroup.State.values();
        StackGroups.of(group).setSuspendedState(states[Check.range(code, 0, states.length - 1)]);
    }

    @Defun(value = "si:sg-resumable-p group", doc = "Whether a stack group's state allows it to be resumed.")
    public static boolean isResumable(long group) {
        return StackGroups.of(group).isResumable();
    }

    @Defun(
            value = "symeval-in-stack-group symbol group &optional frame as-if-current",
            doc = "The value that a variable has in a stack group, or in one of its frames, and a locative to it.",
            callsLisp = true)
    public static long symeval(long symbol, long group, long frame, long asIfCurrent) {
        StackView view = new StackView(group);
        long end = view.bindingsFrom(frame == NIL ? view.size() : view.position(frame) + 1);
        long place = view.specialPlace(Check.symbol(symbol), end, false);
        if (Cells.isEmpty(place)) {
            throw Symbols.unboundVariable(symbol);
        }
        return Values.of(Cells.read(place), Word.locative(view.specialPlace(symbol, end, asIfCurrent != NIL)));
    }
}
