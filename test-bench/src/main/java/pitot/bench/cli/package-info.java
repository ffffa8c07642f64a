/** The commands of {@code pitot bench}. */
@NullMarked
package pitot.bench.cli;

import org.jspecify.annotations.NullMarked;
