package lispm.script;

import static lispm.memory.Word.NIL;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import lispm.data.Check;
import lispm.data.Flonums;
import lispm.data.Integers;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Packages;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.memory.Word;
import lispm.syntax.CharacterSet;
import lispm.syntax.Reader;
import lispm.world.Loader;
import org.jspecify.annotations.Nullable;

/** Copies values between Java and Lisp, on the Lisp thread. Nothing here calls Lisp, so no object moves meanwhile. */
final class Conversion {
    private Conversion() {}

    /** The name is not given to the reader, which could be made to run code. */
    static long symbol(String name) {
        String codes = Strings.upcase(CharacterSet.fromHost(name));
        int colon = codes.indexOf(':');
        long home = colon < 0
                ? Reader.currentPackage()
                : colon == 0
                        ? Packages.keyword()
                        : Loader.packageNamed(codes.substring(0, colon), Reader.currentPackage());
        return Packages.intern(codes.substring(colon + 1), home);
    }

    static long toLisp(@Nullable Object object) {
        return toLisp(object, 0);
    }

    private static long toLisp(@Nullable Object object, int depth) {
        return switch (object) {
            case null -> NIL;
            case LispValue value -> value.word();
            case Boolean truth -> Word.bool(truth);
            case Long _, Integer _, Short _, Byte _ -> Integers.of(((Number) object).longValue());
            case BigInteger integer -> Integers.of(integer);
            case Double _, Float _ -> flonum(((Number) object).doubleValue());
            case Character character -> Word.fixnum(CharacterSet.fromHost(character));
            case CharSequence text -> Strings.make(CharacterSet.fromHost(text.toString()));
            case List<?> elements -> list(elements, depth);
            case Object[] elements -> list(Arrays.asList(elements), depth);
            case JavaFunction function -> JavaCalls.wrap(Symbols.named(":java-function"), function);
            default ->
                throw new IllegalArgumentException(
                        "Lisp has no form for a " + object.getClass().getName());
        };
    }

    private static long flonum(double value) {
        if (value != 0 && !Flonums.isOrdinary(value)) {
            throw new IllegalArgumentException("Lisp has no flonum " + value);
        }
        return Flonums.result(value, true);
    }

    private static long list(List<?> elements, int depth) {
        ListBuilder list = new ListBuilder();
        for (Object element : elements) {
            list.add(toLisp(element, Check.deeper(depth)));
        }
        return list.build();
    }

    static @Nullable Object toJava(long word) {
        return toJava(word, 0);
    }

    private static @Nullable Object toJava(long word, int depth) {
        if (word == NIL) {
            return null;
        }
        if (word == Word.T) {
            return true;
        }
        if (Integers.isInteger(word)) {
            BigInteger integer = Integers.toBig(word);
            return integer.bitLength() < Long.SIZE ? (Object) integer.longValue() : integer;
        }
        if (Flonums.isFloat(word)) {
            return Flonums.toDouble(word);
        }
        if (Strings.isString(word)) {
            return CharacterSet.toHost(Strings.text(word));
        }
        ListBuilder elements = new ListBuilder();
        return Lists.isCons(word) && elements.addAll(word) == NIL
                ? Conversion.<@Nullable Object>each(elements, element -> toJava(element, Check.deeper(depth)))
                : new LispValue(word);
    }

    static <T extends @Nullable Object> List<T> each(ListBuilder words, LongFunction<T> conversion) {
        List<T> converted = new ArrayList<>();
        for (int i = 0; i < words.size(); i++) {
            converted.add(conversion.apply(words.get(i)));
        }
        return converted;
    }
}
