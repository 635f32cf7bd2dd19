/** The collectors. Each decides what to collect and when, and leaves the work to the shared parts. */
@NullMarked
package lispm.gc.policy;

import org.jspecify.annotations.NullMarked;
