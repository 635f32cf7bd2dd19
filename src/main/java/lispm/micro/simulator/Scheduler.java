package lispm.micro.simulator;

import java.util.stream.IntStream;
import lispm.micro.hardware.Addresses;

/** Chooses among the sixteen tasks. It commits a cycle ahead: what a microinstruction does affects the cycle after next. */
final class Scheduler {
    private static final int EMULATOR_REQUEST = 1;
    private static final int FIRST_FAST_TASK = 8;

    final Task[] tasks = IntStream.range(0, Addresses.TASKS).mapToObj(Task::new).toArray(Task[]::new);
    Task current = tasks[0];

    /** Only the emulator wants to run, so there is nothing to decide. */
    boolean isIdle = true;

    private Task committed = tasks[0];
    private int requests = EMULATOR_REQUEST;

    int requests() {
        return requests;
    }

    void setRequests(int bits) {
        requests = bits & (1 << Addresses.TASKS) - 1 | EMULATOR_REQUEST;
        isIdle = false;
    }

    void wake(int number) {
        tasks[number].dismissal = 0;
        setRequests(requests | 1 << number);
    }

    /** The delay is the number of microinstructions that the task still runs. */
    void dismiss() {
        if (!current.isEmulator()) {
            current.dismissal =
                    current.number >= FIRST_FAST_TASK ? 1 : current.number == 3 || current.number == 4 ? 4 : 2;
        }
    }

    boolean isSwitching() {
        return committed != current;
    }

    /** Ends a cycle. If tasking is disabled, whichever task has the next cycle also has the one after it. */
    void advance(boolean disabled) {
        for (Task task : tasks) {
            if (task.dismissal > 0 && --task.dismissal == 0) {
                requests &= ~(1 << task.number);
            }
        }
        current = committed;
        if (!disabled) {
            committed = tasks[Integer.SIZE - 1 - Integer.numberOfLeadingZeros(requests)];
        }
        isIdle = requests == EMULATOR_REQUEST && current.isEmulator() && committed.isEmulator();
    }
}
