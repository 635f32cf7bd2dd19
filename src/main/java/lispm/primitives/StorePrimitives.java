package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.util.Arrays;
import java.util.stream.LongStream;
import lispm.data.Check;
import lispm.data.Lists;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.machine.Arguments;
import lispm.machine.Defun;
import lispm.memory.LispError;
import lispm.memory.Word;
import lispm.syntax.CharacterSet;
import lispm.world.store.Meters;
import lispm.world.store.Schemes;
import lispm.world.store.Store;

/** Persistent stores, by the serial numbers of their openings. persistent-stores.lisp has the operators for users. */
public final class StorePrimitives {
    private static final int SMALLEST_CARD = 16;
    private static final int USUAL_CARD = 256;
    private static final int LARGEST_CARD = 4096;

    private StorePrimitives() {}

    @Defun(value = "si:%open-store name &rest options", doc = "Opens a store, and returns a serial number.")
    public static long open(long name, Arguments arguments) {
        KeywordOptions options = KeywordOptions.of(arguments, "FAULTS", "UPDATES", "CARD-SIZE");
        long card = options.get("CARD-SIZE", Word.fixnum(USUAL_CARD));
        int cardBytes = Check.range(card, SMALLEST_CARD, LARGEST_CARD);
        Check.that(Integer.bitCount(cardBytes) == 1, card, "a power of two");
        Schemes schemes = new Schemes(
                choice(options.get("FAULTS"), Schemes.Faults.values()),
                choice(options.get("UPDATES"), Schemes.Writes.values()),
                cardBytes);
        return Word.fixnum(Store.open(CharacterSet.toHost(Strings.text(Check.string(name))), schemes)
                .serial());
    }

    /** Nil chooses the first. */
    private static <E extends Enum<E>> E choice(long word, E[] choices) {
        for (E each : choices) {
            if (word == NIL || (Symbols.isSymbol(word) && Symbols.name(word).equals(each.name()))) {
                return each;
            }
        }
        throw LispError.wrongType(
                word,
                "one of :"
                        + String.join(
                                ", :", Arrays.stream(choices).map(Enum::name).toList()));
    }

    private static Store store(long serial) {
        Store store = Store.find(Check.fixnum(serial));
        if (store == null) {
            throw LispError.wrongType(serial, "the number of an open store");
        }
        return store;
    }

    @Defun(value = "si:%store-open-p serial", doc = "Whether a store is open.")
    public static boolean isOpen(long serial) {
        return Store.find(Check.fixnum(serial)) != null;
    }

    @Defun(value = "si:%store-roots serial", doc = "The cons whose cdr is the alist of a store's roots.")
    public static long roots(long serial) {
        return store(serial).root();
    }

    @Defun(value = "si:%store-flavors serial", doc = "The names of the flavors that have instances in a store.")
    public static long flavors(long serial) {
        return store(serial).flavorNames();
    }

    @Defun(value = "si:%checkpoint serial", doc = "Logs the changes to a store's objects.", callsLisp = true)
    public static void checkpoint(long serial) {
        store(serial).checkpoint();
    }

    @Defun(value = "si:%compact-store serial", doc = "Rewrites a store's log as one checkpoint.", callsLisp = true)
    public static void compact(long serial) {
        store(serial).compact();
    }

    @Defun(value = "si:%close-store serial", doc = "Closes a store.")
    public static void close(long serial) {
        store(serial).close();
    }

    @Defun(value = "si:%store-meters serial", doc = "A store's meters, as alternating keywords and counts.")
    public static long meters(long serial) {
        Meters meters = store(serial).meters();
        return Lists.of(Arrays.stream(Meters.Meter.values())
                .flatMapToLong(meter -> LongStream.of(
                        Symbols.named(":" + meter.name().replace('_', '-')), Word.fixnum(meters.get(meter))))
                .toArray());
    }
}
