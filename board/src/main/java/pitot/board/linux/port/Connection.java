package pitot.board.linux.port;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import pitot.board.config.Direction;
import pitot.firmware.instrument.ConfigurationException;
import pitot.hal.LineSettings;

/**
 * A serial device while it is open. jSerialComm locks it and sets it up. The bytes go through a second descriptor,
 * because jSerialComm's time-outs come in steps of 100 ms and cannot time t3.5.
 */
final class Connection implements AutoCloseable {
    private static final Path SYS = Path.of("/sys");

    final Descriptor data;
    final Terminal terminal;
    final PortKind kind;
    final DriverSwitch driver;
    private final SerialPort control;

    private Connection(Descriptor data, Terminal terminal, SerialPort control, PortKind kind, DriverSwitch driver) {
        this.driver = driver;
        this.data = data;
        this.terminal = terminal;
        this.control = control;
        this.kind = kind;
    }

    /** Opens a device, or says in a {@link ConfigurationException} why it cannot. */
    static Connection open(Path path, LineSettings line, Direction direction) {
        Descriptor data = null;
        try {
            data = Descriptor.openTerminal(path);
            Terminal terminal = new Terminal(data);
            int fd = data.fd();
            DriverSwitch driver =
                    new DriverSwitch((request, argument) -> Libc.ioctl(fd, request, argument) == 0, direction);
            if (driver.usesRts()) {
                // Opening has asserted RTS, and jSerialComm takes a while to load.
                driver.driveRts(false);
            }
            Path device = path.toRealPath();
            SerialPort control = SerialPort.getCommPort(device.toString());
            // Otherwise opening would switch off an RS485 mode that the device tree has set.
            control.disableRs485ModeControl();
            if (driver.usesRts() && direction.activeHigh()) {
                // Otherwise it would assert RTS on opening, and again with each change of settings.
                control.clearRTS();
            }
            if (!control.openPort()) {
                throw new Libc.Failure(control.getLastErrorCode());
            }
            // Looked up once it is open, since opening shortens a USB adapter's latency timer.
            Connection connection = new Connection(data, terminal, control, PortKind.of(device, SYS), driver);
            Optional<String> objection = connection
                    .driver
                    .setUp()
                    .map(why -> "cannot switch the RS485 driver: " + why)
                    .or(() -> connection.configure(line).map(why -> "cannot run at " + line + ": " + why));
            if (objection.isPresent()) {
                connection.close();
                throw new ConfigurationException("the port " + path + " " + objection.get());
            }
            terminal.discardInput();
            return connection;
        } catch (IOException | SerialPortInvalidPortException failure) {
            if (data != null) {
                data.close();
            }
            throw new ConfigurationException(explain(path, failure));
        }
    }

    /** Returns why the port cannot take the settings, or nothing if it has taken them. */
    Optional<String> configure(LineSettings line) {
        Optional<String> objection = kind.objectionTo(line);
        if (objection.isPresent()) {
            return objection;
        }
        // A pty has no parity, and asking it for some fails the second time.
        LineSettings.Parity parity = kind.hasWire() ? line.format().parity() : LineSettings.Parity.NONE;
        int parityCode =
                switch (parity) {
                    case NONE -> SerialPort.NO_PARITY;
                    case ODD -> SerialPort.ODD_PARITY;
                    case EVEN -> SerialPort.EVEN_PARITY;
                };
        int stopCode = line.format().stopBits() == 2 ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT;
        boolean taken = control.setComPortParameters(line.baud(), 8, stopCode, parityCode)
                && terminal.hasParity() == (parity != LineSettings.Parity.NONE);
        if (driver.usesRts()) {
            terminal.keepModemLines();
            driver.driveRts(false);
        }
        return taken ? Optional.empty() : Optional.of("its driver refuses the settings; choose others with --line");
    }

    @Override
    public void close() {
        control.closePort();
        data.close();
    }

    private static String explain(Path path, Exception failure) {
        return switch (failure instanceof Libc.Failure call ? call.errno : Libc.ENOENT) {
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
        };
    }
}
