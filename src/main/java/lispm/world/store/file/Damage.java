package lispm.world.store.file;

import java.io.IOException;

/** A store is not as Lispm writes it. */
public final class Damage extends IOException {
    private static final long serialVersionUID = 1;

    public Damage(String symptom) {
        super("it is damaged (" + symptom + ")");
    }

    public static void unless(boolean isSound, String symptom) throws Damage {
        if (!isSound) {
            throw new Damage(symptom);
        }
    }
}
