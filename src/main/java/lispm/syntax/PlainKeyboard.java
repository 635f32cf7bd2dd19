package lispm.syntax;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import lispm.machine.HostEvents;
import org.jspecify.annotations.Nullable;

/** Standard input as it comes. A read that would block is done by another thread, so that other processes can run. */
final class PlainKeyboard implements Keyboard {
    private final BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));

    /** The other thread's character. While it is awaited, the reader is that thread's. */
    private @Nullable CompletableFuture<Integer> next;

    @Override
    public int read() throws IOException {
        while (!isReady()) {
            if (next == null) {
                next = HostEvents.inBackground("keyboard", this::block);
            }
            HostEvents.await(next::isDone);
        }
        CompletableFuture<Integer> finished = next;
        next = null;
        try {
            return finished == null ? input.read() : finished.join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof UncheckedIOException cause
                    ? cause.getCause()
                    : new IOException(failure);
        }
    }

    private int block() {
        try {
            return input.read();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public boolean isReady() throws IOException {
        return next == null ? input.ready() : next.isDone();
    }
}
