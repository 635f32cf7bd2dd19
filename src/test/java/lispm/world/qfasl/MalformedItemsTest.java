package lispm.world.qfasl;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lispm.cli.LoadedWorld;
import lispm.testing.Lispm;
import lispm.world.qfasl.Item.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file whose checksum is right and whose items are not is refused, before its first form is evaluated. */
class MalformedItemsTest {
    /** Evaluating the symbol would be an error of another sort. */
    private static final List<Item> OPENING =
            List.of(item(Kind.SYMBOL, 0, new long[0]), item(Kind.EVALUATE, 0, new long[1]));

    private static Item item(Kind kind, int number, long[] data, int... parts) {
        return new Item(kind, number, "UNBOUND", data, parts);
    }

    @Test
    void eachKindOfFaultIsRefused(@TempDir Path directory) {
        long[] none = {};
        List<List<Item>> faults = List.of(
                List.of(item(Kind.FIXNUM, 1, none)),
                List.of(item(Kind.FIXNUM, -1, new long[1])),
                List.of(item(Kind.FIXNUM, 0, new long[1])),
                List.of(item(Kind.LIST, 1, new long[] {1L << 40})),
                List.of(item(Kind.FLONUM, 1, new long[] {Double.doubleToRawLongBits(Double.NaN)})),
                List.of(item(Kind.VALUE_CELL, 1, none, 7)),
                List.of(item(Kind.CLOSURE, 1, none, 0)),
                List.of(item(Kind.SYMBOL, 1, none, 0)),
                List.of(item(Kind.ARRAY, 1, new long[] {0, -1, 1, -5}, 0, 0)),
                List.of(item(Kind.FILL, 0, none, 0)),
                List.of(item(Kind.LEXICAL_CLOSURE, 1, new long[] {1}), item(Kind.FILL, 1, none, 0, 0, 0)));
        List<String> arguments = new ArrayList<>(List.of("--keep-going"));
        for (List<Item> fault : faults) {
            String name = directory.resolve(arguments.size() + ".qfasl").toString();
            List<Item> items = Stream.concat(OPENING.stream(), fault.stream()).toList();
            LoadedWorld.run(() -> new QfaslFile("source.lisp", Map.of(), items).write(name));
            arguments.add(name);
        }

        assertThat(Lispm.in(directory).run(arguments).err().lines().filter(line -> line.startsWith(">>ERROR")))
                .hasSameSizeAs(faults)
                .allMatch(line -> line.contains("cannot be loaded: it is damaged: an item of kind"));
    }
}
