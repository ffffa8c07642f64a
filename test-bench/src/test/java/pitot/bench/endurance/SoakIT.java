package pitot.bench.endurance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;
import pitot.bench.process.Program;
import pitot.bench.process.Workbench;

/** The built program under mixed traffic, recorded and then replayed. {@code -Dpitot.transactions} says how much. */
@EnabledOnOs(OS.LINUX)
class SoakIT {
    private static final int TRANSACTIONS = Integer.getInteger("pitot.transactions", 6000);
    private static final int LEGS = TRANSACTIONS < 100_000 ? 2 : 10;
    private static final long PATIENCE_MILLIS = 60_000;
    private static final String RECORDING = "soak.rec";

    /** The collector leaves some dead space, which counts as live. This is under a byte for each of a million. */
    private static final long HEAP_SLACK_BYTES = 512 << 10;

    /** Enough for one small object a read to show in {@link #allocatedBytes}. */
    private static final int LEAST_EDGE_READS = 150;

    @RegisterExtension
    final Workbench bench = new Workbench();

    private final AtomicInteger done = new AtomicInteger();
    private final Timer watchdog = new Timer(true);

    @AfterEach
    void stopWatchdog() {
        watchdog.cancel();
    }

    @Test
    void noRequestIsLostOrAnsweredWronglyNothingGrowsAndTheRecordingReplays() throws Exception {
        Files.writeString(bench.path("rig.yaml"), "http: 127.0.0.1:0\n" + Traffic.RIG + EdgeMaster.bus(bench));
        Program pitot = EdgeMaster.run(bench, "rig.yaml --record " + RECORDING);
        killIfStuck(pitot);
        Traffic traffic = new Traffic();
        EdgeMaster edges = new EdgeMaster(bench);
        SoakMaster master = new SoakMaster(bench.path("ttyPITOT"), tcpPort(pitot));
        try (edges;
                master) {
            leg(pitot, traffic, master);
            awaitReads(edges, 1);
            long firstAllocatedBytes = allocatedBytes(pitot);
            int firstReads = edges.reads();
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
            awaitReads(edges, firstReads + LEAST_EDGE_READS);
            int reads = edges.reads() - firstReads;
            long bytes = allocatedBytes(pitot) - firstAllocatedBytes;
            System.out.println(
                    "In " + reads + " reads with edge timing, the bus's thread allocated " + bytes + " bytes");
            assertThat(bytes).as("less than half an object for a read").isLessThan(8L * reads);
        }
        System.out.println(traffic + ", and " + edges.reads() + " reads with edge timing");
        assertThat(edgeChecks(pitot)).singleElement().asString().endsWith("\"matched\"} " + edges.reads());
        assertThat(pitot.stop()).isZero();
        assertThat(pitot.err()).doesNotContain("threw", "could not", "Exception", "has ended");
        assertReplaysExactly(master.replies() + edges.reads());
    }

    /** A recording that ended early would have a line more, and too few requests. */
    private void assertReplaysExactly(int replies) throws IOException, InterruptedException {
        Program replay = bench.pitot("replay " + RECORDING);
        replay.process().waitFor(TRANSACTIONS, TimeUnit.MILLISECONDS);
        List<String> report = replay.result().lines().toList();
        System.out.println(
                "Replayed " + Files.size(bench.path(RECORDING)) + " bytes, with " + replies + " replies: " + report);
        assertThat(report).hasSize(2).last().asString().matches("\\d+ requests in .*: no difference");
        assertThat(Integer.parseInt(report.get(1).replaceFirst(" .*", "")))
                .as("the requests, with the broadcasts and the neighbour's")
                .isGreaterThanOrEqualTo(replies);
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
        String histogram = jcmd(pitot, "GC.class_histogram").strip();
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
    }

    /** All that the thread of the bus with edge timing has allocated, to the kilobyte. */
    private long allocatedBytes(Program pitot) throws IOException {
        Matcher thread = Pattern.compile("\"" + EdgeMaster.BUS_NAME + "\".* allocated=(\\d+)([BK]) ")
                .matcher(jcmd(pitot, "Thread.print -e"));
        assertThat(thread.find()).isTrue();
        return Long.parseLong(thread.group(1)) * (thread.group(2).equals("K") ? 1024 : 1);
    }

    private String jcmd(Program pitot, String command) throws IOException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        return bench.start(List.of(jcmd, "" + pitot.process().pid(), command)).result();
    }

    private static void awaitReads(EdgeMaster edges, int count) {
        Program.await(() -> edges.reads() >= count, () -> count + " reads with edge timing");
    }

    /** The lines of the metrics that count any frame as matched to edges, or as judged without them. */
    private static List<String> edgeChecks(Program pitot) throws IOException {
        URI metrics = URI.create(pitot.out().replaceAll("(?s).*page: (\\S+).*", "$1metrics"));
        try (InputStream text = metrics.toURL().openStream()) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.startsWith("pitot_edge_checks_total") && !line.endsWith(" 0"))
                    .toList();
        }
    }

    private static int count(Program pitot, String entries) {
        return Path.of("/proc", "" + pitot.process().pid(), entries).toFile().list().length;
    }

    private static int tcpPort(Program pitot) {
        return Integer.parseInt(pitot.out().replaceAll("(?s).*ttyPITOT, 127\\.0\\.0\\.1:(\\d+).*", "$1"));
    }
}
