/** A step of the build, which runs on the finished jar and is no part of it. */
@NullMarked
package pitot.board.pack;

import org.jspecify.annotations.NullMarked;
