package lispm.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import lispm.cli.LoadedWorld;
import lispm.machine.Handle;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.Word;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Hash tables agree with a Java map while collections move their keys. */
class HashTablePropertiesTest {
    private static final int KEYS = 40;

    enum Action {
        PUT,
        REMOVE,
        MINOR_COLLECTION,
        FULL_COLLECTION
    }

    record Step(Action action, int key, int value) {}

    @Provide
    Arbitrary<List<Step>> steps() {
        Arbitrary<Action> action = Arbitraries.oneOf(Arbitraries.just(Action.PUT), Arbitraries.of(Action.class));
        return Combinators.combine(action, Arbitraries.integers().between(0, KEYS - 1), Arbitraries.integers())
                .as(Step::new)
                .list()
                .ofMaxSize(60);
    }

    @Property(seed = "3", tries = 60)
    void anEqTableFindsKeysThatHaveMoved(@ForAll("steps") List<Step> steps) {
        LoadedWorld.run(() -> {
            List<Handle> keys = movableObjects();
            compare(steps, HashTables.EQ_TABLE, number -> keys.get(number).get());
        });
    }

    /** Each key is a new list, which holds an object that can be hashed only by its identity or its contents. */
    @Property(seed = "4", tries = 60)
    void anEqualTableFindsCopiesOfKeysWhosePartsHaveMoved(@ForAll("steps") List<Step> steps) {
        LoadedWorld.run(() -> {
            List<Handle> parts = movableObjects();
            compare(
                    steps,
                    HashTables.EQUAL_TABLE,
                    number -> Lists.of(Strings.make("key"), parts.get(number).get()));
        });
    }

    private static List<Handle> movableObjects() {
        return IntStream.range(0, KEYS)
                .mapToObj(number -> Handle.of(
                        switch (number % 4) {
                            case 0 -> Lists.cons(Word.fixnum(number), Word.NIL);
                            case 1 -> Strings.make("string " + number);
                            case 2 -> Vectors.make(ArrayType.Q, 2, Area.WORKING_STORAGE);
                            default -> Symbols.make(Strings.make("G"), Area.WORKING_STORAGE);
                        }))
                .toList();
    }

    private static void compare(List<Step> steps, long kind, IntToLongFunction keys) {
        Handle table = Handle.of(HashTables.make(kind, 1, Area.WORKING_STORAGE));
        Map<Integer, Long> model = new HashMap<>();
        for (Step step : steps) {
            long key = keys.applyAsLong(step.key());
            switch (step.action()) {
                case PUT -> {
                    HashTables.put(table.get(), key, Word.fixnum(step.value()));
                    model.put(step.key(), Word.fixnum(step.value()));
                }
                case REMOVE ->
                    assertThat(HashTables.remove(table.get(), key)).isEqualTo(model.remove(step.key()) != null);
                case MINOR_COLLECTION -> Heap.collector().collect(false);
                case FULL_COLLECTION -> Heap.collector().collect(true);
            }
            assertThat(HashTables.count(table.get())).isEqualTo(model.size());
            for (int number = 0; number < KEYS; number++) {
                assertThat(HashTables.get(table.get(), keys.applyAsLong(number)))
                        .isEqualTo(model.getOrDefault(number, HashTables.ABSENT));
            }
        }
    }
}
