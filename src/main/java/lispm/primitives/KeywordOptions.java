package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.machine.Arguments;
import lispm.memory.LispError;
import lispm.memory.Type;

/** Alternating option names and values among a primitive's arguments. A name is a keyword or a plain symbol. */
final class KeywordOptions {
    private final Arguments arguments;

    private KeywordOptions(Arguments arguments) {
        this.arguments = arguments;
    }

    /** Checks the names, which are given in upper case. */
    static KeywordOptions of(Arguments arguments, String... known) {
        for (int i = 0; i < arguments.size(); i += 2) {
            if (!isAmong(arguments.get(i), known)) {
                throw LispError.of(
                        "~S is not one of the options ~A",
                        arguments.get(i),
                        Strings.make(":" + String.join(", :", known)));
            }
            if (i + 1 == arguments.size()) {
                throw LispError.of("The option ~S has no value after it", arguments.get(i));
            }
        }
        return new KeywordOptions(arguments);
    }

    private static boolean isAmong(long option, String[] known) {
        long name = Symbols.printName(Check.type(option, Type.SYMBOL, "a keyword"));
        for (String candidate : known) {
            if (Strings.hasText(name, candidate)) {
                return true;
            }
        }
        return false;
    }

    /** The first value given for an option, or nil. */
    long get(String name) {
        return get(name, NIL);
    }

    long get(String name, long absent) {
        for (int i = 0; i < arguments.size(); i += 2) {
            if (Strings.hasText(Symbols.printName(arguments.get(i)), name)) {
                return arguments.get(i + 1);
            }
        }
        return absent;
    }
}
