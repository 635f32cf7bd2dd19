package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.util.List;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.machine.Arguments;
import lispm.memory.LispError;

/** Alternating option names and values among a primitive's arguments. A name is a keyword or a plain symbol. */
record KeywordOptions(Arguments arguments) {
    /** Checks the names, which are given in upper case. */
    static KeywordOptions of(Arguments arguments, String... known) {
        for (int i = 0; i < arguments.size(); i += 2) {
            if (!List.of(known).contains(Symbols.option(arguments.get(i)))) {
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

    /** The first value given for an option, or nil. */
    long get(String name) {
        for (int i = 0; i < arguments.size(); i += 2) {
            if (Strings.hasText(Symbols.printName(arguments.get(i)), name)) {
                return arguments.get(i + 1);
            }
        }
        return NIL;
    }
}
