package lispm.gc.stats;

import java.util.List;
import lispm.gc.space.Span;
import lispm.memory.Region;

/** One band of the picture of the heap. */
public record NamedSpace(String name, List<Region> regions) {
    public NamedSpace(String name, Span span) {
        this(name, span.regions());
    }
}
