/** How people save and type text: encodings, settings on one line, and file errors in plain words. */
@NullMarked
package pitot.board.files;

import org.jspecify.annotations.NullMarked;
