package lispm.world.qfasl;

import java.nio.file.Path;
import java.util.Locale;
import lispm.data.Lists;
import lispm.eval.Evaluator;
import lispm.machine.Bindings;
import lispm.machine.Handle;
import lispm.machine.Safepoints;
import lispm.machine.Scope;
import lispm.memory.Word;
import lispm.world.Loader;

/** Loads a QFASL file: carries out its items in order, with the bindings that its source would have had. */
public final class QfaslLoader {
    private QfaslLoader() {}

    /** Whether a file claims to be a QFASL file, by its type or by its first bytes. */
    public static boolean isClaimedBy(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(QfaslFile.TYPE) || hasMagic(name);
    }

    public static boolean hasMagic(String name) {
        return QfaslFile.hasMagic(name);
    }

    /** The last two arguments are as for {@link Loader#load(SourceFile, long, long, Loader.Runner)}. */
    public static void load(String name, long chosenPackage, long prelude) {
        QfaslFile file = QfaslFile.read(name);
        try (Scope _ = Scope.open()) {
            long mark = Bindings.mark();
            String source =
                    Path.of(name).resolveSibling(file.source()).normalize().toString();
            Handle position = Loader.enter(source, file.attributes(), chosenPackage, prelude);
            ObjectMaker objects = new ObjectMaker(file.items());
            for (Item item : file.items()) {
                Safepoints.check();
                switch (item.kind()) {
                    case EVALUATE -> {
                        Lists.setCdr(position.get(), Word.fixnum(item.data()[0]));
                        Evaluator.value(objects.object(item.number()));
                    }
                    case FILL -> objects.fill(item);
                    default -> objects.make(item);
                }
            }
            Bindings.unbindTo(mark);
        }
    }
}
