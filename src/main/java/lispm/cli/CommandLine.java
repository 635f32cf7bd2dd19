package lispm.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import lispm.gc.Sizes;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.ParseException;
import org.jspecify.annotations.Nullable;

/** The options and operands that were typed, in order. Of two uses of one option, the later counts. */
final class CommandLine {
    /** An option and its argument, or an operand, whose name is empty. */
    record Item(String name, String text) {
        boolean isOperand() {
            return name.isEmpty();
        }
    }

    private final List<Item> items = new ArrayList<>();

    /** Throws {@link UsageError}, as do the accessors that convert. */
    CommandLine(Usage usage, List<String> arguments) {
        org.apache.commons.cli.Options options = new org.apache.commons.cli.Options();
        for (Flag flag : usage.flags()) {
            options.addOption(flag.toOption());
        }
        int end = arguments.contains("--") ? arguments.indexOf("--") : arguments.size();
        // The parser stops at each operand, which keeps operands in order among the options.
        List<String> rest = readOptions(options, arguments.subList(0, end));
        while (!rest.isEmpty()) {
            String operand = rest.getFirst();
            UsageError.require(!operand.startsWith("-") || operand.equals("-"), "there is no option " + operand);
            items.add(new Item("", operand));
            rest = readOptions(options, rest.subList(1, rest.size()));
        }
        for (int i = end + 1; i < arguments.size(); i++) {
            items.add(new Item("", arguments.get(i)));
        }
    }

    private List<String> readOptions(org.apache.commons.cli.Options options, List<String> arguments) {
        DefaultParser parser = DefaultParser.builder()
                .setAllowPartialMatching(false)
                .setStripLeadingAndTrailingQuotes(false)
                .get();
        try {
            var parsed = parser.parse(options, arguments.toArray(new String[0]), true);
            for (Option option : parsed.getOptions()) {
                items.add(new Item(Flag.nameOf(option), option.getValue("")));
            }
            return parsed.getArgList();
        } catch (MissingArgumentException missing) {
            throw new UsageError(Flag.nameOf(missing.getOption()) + " needs an argument");
        } catch (ParseException wrong) {
            throw new UsageError(String.valueOf(wrong.getMessage()));
        }
    }

    List<Item> items() {
        return items;
    }

    List<String> operands() {
        return items.stream().filter(Item::isOperand).map(Item::text).toList();
    }

    boolean has(Flag flag) {
        return text(flag) != null;
    }

    @Nullable
    String text(Flag flag) {
        for (Item item : items.reversed()) {
            if (item.name().equals(flag.name())) {
                return item.text();
            }
        }
        return null;
    }

    @Nullable
    Path path(Flag flag) {
        String text = text(flag);
        return text == null ? null : Path.of(text);
    }

    int integer(Flag flag, int least, int most, int otherwise) {
        String text = text(flag);
        if (text == null) {
            return otherwise;
        }
        if (!text.matches("-?[0-9]{1,10}") || Long.parseLong(text) < least || Long.parseLong(text) > most) {
            throw new UsageError(flag.name() + " takes a number from " + least + " to " + most + ", not " + text);
        }
        return Integer.parseInt(text);
    }

    /** A number of bytes, typed with an optional k, m or g. */
    long size(Flag flag, long otherwise) {
        String text = text(flag);
        if (text == null) {
            return otherwise;
        }
        OptionalLong size = Sizes.parse(text);
        UsageError.require(size.isPresent(), flag.name() + " takes a size such as 64m or 2g, not " + text);
        return size.getAsLong();
    }

    /** The one of some choices whose {@code toString} was typed. */
    <T> T choice(Flag flag, List<T> choices, T otherwise) {
        String text = text(flag);
        if (text == null) {
            return otherwise;
        }
        for (T choice : choices) {
            if (String.valueOf(choice).equalsIgnoreCase(text)) {
                return choice;
            }
        }
        throw new UsageError(flag.name() + " takes one of " + list(choices) + "; not " + text);
    }

    static String list(List<?> choices) {
        String bracketed = choices.toString();
        return bracketed.substring(1, bracketed.length() - 1);
    }
}
