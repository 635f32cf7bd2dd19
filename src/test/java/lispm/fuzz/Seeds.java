package lispm.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lispm.memory.Zone;
import lispm.testing.Lispm;
import lispm.testing.Scratch;
import lispm.world.WorldBodies;
import lispm.world.qfasl.QfaslBodies;
import lispm.world.store.file.StoreBodies;

/** The inputs from which the fuzzer starts: the lines of fuzz.seeds, and the fixtures of the binary formats. */
final class Seeds {
    private static final Path RESOURCES = Lispm.ROOT.resolve("src/test/resources/lispm");

    private Seeds() {}

    static List<byte[]> of(Parser parser) throws IOException {
        List<byte[]> seeds = new ArrayList<>(fixtures(parser));
        String prefix = parser + " ";
        for (String line : Files.readAllLines(RESOURCES.resolve("fuzz.seeds"))) {
            if (line.startsWith(prefix)) {
                seeds.add(line.substring(prefix.length()).replace('¶', '\n').getBytes(UTF_8));
            }
        }
        return seeds;
    }

    private static List<byte[]> fixtures(Parser parser) throws IOException {
        return switch (parser) {
            case READER, FORMAT, SOURCE, PATHNAME, DATE -> List.of();
            case QFASL -> {
                byte[] file = Files.readAllBytes(RESOURCES.resolve("qfasl/version-1.qfasl"));
                yield List.of(file, QfaslBodies.of(file), QfaslBodies.ofEachKind());
            }
            case WORLD -> {
                byte[] body = WorldBodies.smallest(Zone.PAGE_BYTES);
                yield List.of(body, WorldBodies.fileOf(body));
            }
            case STORE -> {
                try (Scratch scratch = Scratch.create()) {
                    Path store = Files.copy(
                            RESOURCES.resolve("store/format-1"), scratch.path().resolve("store"));
                    yield List.of(Files.readAllBytes(store), StoreBodies.of(store));
                }
            }
            case MIC -> List.of(Files.readAllBytes(RESOURCES.resolve("microcode/version-1.mic")));
        };
    }
}
