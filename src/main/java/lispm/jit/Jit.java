package lispm.jit;

public final class Jit {
    public static final int DEFAULT_THRESHOLD = 500;

    public static void install(int threshold) {}
}
