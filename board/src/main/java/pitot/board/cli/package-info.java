/** The command line. A mistake gets one sentence and exit status 2; a failure at run time gets status 1. */
@NullMarked
package pitot.board.cli;

import org.jspecify.annotations.NullMarked;
