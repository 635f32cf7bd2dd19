package lispm.machine;

import static lispm.memory.Word.NIL;

import lispm.data.Cells;
import lispm.data.Lists;
import lispm.data.Structures;
import lispm.data.Symbols;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * The primitives that only compiled code uses. The compiler vouches for their arguments. A mark is a position on the
 * special PDL, as a fixnum.
 */
@Parallel
public final class MachineInstructions {
    private MachineInstructions() {}

    @Defun(value = "si:%make-cell contents", doc = "A locative to a new cell.")
    public static long makeCell(long contents) {
        return Word.withType(Heap.cons(contents, NIL, Area.WORKING_STORAGE), Type.LOCATIVE);
    }

    @Defun(value = "si:%cell-contents cell", doc = "What a variable's cell holds.")
    public static long cellContents(long cell) {
        return Cells.read(Word.address(cell));
    }

    @Defun(value = "si:%set-cell value cell", doc = "Stores in a variable's cell.")
    public static void setCell(long value, long cell) {
        Cells.write(Word.address(cell), value);
    }

    @Defun(value = "si:%set-symbol value symbol", doc = "Sets a special variable.")
    public static void setSymbol(long value, long symbol) {
        Symbols.setValue(symbol, value);
    }

    @Defun(value = "si:%bind-symbol value symbol", doc = "Binds a special variable.")
    public static void bindSymbol(long value, long symbol) {
        Bindings.bindSymbol(symbol, value);
    }

    @Defun(value = "si:%unbind symbol", doc = "Undoes the newest binding, which is likely to be that of a symbol.")
    public static void unbind(long symbol) {
        Bindings.unbind(Symbols.valueCell(symbol));
    }

    @Defun(value = "si:%special-pdl-index", doc = "A mark for the top of the special PDL.")
    public static long mark() {
        return Word.fixnum(Bindings.mark());
    }

    @Defun(value = "si:%unbind-to-index mark", doc = "Undoes the bindings and catches above a mark.")
    public static void unbindTo(long mark) {
        Bindings.unbindTo(Word.fixnumValue(mark));
    }

    @Defun(value = "si:%supplied-p argument", doc = "Whether the caller passed an optional argument.")
    public static boolean isSupplied(long argument) {
        return argument != Values.UNSUPPLIED;
    }

    @Defun(value = "si:%make-closure &rest parts", doc = "A lexical closure of a FEF over some words.")
    public static long makeClosure(Arguments parts) {
        return LexicalClosures.make(parts);
    }

    @Defun(value = "si:%captured closure index", doc = "A word that a lexical closure captured.")
    public static long captured(long closure, long index) {
        return LexicalClosures.captured(closure, Word.fixnumValue(index));
    }

    @Defun(value = "si:%closure-of-p object fef", doc = "Whether an object is a lexical closure of a FEF.")
    public static boolean isClosureOf(long object, long fef) {
        return Word.is(object, Type.LEXICAL_CLOSURE) && LexicalClosures.fef(object) == fef;
    }

    @Defun(value = "si:%instance-with-header-p object header", doc = "Whether an object is an instance with a header.")
    public static boolean isInstanceWithHeader(long object, long header) {
        return Word.is(object, Type.INSTANCE) && Structures.header(object) == header;
    }

    @Defun(value = "si:%nth-value outcome index", doc = "One of the values of an outcome.")
    public static long nthValue(long outcome, long index) {
        return Values.nth(outcome, (int) Word.fixnumValue(index));
    }

    @Defun(value = "si:%value-list outcome", doc = "A list of the values of an outcome.")
    public static long valueList(long outcome) {
        return Values.toList(outcome);
    }

    @Defun(value = "si:%catch-open tag", doc = "Opens a catch, and returns its mark.")
    public static long openCatch(long tag) {
        return Word.fixnum(Throws.openCatch(tag));
    }

    @Defun(value = "si:%exit-open tag", doc = "Opens a target for go and return, and returns its mark.")
    public static long openExit(long tag) {
        return Word.fixnum(Throws.openExit(tag));
    }

    @Defun(value = "si:%catch-close mark outcome", doc = "Closes a catch that was not thrown to.", values = true)
    public static long closeCatch(long mark, long outcome) {
        unbindTo(mark);
        return outcome;
    }

    @Defun(value = "si:%catch-landing mark", doc = "The thrown values, or the throw if it goes further.", values = true)
    public static long land(long mark) {
        return Throws.land(Word.fixnumValue(mark));
    }

    @Defun(value = "si:%exit tag value", doc = "Throws to the prog that made a tag.", values = true)
    public static long exit(long tag, long value) {
        long mark = Throws.findExit(tag);
        if (mark == Throws.NO_ENTRY) {
            throw LispError.of("A GO or RETURN names a PROG that has already been left");
        }
        return Throws.throwTo(mark, value);
    }

    @Defun(value = "si:%suspend-values mark outcome", doc = "Sets an outcome aside while cleanup forms run.")
    public static long suspendValues(long mark, long outcome) {
        return Throws.suspend(Word.fixnumValue(mark), outcome);
    }

    @Defun(value = "si:%suspend-throw mark", doc = "Sets a throw aside while cleanup forms run.")
    public static long suspendThrow(long mark) {
        return suspendValues(mark, Values.THROW);
    }

    @Defun(value = "si:%resume suspended", doc = "Goes on with what was set aside.", values = true)
    public static long resume(long suspended) {
        return Throws.resume(suspended);
    }

    @Defun(
            value = "si:%keyword-tail keyword arguments",
            doc = "The tail of some keyword arguments that starts with a keyword's value, or nil.")
    public static long keywordTail(long keyword, long arguments) {
        for (long rest = arguments; rest != NIL; rest = Lists.cddr(rest)) {
            if (Heap.eq(Lists.car(rest), keyword)) {
                return Lists.cdr(rest);
            }
        }
        return NIL;
    }

    @Defun(
            value = "si:%check-keywords arguments allowed",
            doc = "Checks keyword arguments against a list of keywords, or t for any.")
    public static void checkKeywords(long arguments, long allowed) {
        boolean anyAllowed = allowed == Word.T;
        for (long rest = arguments; rest != NIL; rest = Lists.cddr(rest)) {
            if (Lists.cdr(rest) == NIL) {
                throw LispError.of("The keyword ~S has no value after it", Lists.car(rest));
            }
            if (anyAllowed || Lists.memq(Lists.car(rest), allowed) != NIL) {
                continue;
            }
            anyAllowed = allowsOtherKeys(arguments);
            if (!anyAllowed) {
                throw LispError.named(
                        "UNDEFINED-KEYWORD-ARGUMENT",
                        LispError.Recovery.NONE,
                        "The keyword ~S is not one of ~S",
                        Lists.car(rest),
                        allowed);
            }
        }
    }

    private static boolean allowsOtherKeys(long arguments) {
        return Lists.car(keywordTail(Symbols.named(":allow-other-keys"), arguments)) != NIL;
    }
}
