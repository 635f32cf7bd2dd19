/** The machine as the tools agree on it: words, the microinstruction and fixed addresses. Start at {@code Field}. */
@NullMarked
package lispm.micro.hardware;

import org.jspecify.annotations.NullMarked;
