/** The persistent store, after Hosking and Moss: objects between the heap and a file. Start at {@code Store}. */
@NullMarked
package lispm.world.store;

import org.jspecify.annotations.NullMarked;
