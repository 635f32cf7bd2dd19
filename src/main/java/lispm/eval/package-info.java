/** The evaluator, which runs list structure with dynamic scope. */
@NullMarked
package lispm.eval;

import org.jspecify.annotations.NullMarked;
