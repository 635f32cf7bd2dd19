package lispm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lispm.testing.Lispm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the documentation to the product. */
class DocumentationTest {
    private static final String INDENT = "    ";
    private static final String PROMPT = INDENT + "> ";
    private static final String CONTINUATION = INDENT + "  ";

    @TempDir
    Path directory;

    /** An example begins with a prompt, goes on in lines that are indented further, and ends with what is printed. */
    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/tutorial.md"})
    void examplesPrintWhatThePageShows(String page) throws IOException {
        StringBuilder typed = new StringBuilder();
        List<String> shown = new ArrayList<>();
        boolean inExample = false;
        boolean inForm = false;
        for (String line : Files.readAllLines(Lispm.ROOT.resolve(page))) {
            inExample = line.startsWith(PROMPT) || (inExample && line.startsWith(INDENT));
            inForm = line.startsWith(PROMPT) || (inForm && line.startsWith(CONTINUATION));
            if (inForm) {
                typed.append(line.substring(PROMPT.length())).append('\n');
            } else if (inExample) {
                shown.add(line.substring(INDENT.length()));
            }
        }
        assertThat(shown).hasSizeGreaterThan(4);
        Lispm.Result result =
                Lispm.in(directory).withInput(typed.toString()).mergingErrors().run();
        assertThat(result.out().lines().map(String::stripTrailing)).containsExactlyElementsOf(shown);
    }

    /** The reference's generator names on standard error each operator that it cannot describe. */
    @Test
    void theReferenceIsCurrentAndDescribesEveryPublicOperator() throws IOException {
        Lispm.Result result = Lispm.in(Lispm.ROOT).run("docs/reference.lisp");
        assertThat(result.err()).isEmpty();
        assertThat(result.out()).contains("`car list`", "`dolist ", "`time:month-length ");
        assertThat(result.out())
                .as("run ./lispm docs/reference.lisp > docs/reference.md")
                .isEqualTo(Files.readString(Lispm.ROOT.resolve("docs/reference.md")));
    }
}
