/** What the tests share: running the command, and reading files of cases. */
@NullMarked
package lispm.testing;

import org.jspecify.annotations.NullMarked;
