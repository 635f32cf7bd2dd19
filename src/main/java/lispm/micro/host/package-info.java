/** Runs Lisp functions on the simulator: translates their macrocode, copies their data and serves their traps. */
@NullMarked
package lispm.micro.host;

import org.jspecify.annotations.NullMarked;
