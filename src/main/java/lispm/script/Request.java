package lispm.script;

import static lispm.memory.Word.NIL;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import lispm.cli.Embedded;
import lispm.data.Symbols;
import lispm.machine.Bindings;
import lispm.machine.Handle;
import lispm.memory.Heap;
import lispm.memory.Roots;
import lispm.primitives.ErrorPrimitives;
import lispm.syntax.Terminal;
import org.jspecify.annotations.Nullable;

/**
 * One call from Java, on the Lisp thread. It is a top level, and takes the report of an error in its own process. A
 * {@link JavaFunction} may make further requests inside it.
 */
final class Request implements ErrorPrimitives.Receiver {
    private static final long PROCESS = Symbols.named("current-process");

    /** A handler outside the request would have to throw through Java code. */
    private static final List<Long> HANDLERS = List.of(
            Symbols.named("si:*errset*"),
            Symbols.named("eh:condition-handlers"),
            Symbols.named("eh:condition-default-handlers"));

    private static final List<Request> OPEN = new ArrayList<>();

    private @Nullable Handle process;
    private @Nullable LispException failure;
    private @Nullable Exception javaFailure;

    private Request() {}

    static void install() {
        Roots.register(HeldWords.ALL);
        ErrorPrimitives.divertReports(Request::innermost);
    }

    static <T extends @Nullable Object> T serve(Supplier<T> work) {
        HeldWords.ALL.dropReleased();
        Request request = new Request();
        List<T> result = new ArrayList<>();
        OPEN.add(request);
        try {
            Embedded.attempt(() -> {
                request.process = Handle.of(Symbols.value(PROCESS));
                HANDLERS.forEach(variable -> Bindings.bindSymbol(variable, NIL));
                result.add(work.get());
            });
        } finally {
            OPEN.remove(request);
            Embedded.attempt(Terminal.console()::flush);
        }
        if (result.isEmpty()) {
            throw request.failure != null
                    ? request.failure
                    : new LispException("Lisp aborted, or threw past its Java caller", "", List.of(), null);
        }
        return result.getFirst();
    }

    /** Remembers why a Java function failed, in case Lisp does not handle that. */
    static void blame(Exception cause) {
        Request request = innermost();
        if (request != null) {
            request.javaFailure = cause;
        }
    }

    private static @Nullable Request innermost() {
        for (Request request : OPEN.reversed()) {
            if (request.process != null && Heap.eq(request.process.get(), Symbols.value(PROCESS))) {
                return request;
            }
        }
        return null;
    }

    @Override
    public void receive(String condition, String message, List<String> backtrace) {
        failure = new LispException(
                message, condition, backtrace, condition.equals(JavaCalls.CONDITION) ? javaFailure : null);
    }
}
