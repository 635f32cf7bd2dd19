package lispm.syntax;

import java.io.FileDescriptor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import lispm.data.Variable;
import lispm.memory.LispError;
import lispm.memory.Word;

/**
 * The open {@link HostStream}s that Lisp can reach. A stream's number is a serial number above a slot. Slots are used
 * again but serial numbers never are, even in a saved world, so an old number finds a closed stream and not a stranger.
 */
final class StreamTable {
    private static final int SLOT_BITS = 20;
    private static final int SLOT_MASK = (1 << SLOT_BITS) - 1;
    private static final long SERIAL_MASK = Word.MOST_POSITIVE_FIXNUM >> SLOT_BITS;

    private static final Variable LAST_SERIAL = Variable.special("si:*last-stream-serial*", Word.fixnum(0));

    private static final HostStream CLOSED = new HostStream() {
        @Override
        protected LispError refusal(String transfer) {
            return LispError.of("The stream has been closed");
        }
    };

    private record Entry(long number, HostStream stream) {}

    private static final Entry VACANT = new Entry(-1, CLOSED);

    /** The terminal's streams have serial number zero, and so stay open in a saved world. */
    private static final List<Entry> SLOTS = new ArrayList<>(
            List.of(new Entry(0, new Terminal(FileDescriptor.out)), new Entry(1, new Terminal(FileDescriptor.err))));

    private static final Deque<Integer> FREE_SLOTS = new ArrayDeque<>();

    private StreamTable() {}

    static HostStream get(long number) {
        int slot = (int) number & SLOT_MASK;
        Entry entry = slot < SLOTS.size() ? SLOTS.get(slot) : VACANT;
        return entry.number() == number ? entry.stream() : CLOSED;
    }

    static long add(HostStream stream) {
        if (stream instanceof Terminal) {
            return stream.equals(get(0)) ? 0 : 1;
        }
        if (FREE_SLOTS.isEmpty()) {
            if (SLOTS.size() > SLOT_MASK) {
                throw LispError.of("At most ~D streams can be open at once", Word.fixnum(SLOTS.size()));
            }
            FREE_SLOTS.push(SLOTS.size());
            SLOTS.add(VACANT);
        }
        long serial = Word.fixnumValue(LAST_SERIAL.get()) % SERIAL_MASK + 1;
        LAST_SERIAL.set(Word.fixnum(serial));
        int slot = FREE_SLOTS.pop();
        long number = serial << SLOT_BITS | slot;
        SLOTS.set(slot, new Entry(number, stream));
        return number;
    }

    static void remove(long number) {
        int slot = (int) number & SLOT_MASK;
        if (SLOTS.get(slot).number() == number) {
            SLOTS.set(slot, VACANT);
            FREE_SLOTS.push(slot);
        }
    }
}
