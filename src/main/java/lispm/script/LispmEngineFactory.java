package lispm.script;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import org.jspecify.annotations.Nullable;

/** Offers Lispm to a {@code ScriptEngineManager}. The machine starts only when an engine is asked for. */
public final class LispmEngineFactory implements ScriptEngineFactory {
    @Override
    public ScriptEngine getScriptEngine() {
        return new LispmEngine(this);
    }

    @Override
    public String getEngineName() {
        return "Lispm";
    }

    @Override
    public String getEngineVersion() {
        return Objects.requireNonNullElse(getClass().getPackage().getImplementationVersion(), "unknown");
    }

    @Override
    public String getLanguageName() {
        return "Zetalisp";
    }

    @Override
    public String getLanguageVersion() {
        return "Lisp Machine Manual, fourth edition";
    }

    @Override
    public List<String> getNames() {
        return List.of("lispm", "Lispm", "zetalisp", "Zetalisp");
    }

    @Override
    public List<String> getExtensions() {
        return List.of("lisp");
    }

    @Override
    public List<String> getMimeTypes() {
        return List.of("text/x-zetalisp");
    }

    @Override
    public @Nullable Object getParameter(String key) {
        return switch (key) {
            case ScriptEngine.ENGINE -> getEngineName();
            case ScriptEngine.ENGINE_VERSION -> getEngineVersion();
            case ScriptEngine.LANGUAGE -> getLanguageName();
            case ScriptEngine.LANGUAGE_VERSION -> getLanguageVersion();
            case ScriptEngine.NAME -> getNames().getFirst();
            case "THREADING" -> "MULTITHREADED";
            default -> null;
        };
    }

    @Override
    public String getMethodCallSyntax(String receiver, String method, String... arguments) {
        return Stream.concat(Stream.of("send", receiver, "':" + method), Stream.of(arguments))
                .collect(Collectors.joining(" ", "(", ")"));
    }

    @Override
    public String getOutputStatement(String text) {
        return "(princ \"" + text.replace("/", "//").replace("\"", "/\"") + "\")";
    }

    @Override
    public String getProgram(String... statements) {
        return String.join("\n", statements);
    }
}
