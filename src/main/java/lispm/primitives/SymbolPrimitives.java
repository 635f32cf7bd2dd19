package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Cells;
import lispm.data.Check;
import lispm.data.Equality;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.PropertyLists;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.machine.Defun;
import lispm.machine.Parallel;
import lispm.memory.Area;
import lispm.memory.KernelLock;
import lispm.memory.Word;

/** Symbols and their cells (chapter 6). */
@Parallel
public final class SymbolPrimitives {
    private static final Variable GENSYM_PREFIX = Variable.special("si:*gensym-prefix", Word.fixnum('G'));
    private static final Variable GENSYM_COUNTER = Variable.special("si:*gensym-counter", Word.fixnum(0));
    private static final int GENSYM_DIGITS = 4;

    private SymbolPrimitives() {}

    @Defun(value = "symeval symbol", doc = "The value of a special variable.", instruction = true)
    public static long symeval(long symbol) {
        return Symbols.value(Check.symbol(symbol));
    }

    @Defun(value = "set symbol value", doc = "Sets a special variable.", instruction = true)
    public static long set(long symbol, long value) {
        Symbols.setValue(Symbols.variable(symbol), value);
        return value;
    }

    @Defun(value = "boundp symbol", doc = "True if a symbol has a value.")
    public static boolean isBound(long symbol) {
        return !Cells.isEmpty(Symbols.valueCell(Check.symbol(symbol)));
    }

    @Defun(value = "makunbound symbol", doc = "Takes away a symbol's value.")
    public static long makunbound(long symbol) {
        Symbols.setValue(Symbols.variable(symbol), Word.UNBOUND);
        return symbol;
    }

    @Defun(value = "value-cell-location symbol", doc = "A locative to a symbol's value cell.")
    public static long valueCellLocation(long symbol) {
        return Word.locative(Symbols.valueCell(Check.symbol(symbol)));
    }

    @Defun(value = "fsymeval symbol", doc = "A symbol's definition.", instruction = true)
    public static long fsymeval(long symbol) {
        long definition = Symbols.peekFunction(Check.symbol(symbol));
        if (definition == Word.UNBOUND) {
            throw Symbols.undefinedFunction(symbol);
        }
        return definition;
    }

    @Defun(value = "fset symbol definition", doc = "Stores in a symbol's function cell.")
    public static long fset(long symbol, long definition) {
        Symbols.setFunction(Check.symbol(symbol), definition);
        return definition;
    }

    @Defun(value = "fboundp symbol", doc = "True if a symbol has a definition.")
    public static boolean isDefined(long symbol) {
        return Symbols.peekFunction(Check.symbol(symbol)) != Word.UNBOUND;
    }

    @Defun(value = "fmakunbound symbol", doc = "Takes away a symbol's definition.")
    public static long fmakunbound(long symbol) {
        Symbols.setFunction(Check.symbol(symbol), Word.UNBOUND);
        return symbol;
    }

    @Defun(value = "function-cell-location symbol", doc = "A locative to a symbol's function cell.")
    public static long functionCellLocation(long symbol) {
        return Word.locative(Symbols.functionCell(Check.symbol(symbol)));
    }

    @Defun(value = "plist symbol", doc = "A symbol's property list.")
    public static long plist(long symbol) {
        return Lists.cdr(PropertyLists.head(symbol));
    }

    @Defun(value = "setplist symbol list", doc = "Replaces a symbol's property list.")
    public static long setplist(long symbol, long list) {
        Lists.setCdr(PropertyLists.head(symbol), list);
        return list;
    }

    @Defun(value = "property-cell-location symbol", doc = "A locative to the cell that holds a symbol's property list.")
    public static long propertyCellLocation(long symbol) {
        return PropertyLists.head(Check.symbol(symbol));
    }

    @Defun(value = "symbol-package symbol", doc = "The package that owns a symbol, or nil.")
    public static long home(long symbol) {
        return Symbols.home(Check.symbol(symbol));
    }

    @Defun(value = "get-pname symbol", doc = "A symbol's print name.")
    public static long printName(long symbol) {
        return Symbols.printName(Check.symbol(symbol));
    }

    @Defun(value = "samepnamep a b", doc = "True if two symbols or strings have EQUAL names.")
    public static boolean haveSameName(long a, long b) {
        return Equality.equalText(Strings.designated(a), Strings.designated(b));
    }

    @Defun(value = "make-symbol name &optional permanent-p", doc = "A new uninterned symbol.")
    public static long makeSymbol(long name, long permanent) {
        Check.string(name);
        return permanent == NIL
                ? Symbols.make(name, Area.current())
                : Symbols.make(Strings.make(Strings.text(name), Area.PRINT_NAMES), Area.SYMBOLS);
    }

    @Defun(
            value = "copysymbol symbol &optional copy-properties-p",
            doc = "A new uninterned symbol of the same name, and perhaps the same contents.")
    public static long copySymbol(long symbol, long copyProperties) {
        long copy = Symbols.make(printName(symbol), Area.current());
        if (copyProperties != NIL) {
            Symbols.setValue(copy, Cells.peek(Symbols.valueCell(symbol)));
            Symbols.setFunction(copy, Symbols.peekFunction(symbol));
            ListBuilder properties = new ListBuilder();
            setplist(copy, properties.build(properties.addAll(Symbols.plist(symbol))));
        }
        return copy;
    }

    @Defun(
            value = "gensym &optional x",
            doc = "A new uninterned symbol. A number sets the counter; a string or symbol, the prefix.")
    public static long gensym(long setting) {
        if (setting != NIL && !Word.isFixnum(setting)) {
            String text = Strings.designated(setting);
            Check.that(!text.isEmpty(), setting, "a name with a first character");
            GENSYM_PREFIX.set(Word.fixnum(text.charAt(0)));
        }
        long number = Word.isFixnum(setting) ? Check.count(setting) : Check.count(GENSYM_COUNTER.get()) + 1;
        GENSYM_COUNTER.set(Word.fixnum(number));
        String digits = "0".repeat(GENSYM_DIGITS) + number;
        return Symbols.make(
                Strings.make(
                        Strings.designated(GENSYM_PREFIX.get()) + digits.substring(digits.length() - GENSYM_DIGITS)),
                Area.current());
    }

    @Defun(
            value = "get plist indicator &optional default",
            doc = "The value of a property, or else a default.",
            instruction = true)
    public static long get(long owner, long indicator, long absent) {
        long value = PropertyLists.get(owner, indicator);
        return value != NIL || absent == NIL || getl(owner, Lists.of(indicator)) != NIL ? value : absent;
    }

    @Defun(value = "putprop plist value indicator", doc = "Sets a property.")
    public static long putprop(long owner, long value, long indicator) {
        try (KernelLock _ = KernelLock.held()) {
            PropertyLists.put(owner, indicator, value);
        }
        return value;
    }

    @Defun(
            value = "remprop plist indicator",
            doc = "Removes a property, and returns the tail that starts with its value.")
    public static long remprop(long owner, long indicator) {
        try (KernelLock _ = KernelLock.held()) {
            return PropertyLists.remove(owner, indicator);
        }
    }

    @Defun(
            value = "getl plist indicators",
            doc = "The first tail of a property list that starts with one of some indicators.")
    public static long getl(long owner, long indicators) {
        long rest = plist(owner);
        while (rest != NIL && Lists.memq(Lists.car(rest), indicators) == NIL) {
            rest = Lists.cddr(rest);
        }
        return rest;
    }
}
