/** Copying: all at once, around pinned objects, or a little at a time. */
@NullMarked
package lispm.gc.copy;

import org.jspecify.annotations.NullMarked;
