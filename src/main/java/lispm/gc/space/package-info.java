/** Ranges of the heap that a collector treats as one, and the tables that it keeps beside them. */
@NullMarked
package lispm.gc.space;

import org.jspecify.annotations.NullMarked;
