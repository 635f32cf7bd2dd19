package lispm.gc.barrier;

import java.util.Locale;

/**
 * A choice for {@code --barrier}.
 *
 * @param cardBytes counts only for cards
 */
public record BarrierChoice(Kind kind, int cardBytes) {
    /** The ways to find old-to-young pointers. */
    public enum Kind {
        REMSET,
        CARD,
        WORD,
        TRAP,
        DIRTY;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static final String SYNTAX = "remset, card:BYTES, word, trap, dirty";

    private static final int SMALLEST_CARD = 16;
    private static final int USUAL_CARD = 1024;
    private static final int LARGEST_CARD = 4096;

    public BarrierChoice(Kind kind) {
        this(kind, USUAL_CARD);
    }

    /** Throws {@link IllegalArgumentException} with a message for the user. */
    public static BarrierChoice parse(String text) {
        for (Kind kind : Kind.values()) {
            if (kind.name().equalsIgnoreCase(text)) {
                return new BarrierChoice(kind);
            }
        }
        for (int bytes = SMALLEST_CARD; bytes <= LARGEST_CARD; bytes *= 2) {
            if (text.equalsIgnoreCase("card:" + bytes)) {
                return new BarrierChoice(Kind.CARD, bytes);
            }
        }
        throw new IllegalArgumentException(
                text.toLowerCase(Locale.ROOT).startsWith("card:")
                        ? "a card's size is a power of two from 16 to 4096; not " + text
                        : "--barrier takes one of " + SYNTAX + "; not " + text);
    }

    /**
     * Makes the barrier, or cards of a page if the kernel will not help.
     *
     * @param remset the collector's own way to keep a remembered set
     */
    public Barrier create(Barrier remset) {
        return kind == Kind.REMSET ? remset : create();
    }

    /** As above, for a collector that has no such way. */
    public Barrier create() {
        try {
            return switch (kind) {
                case CARD -> new CardMarks(cardBytes);
                case WORD -> new WordMarks();
                case TRAP -> new WriteTraps();
                case DIRTY -> new DirtyPages();
                case REMSET -> throw new IllegalStateException("a remembered set needs its collector");
            };
        } catch (WriteProtection.Refusal refusal) {
            Barrier cards = new CardMarks(LARGEST_CARD);
            System.err.println("lispm: the system refuses " + refusal.getMessage() + ", so the barrier is " + cards
                    + " instead of " + this);
            return cards;
        }
    }

    public boolean servesSeveralProcessors() {
        return kind == Kind.REMSET || kind == Kind.CARD;
    }

    @Override
    public String toString() {
        return kind == Kind.CARD ? "card:" + cardBytes : kind.toString();
    }
}
