package lispm.script;

import java.lang.ref.Cleaner;
import java.math.BigInteger;
import java.util.List;
import java.util.function.LongFunction;
import lispm.data.Arithmetic;
import lispm.data.Check;
import lispm.data.Flonums;
import lispm.data.Integers;
import lispm.data.ListBuilder;
import lispm.data.Strings;
import lispm.memory.Word;
import lispm.syntax.CharacterSet;
import lispm.syntax.Printer;
import org.jspecify.annotations.Nullable;

/**
 * A Lisp object, which stays alive while Java holds this, wherever a collection moves it. Asking for it as a type that it
 * is not gives a {@link LispException}.
 */
public final class LispValue {
    private final int slot;
    private final Cleaner.Cleanable release;
    private volatile boolean released;

    /** Only for the Lisp thread, as is {@link #word}. */
    LispValue(long word) {
        slot = HeldWords.ALL.add(word);
        release = HeldWords.ALL.releaseWith(this, slot);
    }

    long word() {
        if (released) {
            throw new IllegalStateException("This Lisp value has been released");
        }
        return HeldWords.ALL.get(slot);
    }

    private <T extends @Nullable Object> T as(LongFunction<T> conversion) {
        return Lisp.instance().perform(() -> conversion.apply(word()));
    }

    /** False only for nil. */
    public boolean asBoolean() {
        return as(word -> word != Word.NIL);
    }

    public long asLong() {
        return as(word -> {
            BigInteger integer = Integers.toBig(word);
            Check.that(integer.bitLength() < Long.SIZE, word, "an integer of 64 bits");
            return integer.longValue();
        });
    }

    public BigInteger asBigInteger() {
        return as(Integers::toBig);
    }

    /** Any real number. */
    public double asDouble() {
        return as(word -> Flonums.toDouble(Arithmetic.real(word)));
    }

    /** The text of a string, or the name of a symbol. */
    public String asString() {
        return as(word -> CharacterSet.toHost(Strings.designated(word)));
    }

    /** The elements of a proper list. */
    public List<LispValue> asList() {
        return as(word -> {
            ListBuilder elements = new ListBuilder();
            Check.that(elements.addAll(word) == Word.NIL, word, "a proper list");
            return Conversion.each(elements, LispValue::new);
        });
    }

    /**
     * A copy in Java's terms: null for nil, true for t, a Long or BigInteger, a Double, a String, or a List of such
     * things. Any other object is a {@code LispValue}.
     */
    public @Nullable Object toJava() {
        return this.<@Nullable Object>as(Conversion::toJava);
    }

    /** Calls the object as a function, for its first value. */
    public LispValue call(@Nullable Object... arguments) {
        return Lisp.instance().hold(() -> Lisp.apply(word(), arguments));
    }

    /** Lets go of the object now, and not when Java's collector finds this unused. It cannot be used afterwards. */
    public void release() {
        released = true;
        release.clean();
    }

    /** What {@code prin1} prints. */
    @Override
    public String toString() {
        return released ? "#<released>" : as(word -> CharacterSet.toHost(Printer.text(word, true)));
    }
}
