package pitot.board.linux.port;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.Optional;
import pitot.board.config.Direction;

/** The two ways in which a serial port can switch an RS485 driver itself: its RTS line, and the kernel's RS485 mode. */
final class DriverSwitch {
    /** An {@code ioctl} on the port. */
    @FunctionalInterface
    interface Control {
        boolean succeeds(int request, Pointer argument);
    }

    private static final int TIOCMBIS = 0x5416;
    private static final int TIOCMBIC = 0x5417;
    private static final int TIOCM_RTS = 0x4;
    private static final int TIOCGRS485 = 0x542E;
    private static final int TIOCSRS485 = 0x542F;
    private static final int RS485_BYTES = 32;
    private static final int ENABLED = 0x1;
    private static final int RTS_ON_SEND = 0x2;
    private static final int RTS_AFTER_SEND = 0x4;

    private final Control port;
    private final Direction direction;
    private final Memory argument = new Memory(RS485_BYTES);

    DriverSwitch(Control port, Direction direction) {
        this.port = port;
        this.direction = direction;
    }

    /** Puts the port in its mode, with the bus released. Returns why that cannot be done, with the fix. */
    Optional<String> setUp() {
        return switch (direction.mode()) {
            case AUTO, GPIO -> Optional.empty();
            case KERNEL -> enterKernelMode();
            case RTS ->
                driveRts(false)
                        ? Optional.empty()
                        : Optional.of("it has no RTS line; use the direction auto, or a GPIO");
        };
    }

    boolean usesRts() {
        return direction.mode() == Direction.Mode.RTS;
    }

    boolean driveRts(boolean on) {
        argument.setInt(0, TIOCM_RTS);
        return port.succeeds(on == direction.activeHigh() ? TIOCMBIS : TIOCMBIC, argument);
    }

    /** A driver drops what it cannot do and still reports success, so the mode is read back. */
    private Optional<String> enterKernelMode() {
        int flags = ENABLED | (direction.activeHigh() ? RTS_ON_SEND : RTS_AFTER_SEND);
        int[] asked = {flags, wholeMillis(direction.leadNanos()), wholeMillis(direction.lagNanos())};
        argument.clear();
        argument.write(0, asked, 0, asked.length);
        boolean taken = port.succeeds(TIOCSRS485, argument);
        argument.clear();
        if (!taken || !port.succeeds(TIOCGRS485, argument) || (argument.getInt(0) & ENABLED) == 0) {
            return Optional.of("its driver has no RS485 mode; use the direction auto, rts or a GPIO");
        }
        int[] got = argument.getIntArray(0, asked.length);
        got[0] &= ENABLED | RTS_ON_SEND | RTS_AFTER_SEND;
        if (Arrays.equals(asked, got)) {
            return Optional.empty();
        }
        argument.clear();
        port.succeeds(TIOCSRS485, argument);
        return Optional.of("its driver's RS485 mode lacks that " + (got[0] != flags ? "polarity" : "lead or lag")
                + "; leave it out, or use the direction rts");
    }

    private static int wholeMillis(long nanos) {
        return (int) ((nanos + 999_999) / 1_000_000);
    }
}
