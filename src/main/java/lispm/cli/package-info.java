/** The command line, the listener and the build of the start-up world. */
@NullMarked
package lispm.cli;

import org.jspecify.annotations.NullMarked;
