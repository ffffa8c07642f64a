/**
 * The JUnit 5 extension, which starts from {@link pitot.bench.junit.Pitot}. No other package needs JUnit.
 *
 * <p>This package is public API.
 */
@NullMarked
package pitot.bench.junit;

import org.jspecify.annotations.NullMarked;
