package pitot.board.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.board.catalog.Models;
import pitot.firmware.instrument.Plan;

class WarmUpTest {
    /** A refusal would allocate. So does the JVM while it links and compiles, so the first rounds may. */
    @ParameterizedTest
    @ValueSource(strings = {"sge25", "apc2000", "generic-pt", "edt101", "pem500"})
    void aDryReadCanBeRepeatedWithNoAllocation(String model) {
        Runnable read = WarmUp.dryRead(Plan.of(Models.named(model, Models.all())));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long bytes = -1;
        for (int round = 0; round < 10 && bytes != 0; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int repeat = 0; repeat < 100; repeat++) {
                read.run();
            }
            bytes = threads.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(bytes).isZero();
    }
}
