/** The directives of {@code format}. */
@NullMarked
package lispm.syntax.format;

import org.jspecify.annotations.NullMarked;
