package lispm.memory;

import java.util.List;

/** Every thread of Lisp that this run may have. How many there are is a constant, so one alone pays nothing for the rest. */
public final class Mutators {
    public static final int COUNT = Choice.count;
    public static final boolean SEVERAL = COUNT > 1;
    public static final List<Mutator> ALL = create();

    /** The thread that starts the machine. It runs the listener and the manual's processes. */
    public static final Mutator FIRST = ALL.getFirst();

    /** Carries the number to this class's initializer. */
    public static final class Choice {
        public static final int MOST = 64;

        private static int count = 1;

        private Choice() {}

        public static void use(int chosen) {
            count = chosen;
        }
    }

    private Mutators() {}

    private static List<Mutator> create() {
        Mutator[] all = new Mutator[COUNT];
        for (int number = 0; number < COUNT; number++) {
            all[number] = Mutator.create(number);
        }
        return List.of(all);
    }

    /** The end of a region's objects, even if some thread is filling it. */
    public static long top(Region region) {
        long top = region.top();
        for (Mutator mutator : ALL) {
            top = Math.max(top, mutator.cursor(region.area(), region.kind()).topOf(region));
        }
        return top;
    }

    /** See {@link Mutator#retire}. The others must have stopped. */
    public static void retire() {
        for (Mutator mutator : ALL) {
            mutator.retire();
        }
    }
}
