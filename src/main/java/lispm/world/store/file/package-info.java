/** The file of a persistent store, which knows nothing of the heap. docs/store.md gives the format. */
@NullMarked
package lispm.world.store.file;

import org.jspecify.annotations.NullMarked;
