package lispm.gc;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Mutates a graph of Java objects at random, and writes down each step for graphs.lisp to repeat in the heap. */
final class GraphModel {
    private static final int REGISTERS = 32;

    /** Register zero holds an array of this length for ever. It is long enough to be copied in pieces. */
    private static final int SHELF = 6000;

    private static final int SHELF_PLACES = 300;
    private static final Object NIL = new Object();

    private static final class Cons {
        Object car;
        Object cdr;

        Cons(Object car, Object cdr) {
            this.car = car;
            this.cdr = cdr;
        }
    }

    private static final class Vector {
        final Object filler;
        final List<Object> elements = new ArrayList<>();

        Vector(Object filler, int length) {
            this.filler = filler;
            grow(length);
        }

        void grow(int length) {
            while (elements.size() < length) {
                elements.add(filler);
            }
        }
    }

    private static final class Table {
        final Map<Object, Object> entries = new LinkedHashMap<>();
    }

    private static final class Group {
        final List<Object> held = new ArrayList<>();
    }

    private record Locative(Supplier<Object> contents, Consumer<Object> setter) {}

    private final Random random;
    private final Vector registers = new Vector(NIL, REGISTERS);
    private final StringBuilder script = new StringBuilder();
    private final List<String> digests = new ArrayList<>();

    GraphModel(long seed, int steps) {
        random = new Random(seed);
        define(0, new Vector(NIL, SHELF), "vector", SHELF);
        for (int step = 1; step <= steps; step++) {
            mutate();
            if (step % (steps / 4) == 0) {
                note("digest");
                digests.add(new Digest().of(registers));
            }
        }
    }

    String script() {
        return script.toString();
    }

    /** The lines that the script should print. */
    List<String> digests() {
        return digests;
    }

    private void mutate() {
        int target = anyRegister();
        int subject = anyRegister();
        int other = anyRegister();
        int choice = random.nextInt(1000);
        if (choice < 200) {
            create(target, subject, other);
        } else if (choice < 400) {
            useElement(target, 0, other, random.nextInt(SHELF_PLACES) * (SHELF / SHELF_PLACES));
        } else if (choice < 990) {
            use(target, subject, other);
        } else if (choice < 995) {
            note("litter", random.nextInt(300));
        } else {
            note(random.nextInt(25) == 0 ? "collect-all" : "collect");
        }
    }

    private void create(int target, int first, int second) {
        int length = random.nextInt(150) == 0 ? 40_000 : 1 + random.nextInt(8);
        switch (random.nextInt(12)) {
            case 0 -> define(target, length, "fixnum", length);
            case 1 -> define(target, (double) length, "flonum", length);
            case 2, 3, 4 -> define(target, new Cons(get(first), get(second)), "cons", first, second);
            case 5, 6 -> {
                Object list = NIL;
                int cells = Math.min(length, 600);
                for (int i = 0; i < cells; i++) {
                    list = new Cons(get(first), list);
                }
                define(target, list, "list", first, cells);
            }
            case 7, 8 -> define(target, new Vector(NIL, Math.min(length, 33_000)), "vector", Math.min(length, 33_000));
            case 9 -> define(target, new Vector(0, length), "bytes", length);
            case 10 -> define(target, new Table(), "table");
            default -> {
                Group group = new Group();
                group.held.addAll(List.of(get(first), get(second)));
                define(target, group, "group", random.nextInt(20), first, second);
            }
        }
    }

    private void use(int target, int subject, int other) {
        Object value = get(other);
        switch (get(subject)) {
            case Cons cons -> useCons(target, subject, other, cons);
            case Vector vector -> useVector(target, subject, other, vector);
            case Locative cell
            when random.nextBoolean() -> define(target, cell.contents().get(), "car", subject);
            case Locative cell -> {
                cell.setter().accept(value);
                note("rplaca", subject, other);
            }
            case Table table
            when !(value instanceof Double || value instanceof Locative) -> useTable(target, subject, other, table);
            case Group group -> {
                group.held.add(value);
                define(target, group.held.removeFirst(), "trade", subject, other);
            }
            default -> create(subject, target, other);
        }
    }

