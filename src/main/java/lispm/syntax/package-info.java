/** Text: the character set, readtables, the reader and printer, streams and source files. */
@NullMarked
package lispm.syntax;

import org.jspecify.annotations.NullMarked;
