package lispm.gc;

import java.util.Locale;

/** The choices for {@code --gc}. */
public enum CollectorKind {
    NONE,
    SEMISPACE,
    GENERATIONAL;

    public BasicCollector create(GcOptions options) {
        return switch (this) {
            case NONE -> new NoCollector(options);
            case SEMISPACE -> new SemispaceCollector(options);
            case GENERATIONAL -> new GenerationalCollector(options);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
