package lispm.micro;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** List structure outside the Lisp heap. A symbol is only its name, nil is the empty list, and all print as Lisp. */
public sealed interface Form {
    /** A symbol. */
    record Name(String text) implements Form {
        private static final Pattern PLAIN = Pattern.compile("(?![-+]?[0-9.][0-9.ES^_]*$)[-A-Z0-9*+<>=?%$&!_.^]+");

        @Override
        public String toString() {
            return PLAIN.matcher(text).matches() ? text : quoted(text, "|");
        }
    }

    /** An integer. */
    record Int(long value) implements Form {
        @Override
        public String toString() {
            return Long.toString(value);
        }
    }

    /** A string. */
    record Text(String text) implements Form {
        @Override
        public String toString() {
            return quoted(text, "\"");
        }
    }

    /** A proper list. */
    record Items(List<Form> items) implements Form {
        @Override
        public String toString() {
            return items.isEmpty()
                    ? "NIL"
                    : items.stream().map(Form::toString).collect(Collectors.joining(" ", "(", ")"));
        }
    }

    static Form nil() {
        return list();
    }

    static Form symbol(String name) {
        return new Name(name.toUpperCase(Locale.ROOT));
    }

    /** The symbol for a constant, which has hyphens for its underscores. */
    static Form symbol(Enum<?> constant) {
        return new Name(constant.name().replace('_', '-'));
    }

    static Form of(long value) {
        return new Int(value);
    }

    static Form list(Form... items) {
        return new Items(List.of(items));
    }

    static Form list(List<? extends Form> items) {
        return new Items(List.copyOf(items));
    }

    static Form cons(Form first, List<? extends Form> rest) {
        List<Form> items = new ArrayList<>(rest);
        items.addFirst(first);
        return list(items);
    }

    private static String quoted(String text, String quote) {
        return quote + text.replace("/", "//").replace(quote, "/" + quote) + quote;
    }

    default List<Form> items() {
        throw new MicrocodeException(this + " is not a list");
    }

    default long value() {
        throw new MicrocodeException(this + " is not an integer");
    }

    default String text() {
        throw new MicrocodeException(this + " is not a name");
    }

    default int intValue() {
        return (int) value();
    }

    default boolean is(String name) {
        return this instanceof Name symbol && symbol.text().equalsIgnoreCase(name);
    }

    default boolean startsWith(String name) {
        return this instanceof Items && get(0).is(name);
    }

    /** Nil past the end. */
    default Form get(int index) {
        return index < items().size() ? items().get(index) : nil();
    }

    default List<Form> from(int index) {
        return items().subList(Math.min(index, items().size()), items().size());
    }

    /** The entry of an alist that has a key, or nil. */
    default Form entry(String key) {
        return items().stream()
                .filter(entry -> entry.startsWith(key))
                .findFirst()
                .orElse(nil());
    }

    /** The constant that this symbol names. The description completes "is not". */
    default <E extends Enum<E>> E constant(Class<E> type, String description) {
        for (E constant : type.getEnumConstants()) {
            if (equals(symbol(constant))) {
                return constant;
            }
        }
        throw new MicrocodeException(this + " is not " + description);
    }
}
