package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.util.Arrays;
import lispm.data.Cells;
import lispm.data.Check;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Names;
import lispm.data.Packages;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.machine.Defun;
import lispm.machine.Fef;
import lispm.machine.Functions;
import lispm.machine.Instruction;
import lispm.machine.Primitive;
import lispm.memory.Heap;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.syntax.Reader;

/** The insides of function objects, from which the library builds function specs and {@code arglist} (chapter 10). */
public final class FunctionPrimitives {
    private static final long DOCUMENTATION = Symbols.named("documentation");
    private static final long INTERNAL = Symbols.named(":internal");

    private FunctionPrimitives() {}

    @Defun(value = "si:recorded-name function", doc = "The name that a function remembers, or else the function.")
    public static long recordedName(long function) {
        return Functions.name(function);
    }

    @Defun(
            value = "si:recorded-debugging-info function",
            doc = "The alist that is stored in a compiled function or a named-lambda.")
    public static long recordedDebuggingInfo(long function) {
        return Functions.recordedDebuggingInfo(function);
    }

    @Defun(
            value = "si:primitive-debugging-info function",
            doc = "The lambda list and documentation of a function written in Java, as an alist; nil for any other.")
    public static long primitiveDebuggingInfo(long function) {
        if (!Word.is(function, Type.PRIMITIVE)) {
            return NIL;
        }
        Defun defun = Primitive.of(function).annotation();
        ListBuilder lambdaList = new ListBuilder();
        if (defun.specialForm()) {
            lambdaList.add(Names.QUOTED);
        }
        String[] words = Strings.upcase(defun.value()).split(" ", -1);
        for (int i = 1; i < words.length; i++) {
            lambdaList.add(Packages.intern(words[i], Reader.currentPackage()));
        }
        return Lists.of(
                Lists.of(Fef.LAMBDA_LIST, lambdaList.build()), Lists.of(DOCUMENTATION, Strings.make(defun.doc())));
    }

    @Defun(value = "si:compiled-function-p object", doc = "Whether an object is macrocode or a primitive.")
    public static boolean isCompiled(long object) {
        return Word.is(Functions.code(object), Type.FEF) || Word.is(object, Type.PRIMITIVE);
    }

    @Defun(
            value = "si:compiled-local-name function number",
            doc = "The name of a local variable of a compiled function, or nil.")
    public static long localName(long function, long number) {
        long fef = Functions.code(function);
        return Word.is(fef, Type.FEF) && Check.count(number) < Fef.shape(fef).locals()
                ? Fef.variableName(fef, Fef.shape(fef).spreadArguments() + (int) Check.count(number))
                : NIL;
    }

    @Defun(
            value = "si:internal-function-location function number",
            doc = "A locative to where a compiled function keeps one of its lambda expressions, or nil.")
    public static long internalFunctionLocation(long function, long number) {
        long fef = Functions.code(function);
        if (Word.is(fef, Type.FEF)) {
            for (int offset = Fef.FIRST_CONSTANT_OFFSET; offset < Fef.words(fef); offset++) {
                long name = Functions.name(Fef.constant(fef, offset));
                if (name != Fef.constant(fef, offset)
                        && Lists.startsWith(name, INTERNAL)
                        && Lists.nth(2, name) == number) {
                    return Word.locative(Fef.constantSlot(fef, offset));
                }
            }
        }
        return NIL;
    }

    @Defun(
            value = "si:captures-variables-p function",
            doc = "True of a FEF that runs only as part of a lexical closure.")
    public static boolean capturesVariables(long function) {
        return Word.is(function, Type.FEF) && Fef.shape(function).closure();
    }

    @Defun(
            value = "si:rename-in-compiled-function function old new",
            doc = "A copy of a FEF, and of those within it, that calls one symbol in place of another.")
    public static long renameInCompiledFunction(long fef, long old, long replacement) {
        Instruction[] instructions = Fef.instructions(Check.type(fef, Type.FEF, "a compiled function"));
        long[] constants = new long[Fef.words(fef) - Fef.FIRST_CONSTANT_OFFSET];
        for (int i = 0; i < constants.length; i++) {
            long constant = Fef.constant(fef, Fef.FIRST_CONSTANT_OFFSET + i);
            boolean isInternal = Word.is(constant, Type.FEF) && Lists.startsWith(Fef.name(constant), INTERNAL);
            constants[i] = isInternal ? renameInCompiledFunction(constant, old, replacement) : constant;
        }
        for (Instruction instruction : instructions) {
            if (instruction.opcode().hasAddress()
                    && instruction.address().base() == Instruction.Base.FUNCTION
                    && Heap.eq(Fef.constant(fef, instruction.offset()), old)) {
                constants[instruction.offset() - Fef.FIRST_CONSTANT_OFFSET] = Check.symbol(replacement);
            }
        }
        int[] code = Arrays.stream(instructions).mapToInt(Instruction::bits).toArray();
        return Fef.make(Fef.name(fef), Fef.shape(fef), code, Fef.debuggingInfo(fef), constants);
    }

    @Defun(value = "si:make-select-method alist", doc = "The select-method that searches an alist.")
    public static long makeSelectMethod(long alist) {
        return Word.withType(Check.cons(alist), Type.SELECT_METHOD);
    }

    @Defun(value = "si:select-method-alist object", doc = "The alist of a select-method; nil for any other object.")
    public static long selectMethodAlist(long object) {
        return Word.is(object, Type.SELECT_METHOD) ? Word.withType(object, Type.LIST) : NIL;
    }

    @Defun(value = "si:cell-filled-p locative", doc = "Whether a cell holds an object.")
    public static boolean isCellFilled(long locative) {
        return !Cells.isEmpty(Word.address(Check.type(locative, Type.LOCATIVE, "a locative")));
    }

    @Defun(value = "si:cdr-cell-location cons", doc = "A locative to the cdr of a cons, which is given a cell for it.")
    public static long cdrCellLocation(long cons) {
        return Word.locative(Lists.separateCdr(Check.cons(cons)));
    }
}
