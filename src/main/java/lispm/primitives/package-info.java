/** Lisp's view of the machine: the built-in functions, one class for each subject. */
@NullMarked
package lispm.primitives;

import org.jspecify.annotations.NullMarked;
