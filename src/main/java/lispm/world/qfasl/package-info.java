/** QFASL files: compiled code and data, in a form that later releases can load. Start at {@code Item}. */
@NullMarked
package lispm.world.qfasl;

import org.jspecify.annotations.NullMarked;
