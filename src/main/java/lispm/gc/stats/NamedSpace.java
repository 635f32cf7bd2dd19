package lispm.gc.stats;

import lispm.gc.space.Span;

/** A part of the heap, as the picture of it shows it. */
public record NamedSpace(String name, Span span) {}
