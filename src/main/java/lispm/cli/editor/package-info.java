/** The line editor of a terminal that can move its cursor, built on JLine. Start at {@code EditingKeyboard}. */
@NullMarked
package lispm.cli.editor;

import org.jspecify.annotations.NullMarked;
