/** Herlihy and Moss's lock-free collector: its two protocols, and the tables and scans that apply them to the heap. */
@NullMarked
package lispm.gc.lockfree;

import org.jspecify.annotations.NullMarked;
