package lispm.machine;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a class whose primitives several processors may run at once. All others run under the kernel lock. Such a
 * primitive keeps no state in Java, and leaves the heap sound whatever another processor stores in its arguments.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Parallel {}
