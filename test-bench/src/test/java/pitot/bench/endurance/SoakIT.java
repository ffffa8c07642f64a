package pitot.bench.endurance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import pitot.bench.process.Program;
import pitot.bench.process.Workbench;

/** The built program under long mixed traffic. {@code -Dpitot.transactions} says how long. */
class SoakIT {
    private static final int TRANSACTIONS = Integer.getInteger("pitot.transactions", 6000);
    private static final int LEGS = TRANSACTIONS < 100_000 ? 2 : 10;
    private static final long PATIENCE_MILLIS = 60_000;

    /** The collector leaves some dead space, which counts as live. This is under a byte for each of a million. */
    private static final long HEAP_SLACK_BYTES = 512 << 10;

    @RegisterExtension
    final Workbench bench = new Workbench();

    private final AtomicInteger done = new AtomicInteger();
    private final Timer watchdog = new Timer(true);

    @AfterEach
    void stopWatchdog() {
        watchdog.cancel();
    }

    @Test
    void noRequestIsLostOrAnsweredWronglyAndNothingGrows() throws Exception {
        Files.writeString(bench.path("rig.yaml"), Traffic.RIG);
        Program pitot = bench.run("rig.yaml");
        killIfStuck(pitot);
        Traffic traffic = new Traffic();
        try (SoakMaster master = new SoakMaster(bench.path("ttyPITOT"), tcpPort(pitot))) {
            leg(pitot, traffic, master);
            long firstHeapBytes = liveHeapBytes(pitot);
            Handles first = Handles.of(pitot);
            report(firstHeapBytes, first);
            for (int leg = 1; leg < LEGS; leg++) {
                leg(pitot, traffic, master);
                long heapBytes = liveHeapBytes(pitot);
                // A write or a connection may be ending just now.
                Program.await(() -> Handles.of(pitot).within(first), () -> Handles.of(pitot) + " to fall to " + first);
                report(heapBytes, Handles.of(pitot));
                assertThat(heapBytes).isLessThan(firstHeapBytes + HEAP_SLACK_BYTES);
            }
        }
        System.out.println(traffic);
        assertThat(pitot.stop()).isZero();
        assertThat(pitot.err()).doesNotContain("threw", "could not", "Exception");
    }

    private record Handles(int threads, int descriptors) {
        static Handles of(Program pitot) {
            return new Handles(count(pitot, "task"), count(pitot, "fd"));
        }

        boolean within(Handles limit) {
            return threads <= limit.threads && descriptors <= limit.descriptors;
        }
    }

    private void report(long heapBytes, Handles handles) {
        System.out.println("After " + done + " transactions: " + heapBytes + " bytes of live heap, " + handles);
    }

    private void leg(Program pitot, Traffic traffic, SoakMaster master) throws Exception {
        for (int step = 0; step < TRANSACTIONS / LEGS; step++) {
            try {
                traffic.step(master);
            } catch (IOException | AssertionError failure) {
                throw new AssertionError("transaction " + done + " failed with " + pitot, failure);
            }
            done.incrementAndGet();
        }
    }

    /** A lost request would leave the master's read blocked, and this ends it. */
    private void killIfStuck(Program pitot) {
        TimerTask check = new TimerTask() {
            private int before = -1;

            @Override
            public void run() {
                if (done.get() == before) {
                    pitot.process().destroyForcibly();
                }
                before = done.get();
            }
        };
        watchdog.schedule(check, 0, PATIENCE_MILLIS);
    }

    /** The histogram follows a full collection, and ends with its total. */
    private long liveHeapBytes(Program pitot) throws IOException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        String histogram = bench.start(List.of(jcmd, "" + pitot.process().pid(), "GC.class_histogram"))
                .result()
                .strip();
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
    }

    private static int count(Program pitot, String entries) {
        return Path.of("/proc", "" + pitot.process().pid(), entries).toFile().list().length;
    }

    private static int tcpPort(Program pitot) {
        return Integer.parseInt(pitot.out().replaceAll("(?s).*127\\.0\\.0\\.1:(\\d+).*", "$1"));
    }
}
