/** The translator from hot macrocode to JVM bytecode. */
@NullMarked
package lispm.jit;

import org.jspecify.annotations.NullMarked;
