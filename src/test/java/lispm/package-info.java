/** Tests of Lispm as a whole. */
@NullMarked
package lispm;

import org.jspecify.annotations.NullMarked;
