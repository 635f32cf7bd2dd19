/** Lisp's data types, as operations on words. Nothing here calls Lisp, so nothing here sees an object move. */
@NullMarked
package lispm.data;

import org.jspecify.annotations.NullMarked;
