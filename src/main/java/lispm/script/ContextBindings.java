package lispm.script;

import java.io.Reader;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;
import javax.script.ScriptContext;
import lispm.data.Cells;
import lispm.data.Symbols;
import lispm.machine.Bindings;
import lispm.machine.Handle;
import lispm.memory.Heap;
import lispm.memory.Word;
import lispm.syntax.Streams;
import org.jspecify.annotations.Nullable;

/** Puts a script's context in force for one {@link Request}: its streams, and its attributes as special variables. */
final class ContextBindings {
    private ContextBindings() {}

    static long within(ScriptContext context, LongSupplier work) {
        Reader reader = Objects.requireNonNullElse(context.getReader(), Reader.nullReader());
        try (ContextStream console = stream(reader, context.getWriter());
                ContextStream errors = stream(reader, context.getErrorWriter())) {
            Bindings.bind(Streams.TERMINAL, console.stream());
            Bindings.bind(Streams.ERROR_OUTPUT, errors.stream());
            bind(context.getBindings(ScriptContext.GLOBAL_SCOPE));
            Map<String, Handle> given = bind(context.getBindings(ScriptContext.ENGINE_SCOPE));
            long result = work.getAsLong();
            given.forEach((name, old) -> {
                long value = Cells.peek(Symbols.valueCell(Conversion.symbol(name)));
                if (value != Word.UNBOUND && !Heap.eq(value, old.get())) {
                    context.setAttribute(name, Conversion.toJava(value), ScriptContext.ENGINE_SCOPE);
                }
            });
            return result;
        }
    }

    private static ContextStream stream(Reader reader, @Nullable Writer writer) {
        return new ContextStream(reader, Objects.requireNonNullElse(writer, Writer.nullWriter()));
    }

    /** Returns the values that were bound. */
    private static Map<String, Handle> bind(@Nullable Map<String, Object> attributes) {
        Map<String, Handle> bound = new HashMap<>();
        if (attributes != null) {
            attributes.forEach((name, value) -> {
                Handle word = name.startsWith("javax.script.") ? null : convert(value);
                if (word != null) {
                    Bindings.bindSymbol(Symbols.variable(Conversion.symbol(name)), word.get());
                    bound.put(name, word);
                }
            });
        }
        return bound;
    }

    /** Hosts put objects of their own in every context, and those must not stop a script that has no use for them. */
    private static @Nullable Handle convert(@Nullable Object value) {
        try {
            return Handle.of(Conversion.toLisp(value));
        } catch (IllegalArgumentException foreign) {
            return null;
        }
    }
}
