package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Cells;
import lispm.data.Check;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Symbols;
import lispm.machine.Defun;
import lispm.machine.LexicalClosures;
import lispm.machine.Parallel;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.SymbolLayout;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;

/** Dynamic closures and entities (chapter 11). */
@Parallel
public final class ClosurePrimitives {
    private ClosurePrimitives() {}

    @Defun(
            value = "sys:%binding-instances variables",
            doc =
                    "Locatives to each variable's value cell and to the cell that closures share for its present binding.")
    public static long bindingInstances(long variables) {
        ListBuilder symbols = new ListBuilder();
        Check.that(symbols.addAll(variables) == NIL, variables, "a list");
        ListBuilder cells = new ListBuilder();
        for (int i = 0; i < symbols.size(); i++) {
            long internal = Cells.followForBinding(Symbols.valueCell(Symbols.variable(symbols.get(i))));
            long place = Cells.bindingPlace(internal);
            if (Cells.follow(place) == place) {
                long external = Heap.cons(Cells.peek(place), NIL, Area.WORKING_STORAGE);
                Cells.replace(place, Word.withType(external, Type.EXTERNAL_VALUE_CELL));
            }
            cells.add(Word.locative(internal)).add(Word.locative(Cells.follow(internal)));
        }
        return cells.build();
    }

    @Defun(
            value = "closure variables function",
            doc = "A function that runs another with the present bindings of some special variables.")
    public static long closure(long variables, long function) {
        return Word.withType(Lists.cons(function, bindingInstances(variables)), Type.CLOSURE);
    }

    @Defun(value = "entity variables function", doc = "Like CLOSURE, but the result also binds SELF to itself.")
    public static long entity(long variables, long function) {
        return Word.withType(closure(variables, function), Type.ENTITY);
    }

    @Defun(value = "closure-function closure", doc = "The function that a closure or entity runs.")
    public static long closureFunction(long closure) {
        return Word.is(closure, Type.LEXICAL_CLOSURE) ? LexicalClosures.fef(closure) : Lists.car(parts(closure));
    }

    @Defun(
            value = "closure-bindings closure",
            doc = "Locatives to each value cell that a closure binds and to the cell that it puts in its place.")
    public static long closureBindings(long closure) {
        return Word.is(closure, Type.LEXICAL_CLOSURE) ? NIL : Lists.cdr(parts(closure));
    }

    @Defun(value = "closure-variables closure", doc = "The special variables that a closure binds.")
    public static long closureVariables(long closure) {
        ListBuilder variables = new ListBuilder();
        for (long rest = closureBindings(closure); rest != NIL; rest = Lists.cddr(rest)) {
            variables.add(owner(Lists.car(rest)));
        }
        return variables.build();
    }

    @Defun(
            value = "closure-alist closure",
            doc = "A fresh alist of a closure's variables and values. One with no value is left out.")
    public static long closureAlist(long closure) {
        ListBuilder alist = new ListBuilder();
        for (long rest = closureBindings(closure); rest != NIL; rest = Lists.cddr(rest)) {
            long value = Cells.peek(Word.address(Lists.cadr(rest)));
            if (value != Word.UNBOUND) {
                alist.add(Lists.cons(owner(Lists.car(rest)), value));
            }
        }
        return alist.build();
    }

    @Defun(
            value = "locate-in-closure closure symbol",
            doc = "A locative to the cell that holds a variable's value while a closure runs.")
    public static long locateInClosure(long closure, long symbol) {
        long internal = Word.locative(Cells.followForBinding(Symbols.valueCell(Check.symbol(symbol))));
        for (long rest = closureBindings(closure); rest != NIL; rest = Lists.cddr(rest)) {
            if (Heap.eq(Lists.car(rest), internal)) {
                return Lists.cadr(rest);
            }
        }
        return internal;
    }

    @Defun(value = "symeval-in-closure closure symbol", doc = "The value that a variable has while a closure runs.")
    public static long symevalInClosure(long closure, long symbol) {
        long value = Cells.peek(Word.address(locateInClosure(closure, symbol)));
        if (value == Word.UNBOUND) {
            throw Symbols.unboundVariable(symbol);
        }
        return value;
    }

    @Defun(value = "set-in-closure closure symbol value", doc = "Sets a variable as if a closure were running.")
    public static long setInClosure(long closure, long symbol, long value) {
        Cells.write(Word.address(locateInClosure(closure, Symbols.variable(symbol))), value);
        return value;
    }

    @Defun(value = "boundp-in-closure closure symbol", doc = "Whether a variable has a value while a closure runs.")
    public static boolean isBoundInClosure(long closure, long symbol) {
        return !Cells.isEmpty(Word.address(locateInClosure(closure, symbol)));
    }

    private static long parts(long closure) {
        Check.that(Word.is(closure, Type.CLOSURE) || Word.is(closure, Type.ENTITY), closure, "a closure or entity");
        return Word.withType(closure, Type.LIST);
    }

    /** The symbol whose value cell a locative addresses; for any other cell, the locative. */
    private static long owner(long locative) {
        long start = Word.address(locative) - SymbolLayout.VALUE;
        boolean inSymbol = Zone.find(start) != null && Word.is(Heap.loadRaw(start), Type.SYMBOL_HEADER);
        return inSymbol ? Word.of(Type.SYMBOL, start) : locative;
    }
}
