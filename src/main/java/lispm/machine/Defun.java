package lispm.machine;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a public static method to be a Lisp function. The build finds it, checks it against its lambda list, and
 * generates the code that calls it.
 *
 * <p>A required parameter is a {@code long}, or a {@link Handle} if it must survive a call to Lisp. An optional one is a
 * {@code long}, and nil when left out. A rest parameter is {@link Arguments}. The result is a {@code long}, a {@code
 * boolean} for t or nil, or {@code void} for nil.
 *
 * <p>Report bad arguments by throwing {@code LispError}, before changing anything: the method may be run again.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Defun {
    /** The name and lambda list, as in {@code "delq item list &optional n"}. A name with no prefix is global. */
    String value();

    /** One line for users. */
    String doc();

    /** Other names for the same function. */
    String[] aliases() default {};

    /** The method may call Lisp, so objects may move while it runs. It may return any outcome. */
    boolean callsLisp() default false;

    /** The method does not call Lisp, but may return multiple values or a throw. */
    boolean values() default false;

    /** Compiled calls use the primitive as an instruction, and so do not notice if the name is redefined later. */
    boolean instruction() default false;

    /** The method takes one {@link Handle}, to the list of its unevaluated subforms. It may call Lisp. */
    boolean specialForm() default false;
}
