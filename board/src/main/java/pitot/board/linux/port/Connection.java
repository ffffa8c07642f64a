package pitot.board.linux.port;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import pitot.board.config.Direction;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.rtu.Frame;
import pitot.hal.LineSettings;

/** A serial device while it is open and locked. Closing it puts back every setting that opening it changed. */
final class Connection implements AutoCloseable {
    private static final Path SYS = Path.of("/sys");

    final Descriptor data;
    final Terminal terminal;
    final PortKind kind;
    final DriverSwitch driver;
    private final LineSetup setup;
    private final LowLatency lowLatency;
    private LineSettings line;

    private Connection(Descriptor data, Ioctl ioctl, Supplier<PortKind> lookUp, LineSettings line, Direction direction)
            throws Libc.Failure {
        this.data = data;
        this.line = line;
        terminal = new Terminal(data, ioctl);
        driver = new DriverSwitch(ioctl, direction, lookUp.get());
        // This comes before the lock, because even an open that is then refused has asserted RTS.
        driver.release();
        Libc.checked(Libc.flock(data.fd(), Libc.LOCK_EX | Libc.LOCK_NB));
        lowLatency = new LowLatency(ioctl);
        lowLatency.request();
        // Looked up again, since a USB adapter's latency timer is now shorter.
        kind = lookUp.get();
        setup = new LineSetup(ioctl, kind);
    }

    /** Opens a device, or says in a {@link ConfigurationException} why it cannot. */
    static Connection open(Path path, LineSettings line, Direction direction) {
        try {
            Descriptor data = Descriptor.openTerminal(path);
            Path device = realPath(path);
            return open(path, data, data, () -> PortKind.of(device, SYS), line, direction);
        } catch (Libc.Failure failure) {
            throw explain(path, failure);
        }
    }

    /** Takes over a file that is open. */
    static Connection open(
            Path path, Descriptor data, Ioctl ioctl, Supplier<PortKind> kind, LineSettings line, Direction direction) {
        Connection connection;
        try {
            connection = new Connection(data, ioctl, kind, line, direction);
        } catch (Libc.Failure failure) {
            data.close();
            throw explain(path, failure);
        }
        Optional<String> objection = connection
                .driver
                .setUp()
                .map(why -> "cannot switch the RS485 driver: " + why)
                .or(() -> connection.configure(line).map(why -> "cannot run at " + line + ": " + why));
        if (objection.isPresent()) {
            connection.close();
            throw new ConfigurationException("the port " + path + " " + objection.get());
        }
        connection.terminal.discardInput();
        return connection;
    }

    /** Returns why the port cannot take the settings, or nothing if it has taken them. */
    Optional<String> configure(LineSettings next) {
        Optional<String> objection = kind.objectionTo(next).or(() -> setup.apply(next, driver.needsRtsKept()));
        driver.release();
        if (objection.isEmpty()) {
            line = next;
        }
        return objection;
    }

    @Override
    public void close() {
        drain();
        driver.restore();
        lowLatency.restore();
        setup.restore(driver.needsRtsKept());
        data.close();
    }

    /** Closes a device that has gone, and has no settings left to put back. */
    void abandon() {
        data.close();
    }

    /** Waits for the bytes that are still going out, but no longer than two frames take. */
    private void drain() {
        if (!kind.hasWire() || !terminal.isSending()) {
            return;
        }
        long giveUpNanos = System.nanoTime() + line.nanos(2 * Frame.MAX_LENGTH);
        while (terminal.isSending() && System.nanoTime() - giveUpNanos < 0) {
            LockSupport.parkNanos(line.nanos(1));
        }
        // A UART may report that it is empty one character early. One that is stuck would block the close.
        LockSupport.parkNanos(line.nanos(1));
        terminal.discardOutput();
    }

    private static Path realPath(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException justRemoved) {
            return path;
        }
    }

    private static ConfigurationException explain(Path path, Libc.Failure failure) {
        return new ConfigurationException(
                switch (failure.errno) {
                    case Libc.ENOENT ->
                        "the port " + path
                                + " does not exist; check its name and its cable, run pitot doctor, or use"
                                + " --virtual to make one";
                    case Libc.EACCES ->
                        "no permission to open the port " + path
                                + "; join the dialout group (sudo usermod -aG dialout $USER) and log in again";
                    case Libc.EBUSY, Libc.EAGAIN ->
                        "the port " + path + " is in use by another program; stop that one first (fuser -v names it)";
                    default ->
                        path + " cannot be used as a serial port (" + failure.getMessage()
                                + "); give one such as /dev/ttyAMA0 or /dev/ttyUSB0";
                });
    }
}
