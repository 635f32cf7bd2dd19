/** Lisp inside a Java program: the typed API, which starts at {@link lispm.script.Lisp}, and a javax.script engine. */
@NullMarked
package lispm.script;

import org.jspecify.annotations.NullMarked;