    private void useCons(int target, int subject, int other, Cons cons) {
        switch (random.nextInt(6)) {
            case 0 -> define(target, cons.car, "car", subject);
            case 1, 2 -> define(target, cons.cdr, "cdr", subject);
            case 3 -> {
                cons.car = get(other);
                note("rplaca", subject, other);
            }
            case 4 -> {
                cons.cdr = get(other);
                note("rplacd", subject, other);
            }
            default -> define(target, new Locative(() -> cons.car, value -> cons.car = value), "car-location", subject);
        }
    }

    private void useVector(int target, int subject, int other, Vector vector) {
        int index = random.nextInt(vector.elements.size());
        int choice = random.nextInt(6);
        if (choice == 0) {
            vector.grow(vector.elements.size() + 1 + random.nextInt(4));
            note("grow", subject, vector.elements.size());
        } else if (vector.filler instanceof Integer) {
            vector.elements.set(index, other);
            note("set-byte", subject, index, other);
        } else if (choice == 1) {
            define(
                    target,
                    new Locative(() -> vector.elements.get(index), value -> vector.elements.set(index, value)),
                    "aloc",
                    subject,
                    index);
        } else {
            useElement(target, subject, other, index);
        }
    }

    private void useElement(int target, int subject, int other, int index) {
        List<Object> elements = ((Vector) get(subject)).elements;
        if (random.nextBoolean()) {
            define(target, elements.get(index), "aref", subject, index);
        } else {
            elements.set(index, get(other));
            note("aset", subject, index, other);
        }
    }

    private void useTable(int target, int subject, int key, Table table) {
        switch (random.nextInt(5)) {
            case 0 -> define(target, table.entries.getOrDefault(get(key), NIL), "gethash", subject, key);
            case 1 -> {
                table.entries.remove(get(key));
                note("remhash", subject, key);
            }
            default -> {
                table.entries.put(get(key), get(target));
                note("puthash", subject, key, target);
            }
        }
    }

    private int anyRegister() {
        return 1 + random.nextInt(REGISTERS - 1);
    }

    private Object get(int register) {
        return registers.elements.get(register);
    }

    private void define(int register, Object value, String operation, int... operands) {
        registers.elements.set(register, value);
        note(operation + " " + register, operands);
    }

    private void note(String operation, int... operands) {
        script.append('(').append(operation);
        for (int operand : operands) {
            script.append(' ').append(operand);
        }
        script.append(")\n");
    }

    /** The same sum as {@code print-digest} makes. */
    private static final class Digest {
        private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
        private final List<Object> queue = new ArrayList<>();
        private long sum;

        String of(Object root) {
            mixReference(root, 0);
            for (int i = 0; i < queue.size(); i++) {
                mixParts(queue.get(i));
            }
            return queue.size() + " objects, sum " + sum;
        }

        private void mix(long... numbers) {
            for (long number : numbers) {
                sum = (sum * 31 + number) % 1_000_000_007;
            }
        }

        private void mixReference(Object object, int depth) {
            if (object.equals(NIL)) {
                mix(1);
            } else if (object instanceof Number number) {
                mix(number instanceof Integer ? 2 : 3, number.longValue());
            } else if (object instanceof Locative cell) {
                mix(4);
                if (depth > 0) {
                    mixReference(cell.contents().get(), depth - 1);
                }
            } else {
                if (numbers.putIfAbsent(object, queue.size()) == null) {
                    queue.add(object);
                }
                mix(5, numbers.getOrDefault(object, -1));
            }
        }

        private void mixParts(Object object) {
            switch (object) {
                case Cons cons -> mixAll(List.of(cons.car, cons.cdr));
                case Vector vector -> mixAll(vector.elements);
                case Table table -> table.entries.forEach((key, value) -> mixAll(List.of(key, value, value)));
                default -> mix(6);
            }
        }

        private void mixAll(List<Object> parts) {
            parts.forEach(part -> mixReference(part, 2));
        }
    }
}
