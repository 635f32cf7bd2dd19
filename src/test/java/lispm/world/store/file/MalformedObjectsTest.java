package lispm.world.store.file;

import static lispm.world.store.file.Fields.NIL;
import static lispm.world.store.file.Fields.integer;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lispm.cli.LoadedWorld;
import lispm.data.ArrayType;
import lispm.memory.Word;
import lispm.testing.Lispm;
import lispm.world.store.file.StoredObject.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An object whose checksum is right and whose fields are not is reported as damage when it is fetched. */
class MalformedObjectsTest {
    private record Fault(String symptom, Kind kind, long... fields) {}

    private static List<Fault> faults() {
        long objects = integer(Word.fixnumValue(ArrayType.Q.code()));
        long bytes = integer(Word.fixnumValue(ArrayType.STRING.code()));
        long itself = Fields.reference(Ids.ROOT);
        return List.of(
                new Fault("an object is malformed", Kind.CONS, NIL),
                new Fault("an object is malformed", Kind.CONS, Fields.reference(-5), NIL),
                new Fault("an object is malformed", Kind.VECTOR, objects, NIL, integer(1000)),
                new Fault("an array has no type", Kind.VECTOR, NIL, NIL, integer(0)),
                new Fault("an array has the wrong type", Kind.NUMERIC_VECTOR, objects, NIL, integer(1), -1),
                new Fault("an array has the wrong length", Kind.NUMERIC_VECTOR, bytes, NIL, integer(1000)),
                new Fault("an array is part of itself", Kind.HASH_TABLE, NIL, itself, integer(0)),
                new Fault("an instance does not fit its flavor", Kind.INSTANCE, integer(3)),
                new Fault("a number is malformed", Kind.NUMBER, 0, 99));
    }

    @Test
    void eachKindOfFaultIsNamed(@TempDir Path directory) throws IOException {
        List<Fault> faults = new ArrayList<>();
        LoadedWorld.run(() -> faults.addAll(faults()));
        List<String> arguments = new ArrayList<>(List.of("--keep-going"));
        for (Fault fault : faults) {
            String name = "store-" + arguments.size();
            try (Database database = Database.open(directory.resolve(name))) {
                Changes changes = database.prepare();
                changes.put(changes.ids().takeId(), new StoredObject(fault.kind, fault.fields));
                database.commit(changes);
            }
            arguments.addAll(List.of("-e", "(with-open-store (s \"" + name + "\") (store-root s 'all))"));
        }

        assertThat(Lispm.in(directory).run(arguments).err().lines().filter(line -> line.startsWith(">>ERROR")))
                .map(line -> line.replaceFirst(".*it is damaged \\((.*)\\)", "$1"))
                .isEqualTo(faults.stream().map(Fault::symptom).toList());
    }
}
