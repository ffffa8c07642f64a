package pitot.board.linux.port;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pitot.board.config.Direction;
import pitot.firmware.instrument.ConfigurationException;
import pitot.hal.LineSettings;

/** A serial port or pty that already exists. If it vanishes, as a USB adapter does, it is reopened when it returns. */
public final class SerialDevice implements Port {
    private static final long FIRST_RETRY_NANOS = 50_000_000;
    private static final long LAST_RETRY_NANOS = 500_000_000;

    private final Path path;
    private final Consumer<String> log;
    private final Direction direction;
    private final PortKind kind;
    private final String switching;
    private final boolean strictLine;
    private final Waiter waiter;
    private @Nullable Connection connection;
    private LineSettings line;
    private long retryIntervalNanos;
    private long retryAtNanos;

    /**
     * Opens a port.
     *
     * @param strictLine whether a pty should leave an instrument with other settings deaf, as a real port always does
     */
    public SerialDevice(Path path, LineSettings line, Direction direction, boolean strictLine, Consumer<String> log) {
        this.direction = direction;
        this.path = path;
        this.line = line;
        this.log = log;
        Connection first = Connection.open(path, line, direction);
        this.connection = first;
        this.kind = first.kind;
        this.switching = first.driver.toString();
        this.strictLine = strictLine || kind.hasWire();
        try {
            this.waiter = new Waiter();
        } catch (Libc.Failure failure) {
            first.close();
            throw new UncheckedIOException(failure);
        }
    }

    /** What switches the RS485 driver, and the level on its pin while it sends. */
    public String describeDirection() {
        return switching;
    }

    /** Switches an RS485 driver that is wired to RTS. */
    public void driveRts(boolean on) {
        if (connection != null) {
            connection.driver.driveRts(on);
        }
    }

    @Override
    public Path path() {
        return path;
    }

    @Override
    public PortKind kind() {
        return kind;
    }

    @Override
    public LineSettings line() {
        return line;
    }

    @Override
    public void configure(LineSettings next) {
        Optional<String> objection = connection == null ? kind.objectionTo(next) : connection.configure(next);
        if (objection.isEmpty()) {
            line = next;
            return;
        }
        log.accept("the port " + path + " cannot run at " + next + ": " + objection.get());
        if (connection != null) {
            connection.configure(line);
        }
    }

    @Override
    public boolean carries(LineSettings other) {
        return !strictLine || line.equals(other);
    }

    @Override
    public boolean hasWire() {
        return kind.hasWire();
    }

    @Override
    public boolean isSending() {
        return connection != null && connection.terminal.isSending();
    }

    @Override
    public int read(byte[] into, long timeoutNanos) {
        if (connection == null) {
            awaitReturn(timeoutNanos);
            return 0;
        }
        waiter.await(connection.data, null, timeoutNanos);
        int count = waiter.isReadable(0) ? connection.data.read(into) : 0;
        if (count < 0 || (count == 0 && waiter.isBroken(0))) {
            log.accept("the port " + path + " has gone; waiting for it to return");
            connection.abandon();
            connection = null;
            retryIntervalNanos = FIRST_RETRY_NANOS;
            retryAtNanos = System.nanoTime() + retryIntervalNanos;
            return 0;
        }
        return count;
    }

    @Override
    public void write(byte[] bytes, int length) {
        if (connection != null && !connection.data.write(bytes, length)) {
            // Nobody is reading the other end of a pty. Old replies make way.
            connection.terminal.discardOutput();
            connection.data.write(bytes, length);
        }
    }

    @Override
    public void wake() {
        waiter.wake();
    }

    /** Lets what has been written go out, and leaves the port as it was found. */
    @Override
    public void close() {
        if (connection != null) {
            connection.close();
            connection = null;
        }
        waiter.close();
    }

    private void awaitReturn(long timeoutNanos) {
        waiter.await(null, null, Math.min(timeoutNanos, retryAtNanos - System.nanoTime()));
        if (System.nanoTime() - retryAtNanos < 0) {
            return;
        }
        try {
            connection = Connection.open(path, line, direction);
            log.accept("the port " + path + " is back");
        } catch (ConfigurationException stillGone) {
            retryIntervalNanos = Math.min(2 * retryIntervalNanos, LAST_RETRY_NANOS);
            retryAtNanos = System.nanoTime() + retryIntervalNanos;
        }
    }
}
