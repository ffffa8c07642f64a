package pitot.bench.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** A running or finished process, and what it has printed. */
public record Program(Process process, Path outFile, Path errFile) {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** Waits until something is so. The limit is only there to end a test that has failed. */
    public static void await(BooleanSupplier condition, Supplier<String> what) {
        long giveUpNanos = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - giveUpNanos > 0) {
                throw new AssertionError("gave up waiting for " + what.get());
            }
            LockSupport.parkNanos(200_000);
        }
    }

    public String out() {
        return read(outFile);
    }

    public String err() {
        return read(errFile);
    }

    /** Waits until it has printed some text, on either stream. */
    public Program awaitText(String text) {
        await(() -> !process.isAlive() || (out() + err()).contains(text), () -> text + " in " + this);
        assertThat(out() + err()).contains(text);
        return this;
    }

    /** Waits for its end, and returns its exit status. */
    public int status() {
        await(() -> !process.isAlive(), () -> "the end of " + this);
        return process.exitValue();
    }

    /** Waits for it to succeed, and returns its standard output. */
    public String result() {
        assertThat(status()).as("%s", this).isZero();
        return out();
    }

    /** Sends SIGTERM, and returns the exit status. */
    public int stop() {
        process.destroy();
        return status();
    }

    /** Sends SIGKILL. */
    public void kill() {
        process.destroyForcibly();
        status();
    }

    /** The share of one core that it uses over the next second. */
    public double load() throws InterruptedException {
        Duration before = process.info().totalCpuDuration().orElseThrow();
        Thread.sleep(1000);
        return process.info().totalCpuDuration().orElseThrow().minus(before).toMillis() / 1000.0;
    }

    @Override
    public String toString() {
        return "the program that printed:\n" + out() + err();
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
