/** Words, layouts, areas and regions, and the hooks through which everything else reaches the heap. */
@NullMarked
package lispm.memory;

import org.jspecify.annotations.NullMarked;
