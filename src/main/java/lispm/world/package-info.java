/** What outlives a run: saved worlds, and the loading of source files. */
@NullMarked
package lispm.world;

import org.jspecify.annotations.NullMarked;
