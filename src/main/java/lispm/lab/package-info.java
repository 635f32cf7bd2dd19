/** {@code lispm lab}: runs programs under several collectors and heap sizes, and reports on them. */
@NullMarked
package lispm.lab;

import org.jspecify.annotations.NullMarked;
