/** The collectors: small policies over shared spaces, tracers and barriers. */
@NullMarked
package lispm.gc;

import org.jspecify.annotations.NullMarked;
