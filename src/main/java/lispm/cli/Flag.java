package lispm.cli;

import org.apache.commons.cli.Option;

/**
 * One option of a command.
 *
 * @param name as it is typed, with its dashes
 * @param argument what the help calls the option's argument; empty if it takes none
 */
record Flag(String name, String argument, String description) {
    static final Flag HELP = new Flag("--help", "", "Show this help.");

    Option toOption() {
        Option.Builder builder =
                name.startsWith("--") ? Option.builder().longOpt(name.substring(2)) : Option.builder(name.substring(1));
        if (name.equals(HELP.name)) {
            builder.option("h");
        }
        return builder.hasArg(!argument.isEmpty()).get();
    }

    static String nameOf(Option option) {
        return option.hasLongOpt() ? "--" + option.getLongOpt() : "-" + option.getOpt();
    }

    String synopsis() {
        return argument.isEmpty() ? name : name + " " + argument;
    }
}
