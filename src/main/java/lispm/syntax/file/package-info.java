/** The host's files and directories. */
@NullMarked
package lispm.syntax.file;

import org.jspecify.annotations.NullMarked;
