/** The ways to find the old words that have been written. */
@NullMarked
package lispm.gc.barrier;

import org.jspecify.annotations.NullMarked;
