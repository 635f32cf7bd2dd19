/** A budget of real memory, the pager that keeps it, and heap sizing from the working set (Yang et al. 2006). */
@NullMarked
package lispm.gc.paging;

import org.jspecify.annotations.NullMarked;
