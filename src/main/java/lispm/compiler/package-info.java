/** The compiler from Lisp forms to macrocode. */
@NullMarked
package lispm.compiler;

import org.jspecify.annotations.NullMarked;
