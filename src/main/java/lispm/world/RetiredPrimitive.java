package lispm.world;

import lispm.machine.Arguments;
import lispm.machine.Calls;
import lispm.machine.Primitive;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * Stands for a primitive that a saved world knows and this release does not. It calls whatever its name now means, so
 * old compiled code survives the move of a function from Java to the library.
 */
public final class RetiredPrimitive {
    /** Found by name, as the generated ones are. The ordinal is the primitive's number. */
    public static final class Invoker extends Primitive.Invoker {
        @Override
        public long invoke(int ordinal, long arguments, int count) {
            long name = Primitive.of(Word.of(Type.PRIMITIVE, ordinal)).symbol();
            return Calls.outcome(name, new Arguments(arguments, count).toArray());
        }
    }

    private RetiredPrimitive() {}

    static Primitive.Declaration declare(String name, int number) {
        int traits = Primitive.HAS_REST | Primitive.CALLS_LISP | Primitive.RETURNS_MARKERS;
        return new Primitive.Declaration(name, RetiredPrimitive.class.getName(), number, "", "", 0, 0, traits);
    }

    public static boolean isRetired(long word) {
        return Word.is(word, Type.PRIMITIVE)
                && Primitive.of(word).declaration().owner().equals(RetiredPrimitive.class.getName());
    }
}
