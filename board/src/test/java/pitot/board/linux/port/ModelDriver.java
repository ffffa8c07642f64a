package pitot.board.linux.port;

import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * A UART's driver, as a user who is not root sees it. Like the kernel's, it drops what it cannot do and still reports
 * success. The numbers are those of asm-generic/ioctls.h, asm-generic/termbits.h and linux/serial.h.
 */
final class ModelDriver implements Ioctl {
    static final int IFLAG = 0;
    static final int CFLAG = 8;
    static final int OSPEED = 40;
    static final int HUPCL = 0x400;
    static final int LOW_LATENCY = 1 << 13;

    /** As a port is after booting: 9600 baud with BRKINT, ICRNL, IXON, OPOST, HUPCL, ICANON and ECHO. */
    final ByteBuffer termios = struct(44)
            .putInt(IFLAG, 0x502)
            .putInt(4, 0x5)
            .putInt(CFLAG, 0xCBD)
            .putInt(12, 0x8A3B)
            .putInt(OSPEED, 9600);

    /** With a close_delay of 50 and a closing_wait of 3000. */
    final ByteBuffer serial = struct(72).putShort(32, (short) 50).putShort(40, (short) 3000);

    final ByteBuffer counts = struct(80);
    final int[] rs485 = new int[3];

    /** Whether RTS_ON_SEND makes the pin high, as on a PL011. On a 16550 it asserts RTS. */
    boolean isPl011 = true;

    Consumer<ByteBuffer> limits = settings -> {};
    int rs485Flags = 0x27;
    boolean hasLag = true;
    boolean hasCounts = true;
    boolean rtsAsserted = true;

    /** How many more times it reports bytes in its queue, and how many were there when its settings last changed. */
    int queued;

    int queuedAtLastChange;

    boolean isRtsPinHigh(boolean sending) {
        if ((rs485[0] & 1) == 0) {
            return !rtsAsserted;
        }
        return ((rs485[0] & (sending ? 2 : 4)) != 0) == isPl011;
    }

    /** What the kernel does at the last close. */
    void closed() {
        rtsAsserted &= (termios.getInt(CFLAG) & HUPCL) == 0;
    }

    @Override
    public boolean succeeds(int request, Pointer argument) {
        switch (request) {
            case 0x802C_542A -> argument.write(0, termios.array(), 0, 44);
            case 0x402C_542B -> {
                argument.read(0, termios.array(), 0, 44);
                limits.accept(termios);
                queuedAtLastChange = queued;
            }
            case 0x541E -> argument.write(0, serial.array(), 0, 72);
            case 0x541F -> {
                return setSerial(struct(72).put(argument.getByteArray(0, 72)));
            }
            case 0x542E -> argument.write(0, rs485, 0, 3);
            case 0x542F -> {
                argument.read(0, rs485, 0, 3);
                rs485[0] &= rs485Flags;
                rs485[2] = hasLag ? rs485[2] : 0;
            }
            case 0x545D -> {
                argument.write(0, counts.array(), 0, hasCounts ? 80 : 0);
                return hasCounts;
            }
            case 0x5416 -> rtsAsserted |= argument.getInt(0) == 4;
            case 0x5417 -> rtsAsserted &= argument.getInt(0) != 4;
            case 0x5411 -> argument.setInt(0, queued == 0 ? 0 : queued--);
            case 0x5459 -> argument.setInt(0, 1);
            default -> throw new AssertionError(Integer.toHexString(request));
        }
        return true;
    }

    private boolean setSerial(ByteBuffer asked) {
        int flags = asked.getInt(16);
        boolean permitted = Arrays.equals(asked.putInt(16, serial.getInt(16)).array(), serial.array());
        if (permitted) {
            serial.putInt(16, flags);
        }
        return permitted;
    }

    private static ByteBuffer struct(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
    }
}
