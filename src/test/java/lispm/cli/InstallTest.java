package lispm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import lispm.testing.Lispm;
import lispm.testing.Lispm.Result;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, installed in a read-only place whose name has spaces, and run through a link by an ordinary user. */
class InstallTest {
    @TempDir
    static Path directory;

    @BeforeAll
    static void install() {
        Result result = shell("""
                set -e
                umask 077
                tar -xf "$("$0/build/archive.sh" .)"
                lispm-*/install "$PWD/my programs"
                rm -r lispm-*
                chmod -R a-w "my programs"
                ln -s "my programs/bin/lispm" link
                chmod a+rx .
                """);
        assertThat(result.status()).as(result.err()).isZero();
    }

    @AfterAll
    static void allowDeletion() {
        shell("chmod -R u+w .");
    }

    /** In the script, {@code $0} is the checkout, and {@code lispm} runs the installation without root's rights. */
    private static Result shell(String script) {
        String command = """
                lispm() {
                  local user=() link=$PWD/link
                  ((EUID)) || user=(setpriv --reuid=65534 --regid=65534 --clear-groups)
                  (cd / && "${user[@]}" "$link" "$@")
                }
                """;
        return Lispm.in(directory).launchedBy(Path.of("bash")).run("-c", command + script, Lispm.ROOT.toString());
    }

    @Test
    void itRunsTheTourFromItsCache() throws IOException {
        Result result = shell(
                "LISPM_JAVA_OPTIONS=-XX:AOTMode=on lispm \"$PWD/my programs/share/doc/lispm/examples/tour.lisp\"");

        assertThat(result).isEqualTo(new Result(0, Files.readString(Lispm.ROOT.resolve("examples/tour.out")), ""));
    }

    @Test
    void aCacheThatDoesNotFitIsSkippedSilently() {
        assertThat(shell("LISPM_JAVA_OPTIONS=-XX:-UseCompressedOops lispm -e 1"))
                .isEqualTo(new Result(0, "1\n", ""));
    }

    @Test
    void theMicrocodeToolsComeAlong() {
        assertThat(shell("lispm -e \"(not (null (fboundp 'micro:load-microcode)))\""))
                .isEqualTo(new Result(0, "T\n", ""));
    }

    @Test
    void completionOffersOptionsCollectorsAndActions() {
        Result result = shell("""
                source "my programs/share/bash-completion/completions/lispm"
                offer() { COMP_WORDS=(lispm "$@"); COMP_CWORD=$#; _lispm; echo "${COMPREPLY[*]}"; }
                offer --kee; offer --gc semi; offer comp; offer compile --lo; offer micro b; offer lin
                """);

        assertThat(result.lines()).containsExactly("--keep-going", "semispace", "compile", "--load", "build", "link");
    }

    @Test
    void theManPageCoversEveryCommand() {
        assertThat(directory.resolve("my programs/share/man/man1/lispm.1"))
                .content()
                .contains("\\-\\-keep\\-going", "\\-\\-heap SIZE", "lispm compile", "lispm micro");
    }
}
