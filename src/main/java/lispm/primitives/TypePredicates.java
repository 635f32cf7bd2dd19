package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Equality;
import lispm.data.Integers;
import lispm.data.LispArrays;
import lispm.data.Lists;
import lispm.data.Packages;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.machine.Calls;
import lispm.machine.Defun;
import lispm.machine.Functions;
import lispm.machine.Macros;
import lispm.machine.Parallel;
import lispm.machine.Primitive;
import lispm.memory.Heap;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.syntax.TypeNames;

/** The predicates on types and identity (chapter 2), apart from those on numbers. */
@Parallel
public final class TypePredicates {
    private TypePredicates() {}

    @Defun(value = "not object", aliases = "null", doc = "True of nil.", instruction = true)
    public static boolean not(long object) {
        return object == NIL;
    }

    @Defun(value = "eq a b", doc = "True if both are the same object.", instruction = true)
    public static boolean eq(long a, long b) {
        return Heap.eq(a, b);
    }

    @Defun(value = "neq a b", doc = "True unless both are the same object.")
    public static boolean neq(long a, long b) {
        return !Heap.eq(a, b);
    }

    @Defun(value = "eql a b", doc = "Like EQ, but numbers are compared with =.", instruction = true)
    public static boolean eql(long a, long b) {
        return Equality.eql(a, b);
    }

    @Defun(
            value = "equal a b",
            doc = "True if both are the same tree, string, or number of one type.",
            instruction = true)
    public static boolean equal(long a, long b) {
        return a == b || Equality.equal(a, b);
    }

    @Defun(value = "symbolp object", doc = "True of a symbol.", instruction = true)
    public static boolean isSymbol(long object) {
        return Symbols.isSymbol(object);
    }

    @Defun(value = "nsymbolp object", doc = "True of anything but a symbol.")
    public static boolean isNotSymbol(long object) {
        return !Symbols.isSymbol(object);
    }

    @Defun(value = "listp object", aliases = "consp", doc = "True of a cons, and so not of nil.", instruction = true)
    public static boolean isCons(long object) {
        return Lists.isCons(object);
    }

    @Defun(value = "atom object", aliases = "nlistp", doc = "True of anything but a cons.", instruction = true)
    public static boolean isAtom(long object) {
        return !Lists.isCons(object);
    }

    @Defun(value = "stringp object", doc = "True of a string.", instruction = true)
    public static boolean isString(long object) {
        return Strings.isString(object);
    }

    @Defun(value = "arrayp object", doc = "True of an array, strings included.", instruction = true)
    public static boolean isArray(long object) {
        return LispArrays.isArray(object);
    }

    @Defun(value = "subrp object", doc = "True of a compiled or built-in function.")
    public static boolean isCode(long object) {
        return Word.is(object, Type.FEF) || Word.is(object, Type.PRIMITIVE) || Word.is(object, Type.LEXICAL_CLOSURE);
    }

    @Defun(value = "closurep object", doc = "True of a dynamic closure.")
    public static boolean isClosure(long object) {
        return Word.is(object, Type.CLOSURE);
    }

    @Defun(value = "entityp object", doc = "True of an entity.")
    public static boolean isEntity(long object) {
        return Word.is(object, Type.ENTITY);
    }

    @Defun(value = "locativep object", doc = "True of a locative.")
    public static boolean isLocative(long object) {
        return Word.is(object, Type.LOCATIVE);
    }

    @Defun(value = "data-type object", doc = "The symbol that names an object's data type, such as DTP-LIST.")
    public static long dataType(long object) {
        return Symbols.named(TypeNames.of(Word.type(object)));
    }

    @Defun(
            value = "functionp object &optional allow-special-forms",
            doc = "True of a function or a symbol defined as one; of macros and special forms only on request.")
    public static boolean isFunction(long object, long allowSpecialForms) {
        long definition = Calls.definitionOf(object);
        boolean allowed = allowSpecialForms != NIL;
        return switch (Word.type(definition)) {
            case Type.CLOSURE, Type.LEXICAL_CLOSURE, Type.SELECT_METHOD -> true;
            case Type.ARRAY -> Symbols.isSymbol(object);
            case Type.PRIMITIVE -> allowed || !Primitive.of(definition).has(Primitive.SPECIAL_FORM);
            case Type.FEF -> allowed || Functions.quotingLambdaList(definition) == NIL;
            case Type.LIST ->
                Functions.isLambda(definition)
                        ? allowed || Functions.quotingLambdaList(definition) == NIL
                        : Macros.isLambdaMacroCall(definition) || (allowed && Functions.isMacro(definition));
            default -> false;
        };
    }

    @Defun(
            value = "si:primitive-type object",
            doc = "The keyword for an object's representation. Ratios and complex numbers are :NUMBER.")
    public static long primitiveType(long object) {
        Kind kind = switch (Word.type(object)) {
            case Type.SYMBOL -> Kind.SYMBOL;
            case Type.FIXNUM -> Kind.FIXNUM;
            case Type.FLONUM -> Kind.FLONUM;
            case Type.SMALL_FLONUM -> Kind.SMALL_FLONUM;
            case Type.EXTENDED_NUMBER -> Integers.isBignum(object) ? Kind.BIGNUM : Kind.NUMBER;
            case Type.LIST -> Kind.LIST;
            case Type.LOCATIVE -> Kind.LOCATIVE;
            case Type.FEF, Type.LEXICAL_CLOSURE -> Kind.COMPILED_FUNCTION;
            case Type.PRIMITIVE -> Kind.MICROCODE_FUNCTION;
            case Type.CLOSURE -> Kind.CLOSURE;
            case Type.ENTITY -> Kind.ENTITY;
            case Type.SELECT_METHOD -> Kind.SELECT_METHOD;
            case Type.STACK_GROUP -> Kind.STACK_GROUP;
            case Type.INSTANCE -> Kind.INSTANCE;
            case Type.ARRAY -> Strings.isString(object) ? Kind.STRING : Kind.ARRAY;
            default -> Kind.RANDOM;
        };
        return kind.keyword;
    }

    private enum Kind {
        SYMBOL,
        FIXNUM,
        BIGNUM,
        FLONUM,
        SMALL_FLONUM,
        NUMBER,
        LIST,
        LOCATIVE,
        COMPILED_FUNCTION,
        MICROCODE_FUNCTION,
        CLOSURE,
        ENTITY,
        SELECT_METHOD,
        STACK_GROUP,
        INSTANCE,
        STRING,
        ARRAY,
        RANDOM;

        private final long keyword = Packages.intern(name().replace('_', '-'), Packages.keyword());
    }
}
