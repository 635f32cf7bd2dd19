/** The back end and linker, which turn a graph of statements into the contents of the machine's memories. */
@NullMarked
package lispm.micro.link;

import org.jspecify.annotations.NullMarked;
