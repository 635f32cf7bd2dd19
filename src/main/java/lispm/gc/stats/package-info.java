/** What a run has cost, and its history. */
@NullMarked
package lispm.gc.stats;

import org.jspecify.annotations.NullMarked;
