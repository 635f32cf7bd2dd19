package lispm.gc.lockfree;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jetbrains.lincheck.Lincheck;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.junit.jupiter.api.Test;

/**
 * Lincheck tries interleavings of an owner that flips and a processor that moves a pointer to the fromspace out of the
 * owner's heap, where a scan would find it, into its own register. The fromspace must not be freed while either holds it.
 */
class HandshakeTest {
    private static final int OWNER = 0;
    private static final int OTHER = 1;
    private static final int INTERLEAVINGS = 1500;

    private static final class Machine {
        private final Handshake handshake = new Handshake(2);
        private final AtomicBoolean slotIsOld = new AtomicBoolean(true);
        private final AtomicBoolean registerIsOld = new AtomicBoolean();
        private final boolean witnessesStores;

        /** The owner has flipped, and its first round has been found dirty. */
        Machine(boolean witnessesStores) {
            this.witnessesStores = witnessesStores;
            handshake.join(OWNER);
            handshake.join(OTHER);
            handshake.flip(OWNER);
            handshake.endScan(OWNER, handshake.beginScan(), true);
            handshake.endScan(OTHER, handshake.beginScan(), true);
            if (handshake.conclude(OWNER) != Handshake.Outcome.DIRTY) {
                throw new IllegalStateException("the round of a flip was not dirty");
            }
        }

        private void scan(int processor, AtomicBoolean isOld) {
            int[] seen = handshake.beginScan();
            handshake.endScan(processor, seen, !isOld.getAndSet(false));
        }

        void runOwner() {
            for (int round = 0; round < 3; round++) {
                scan(OWNER, slotIsOld);
                if (handshake.conclude(OWNER) == Handshake.Outcome.CLEAN && (slotIsOld.get() || registerIsOld.get())) {
                    throw new IllegalStateException("a fromspace was freed while a pointer led into it");
                }
            }
        }

        void runOther() {
            scan(OTHER, registerIsOld);
            boolean old = slotIsOld.get();
            registerIsOld.set(old);
            witness(old);
            slotIsOld.set(false);
            witness(old);
            scan(OTHER, registerIsOld);
        }

        private void witness(boolean old) {
            if (old && witnessesStores) {
                handshake.spoilRounds();
            }
        }
    }

    private static void explore(boolean witnessesStores) {
        Lincheck.runConcurrentTest(INTERLEAVINGS, () -> {
            Machine machine = new Machine(witnessesStores);
            Thread other = new Thread(machine::runOther);
            other.start();
            machine.runOwner();
            try {
                other.join();
            } catch (InterruptedException interrupted) {
                throw new IllegalStateException(interrupted);
            }
        });
    }

    @Test
    void aFromspaceOutlivesEveryPointerIntoIt() {
        explore(true);
    }

    @Test
    void theCheckFailsIfOverwrittenPointersAreNotWitnessed() {
        assertThatThrownBy(() -> explore(false))
                .isInstanceOf(LincheckAssertionError.class)
                .hasMessageContaining("freed while");
    }
}
