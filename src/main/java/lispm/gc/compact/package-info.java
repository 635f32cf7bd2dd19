/** Marking in place, and sliding. */
@NullMarked
package lispm.gc.compact;

import org.jspecify.annotations.NullMarked;
