package pitot.bench.endurance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import pitot.bench.Frames;
import pitot.bench.process.Client;
import pitot.bench.process.Program;
import pitot.bench.process.Tool;
import pitot.bench.process.Workbench;

/** Reads from a bus with edge timing, on a thread of its own. {@code edge-shim.c} gives that bus's pty its edges. */
final class EdgeMaster implements AutoCloseable {
    static final String BUS_NAME = "timed";

    /** The wire time of a reply and a request, and t3.5 between them, are 6.7 ms. */
    private static final long PAUSE_MILLIS = 8;

    private final AtomicInteger reads = new AtomicInteger();
    private final Client client;
    private final CompletableFuture<Void> polling;
    private volatile boolean closed;

    EdgeMaster(Workbench bench) throws IOException {
        client = bench.client("ttyMaster");
        polling = CompletableFuture.runAsync(this::poll, task -> new Thread(task, "edge-master").start());
    }

    /** The bus, as a further entry of a rig file. A busy machine may stop pitot between an edge and its byte. */
    static String bus(Workbench bench) {
        return """
                  - name: %s
                    port: %s
                    line: 38400-8N2
                    reply: earliest
                    rx-edges: gpio23
                    rx-latency: 2s
                    instruments: [{model: sge25, name: timed, address: 1, inputs: {pressure: 3.5}}]
                """.formatted(BUS_NAME, bench.path("dev/ttyAMA0"));
    }

    /** Builds the shim, lays the cable, and starts {@code pitot run} on a rig with that bus. */
    static Program run(Workbench bench, String arguments) throws IOException {
        Path source = Path.of("src/test/c/edge-shim.c").toAbsolutePath();
        Path shim = bench.path("edge-shim.so");
        bench.start(Tool.GCC.command("-O2", "-shared", "-fPIC", "-o", shim.toString(), source.toString()))
                .result();
        bench.cable();
        Path dev = Files.createDirectory(bench.path("dev"));
        Files.createFile(dev.resolve("gpiochip0"));
        Files.createSymbolicLink(dev.resolve("pty"), bench.path("ttyDevice"));
        return bench.start(
                        Workbench.command(List.of("env", "LD_PRELOAD=" + shim, "SHIM_DEV=" + dev), "run " + arguments))
                .awaitText("page: ");
    }

    /** How many reads have been answered. It fails if one was not. */
    int reads() {
        polling.getNow(null);
        return reads.get();
    }

    @Override
    public void close() throws IOException {
        closed = true;
        try (client) {
            polling.join();
        }
    }

    private void poll() {
        try {
            while (!closed) {
                Thread.sleep(PAUSE_MILLIS);
                assertThat(client.ask("01 03 00 02 00 02")).isEqualTo("01 03 04 " + Frames.hex(3.5f));
                reads.incrementAndGet();
            }
        } catch (Exception | AssertionError failure) {
            throw new AssertionError("read " + reads + " with edge timing failed", failure);
        }
    }
}
