/** The MIC, SYM, ERR and LOG files. */
@NullMarked
package lispm.micro.file;

import org.jspecify.annotations.NullMarked;
