/** The JUnit 5 extension, which starts from {@link pitot.bench.junit.Pitot}. No other package needs JUnit. */
@NullMarked
package pitot.bench.junit;

import org.jspecify.annotations.NullMarked;
