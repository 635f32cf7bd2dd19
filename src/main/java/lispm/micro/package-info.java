/** The tools for 3600 microcode, whose front end is Lisp in src/main/micro. Only {@code host} touches the Lisp heap. */
@NullMarked
package lispm.micro;

import org.jspecify.annotations.NullMarked;
