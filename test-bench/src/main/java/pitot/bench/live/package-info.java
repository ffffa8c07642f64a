/** The boundary between the JUnit extension and a running rig, which may have a class loader of its own. */
@NullMarked
package pitot.bench.live;

import org.jspecify.annotations.NullMarked;
