/** Dates and times (chapter 30): time zones, and English text in both directions. */
@NullMarked
package lispm.syntax.time;

import org.jspecify.annotations.NullMarked;
