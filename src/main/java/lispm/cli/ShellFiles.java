package lispm.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lispm.gc.CollectorKind;

/** The build step that writes the man page and Bash's completion, from the commands' own {@link Usage}s. */
public final class ShellFiles {
    /** Words of which a command needs one, as in {@code (build | run)}. */
    private static final Pattern ACTIONS = Pattern.compile("\\(([a-z |]+)\\)");

    private static final String MANUAL_END = """
            .SH ENVIRONMENT
            .TP
            .B JAVA_HOME
            The first place to look for Java 25.
            .TP
            .B LISPM_JAVA_OPTIONS
            More options for the JVM.
            .SH EXIT STATUS
            0 fine, 1 a Lisp error, 2 wrong usage, 130 stopped by Control-C.
            .SH SECURITY
            Lisp code runs with your full rights.
            .SH SEE ALSO
            The manual is in share/doc/lispm, under the prefix where Lispm is installed.
            """;

    private static final String COMPLETION = """
            # Completion for lispm. Where it offers nothing, the shell offers files.
            _lispm() {
              local word=${COMP_WORDS[COMP_CWORD]} flags no_files with_files operands offered
              case ${COMP_WORDS[1]} in
            @CASES@  esac
              local before=${COMP_WORDS[COMP_CWORD - 1]}
              COMPREPLY=()
              if [[ $before == --gc ]]; then
                offered='@COLLECTORS@'
              elif [[ " $no_files " == *" $before "* ]]; then
                compopt +o default 2>/dev/null
                return 0
              elif [[ " $with_files " == *" $before "* ]]; then
                return 0
              elif [[ $word == -* ]]; then
                offered=$flags
              elif ((COMP_CWORD == 1)); then
                compopt -o filenames 2>/dev/null
                mapfile -t COMPREPLY < <(compgen -f -- "$word")
                offered='@SUBCOMMANDS@'
              elif ((COMP_CWORD == 2)); then
                offered=$operands
              fi
              mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$offered" -- "$word")
            }
            complete -o default -F _lispm lispm
            """;

    private ShellFiles() {}

    /** Takes the names of the two files to write. */
    public static void main(String[] arguments) throws IOException {
        Files.writeString(Path.of(arguments[0]), manual());
        Files.writeString(Path.of(arguments[1]), completion());
    }

    private static String manual() {
        List<Usage> usages = Stream.concat(Stream.of(""), Main.SUBCOMMANDS.stream())
                .map(name -> Main.subcommand(name).usage())
                .toList();
        StringBuilder page = new StringBuilder(".TH LISPM 1 \"\" \"" + RunCommand.title() + "\"\n");
        page.append(".nh\n.ad l\n.SH NAME\nlispm \\- the MIT Lisp Machine, hosted on the JVM\n.SH SYNOPSIS\n");
        page.append(usages.stream().map(usage -> roff(usage.synopsis())).collect(joining(".br\n")));
        page.append(".SH DESCRIPTION\n");
        Set<Flag> described = new HashSet<>();
        for (Usage usage : usages) {
            page.append(".SS\n").append(roff(usage.synopsis())).append(roff(usage.description()));
            String repeated = names(usage, described::contains);
            if (!repeated.isEmpty()) {
                page.append(roff("It takes these as above: " + repeated + "."));
            }
            for (Flag flag : usage.flags()) {
                if (described.add(flag)) {
                    page.append(".TP\n.B\n").append(roff(flag.synopsis())).append(roff(flag.description()));
                }
            }
        }
        return page + MANUAL_END;
    }

    /** A line that roff takes as plain text. */
    private static String roff(String text) {
        return "\\&" + text.replace("\\", "\\e").replace("-", "\\-") + "\n";
    }

    private static String completion() {
        String cases =
                Main.SUBCOMMANDS.stream().map(name -> shellCase(name, name)).collect(joining()) + shellCase("*", "");
        String collectors =
                Stream.of(CollectorKind.values()).map(String::valueOf).collect(joining(" "));
        return COMPLETION
                .replace("@CASES@", cases)
                .replace("@COLLECTORS@", collectors)
                .replace("@SUBCOMMANDS@", String.join(" ", Main.SUBCOMMANDS));
    }

    private static String shellCase(String pattern, String subcommand) {
        Usage usage = Main.subcommand(subcommand).usage();
        Matcher actions = ACTIONS.matcher(usage.synopsis());
        return "    %s) flags='%s' no_files='%s' with_files='%s' operands='%s' ;;\n"
                .formatted(
                        pattern,
                        names(usage, _ -> true),
                        names(usage, flag -> !flag.argument().isEmpty() && !takesFile(flag)),
                        names(usage, ShellFiles::takesFile),
                        actions.find() ? actions.group(1).replace(" | ", " ") : "");
    }

    private static boolean takesFile(Flag flag) {
        return flag.argument().equals("FILE");
    }

    private static String names(Usage usage, Predicate<Flag> test) {
        return usage.flags().stream().filter(test).map(Flag::name).collect(joining(" "));
    }
}
