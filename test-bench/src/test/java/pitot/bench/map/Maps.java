package pitot.bench.map;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import pitot.bench.BusSetup;
import pitot.bench.VirtualBus;

/** Writes a test's map to a file, and puts it on a bus at address 1. */
final class Maps implements BeforeEachCallback, AfterEachCallback {
    static final Path TANK = Path.of("..", "examples", "tank.csv");

    private Path file;

    @Override
    public void beforeEach(ExtensionContext context) throws IOException {
        file = Files.createTempDirectory("pitot").resolve("map.csv");
    }

    @Override
    public void afterEach(ExtensionContext context) throws IOException {
        Files.deleteIfExists(file);
        Files.delete(file.getParent());
    }

    /** So many rows, each made from its index. */
    static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
    }

    Path write(String text) {
        return write(text.getBytes(StandardCharsets.UTF_8));
    }

    Path write(byte[] bytes) {
        try {
            return Files.write(file, bytes);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    BusSetup setup(String text) {
        return VirtualBus.with(write(text).toString());
    }

    VirtualBus start(String text) {
        return setup(text).start();
    }

    /** Starts an edited map on the EEPROM that a bus has left. */
    VirtualBus edit(VirtualBus before, String text) {
        before.pause(Duration.ofSeconds(1));
        return setup(text).image("map", before.eeprom("map").image()).start();
    }
}
