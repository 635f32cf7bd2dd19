package lispm.machine;

import lispm.memory.Mutators;
import lispm.memory.Type;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/** A function of two arguments that Java calls again and again, with what every call would find out found once. */
public final class BinaryFunction {
    private static final long LESS = Primitive.named("<").word();
    private static final long GREATER = Primitive.named(">").word();

    private final Handle function;
    /** Null unless the function is compiled, and takes just two arguments. */
    private final @Nullable Code code;

    public BinaryFunction(Handle function) {
        this.function = Handle.of(function.get());
        long given = function.get();
        long fef = Word.is(given, Type.LEXICAL_CLOSURE) ? LexicalClosures.fef(given) : given;
        Code compiled = Word.is(fef, Type.FEF) && !Mutators.SEVERAL ? Code.of(fef) : null;
        code = compiled != null
                        && compiled.parameterCount() == 2
                        && !compiled.shape().rest()
                ? compiled
                : null;
    }

    /** Calls Lisp. */
    public boolean holds(long a, long b) {
        long given = function.get();
        if (Word.isFixnum(a | b) && (given == LESS || given == GREATER)) {
            return given == LESS ? a < b : a > b;
        }
        return call(a, b) != Word.NIL;
    }

    /** Calls Lisp, for the first value. */
    public long call(long a, long b) {
        return code == null ? Calls.call(function.get(), a, b) : Calls.call(code, function.get(), a, b);
    }
}
