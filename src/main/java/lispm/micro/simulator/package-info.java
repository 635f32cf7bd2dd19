/** The machine, cycle by cycle. Start at {@code Simulator}. */
@NullMarked
package lispm.micro.simulator;

import org.jspecify.annotations.NullMarked;
