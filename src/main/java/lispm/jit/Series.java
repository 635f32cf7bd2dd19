package lispm.jit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import lispm.machine.Primitive;
import lispm.machine.Step;

/** The plans of a translation while they are being laid out. Until the end, targets and handlers are numbers of labels. */
final class Series {
    /** @param first the plan at which the translation is entered */
    record Layout(List<Plan> plans, int first, int slots) {}

    private final List<Plan> plans = new ArrayList<>();
    private final List<Integer> labels = new ArrayList<>();
    private int slots;

    /** Returns the first of some consecutive labels. */
    int newLabels(int count) {
        labels.addAll(Collections.nCopies(count, Step.NONE));
        return labels.size() - count;
    }

    void bind(int label) {
        labels.set(label, plans.size());
    }

    void useSlots(int count) {
        slots = Math.max(slots, count);
    }

    Layout finish(int firstLabel) {
        for (Plan plan : plans) {
            Step step = plan.step();
            step.target = step.isBranch() ? labels.get(step.target) : 0;
            step.handler = step.handler == Step.NONE ? Step.NONE : labels.get(step.handler);
        }
        return new Layout(plans, labels.get(firstLabel), slots);
    }

    Origin at(Activation activation, int index) {
        return new Origin(activation, index);
    }

    /** Adds the plans that stand for one step of a function. */
    final class Origin {
        private final Activation activation;
        private final int index;

        private Origin(Activation activation, int index) {
            this.activation = activation;
            this.index = index;
        }

        void add(Step step) {
            plans.add(Plan.of(step, activation, index));
        }

        void add(Step step, Plan.Strategy strategy, long callee) {
            plans.add(new Plan(step, strategy, activation, index, callee));
        }

        Step add(Step.Kind kind, int result, int source) {
            Step step = new Step(kind);
            step.result = result;
            step.source = source;
            useSlots(result + 1);
            add(step);
            return step;
        }

        void apply(String primitive, int first, int count) {
            useSlots(first + 1);
            add(Step.applying(Primitive.named(primitive), first, count));
        }

        /** Adds a test that is expected to fall through. */
        void expect(Step.Kind test, int slot, int otherwise) {
            Step step = add(test, 0, slot);
            step.target = otherwise;
            step.executions = Integer.MAX_VALUE;
        }

        void jump(int label) {
            add(Step.Kind.JUMP, 0, 0).target = label;
        }
    }
}
