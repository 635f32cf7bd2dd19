/** Primitive microcode as the front end writes it: the checker, and the graph of statements that it builds. */
@NullMarked
package lispm.micro.symbolic;

import org.jspecify.annotations.NullMarked;
