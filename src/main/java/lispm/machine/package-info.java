/** The processor: stack groups, bindings, calls, errors, and macrocode with its interpreter. */
@NullMarked
package lispm.machine;

import org.jspecify.annotations.NullMarked;
