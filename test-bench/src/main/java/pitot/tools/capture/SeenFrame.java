package pitot.tools.capture;

import java.util.Arrays;
import java.util.OptionalLong;
import java.util.Set;
import pitot.bench.Frames;
import pitot.board.run.trace.ModbusAscii;
import pitot.firmware.rtu.Frame;

/**
 * A frame that was seen, or bytes that make none.
 *
 * @param bytes with the CRC, which is added to a frame of Modbus TCP
 * @param silenceNanos the silence before it, if that is known
 * @param transaction Modbus TCP's transaction identifier, or {@link #NO_TRANSACTION} for RTU
 */
@SuppressWarnings("ArrayRecordComponent") // Frames are never compared.
public record SeenFrame(
        byte[] bytes,
        long startNanos,
        long endNanos,
        OptionalLong silenceNanos,
        Set<Defect> defects,
        Route route,
        int transaction) {
    public static final int NO_TRANSACTION = -1;

    /** Who sent a frame. A serial line does not say. */
    public enum Sender {
        MASTER,
        DEVICE,
        UNKNOWN
    }

    /**
     * Where a frame was seen.
     *
     * @param device the server's IP address and port, or empty if there is no network or it is not known
     * @param master the client's IP address and port, or empty with the server's
     */
    public record Route(Sender sender, String device, String master) {
        public static Route serial(Sender sender) {
            return new Route(sender, "", "");
        }
    }

    /** An RTU frame from a file, damaged or not. Its time stamp is both its start and its end. */
    static SeenFrame rtu(long nanos, Route route, byte[] bytes) {
        Set<Defect> defects = hasCrc(bytes) ? Set.of() : Set.of(Defect.CRC);
        return new SeenFrame(bytes, nanos, nanos, OptionalLong.empty(), defects, route, NO_TRANSACTION);
    }

    /** A Modbus TCP message from a file. The body is its unit identifier and PDU. */
    static SeenFrame tcp(long nanos, Route route, int transaction, byte[] body) {
        return new SeenFrame(Frames.frame(body), nanos, nanos, OptionalLong.empty(), Set.of(), route, transaction);
    }

    static boolean hasCrc(byte[] frame) {
        return frame.length <= Frame.MAX_LENGTH && Frames.hasGoodCrc(frame);
    }

    /** Whether its CRC is good, so that its bytes can be decoded. */
    public boolean isWhole() {
        return !defects.contains(Defect.CRC);
    }

    /** Whether it is no RTU frame because it is in Modbus ASCII. */
    public boolean isAscii() {
        return !isWhole() && ModbusAscii.isSpokenIn(new Frame().set(bytes, 0, bytes.length));
    }

    public boolean isRtu() {
        return transaction == NO_TRANSACTION;
    }

    public boolean isOnSerialLine() {
        return isRtu() && route.device().isEmpty();
    }

    public Sender sender() {
        return route.sender();
    }

    public int address() {
        return u8(0);
    }

    public int function() {
        return u8(1);
    }

    /** The function code and data of a whole frame. */
    public byte[] pdu() {
        return Arrays.copyOfRange(bytes, 1, bytes.length - Frame.CRC_LENGTH);
    }

    public boolean isException() {
        return isWhole() && function() >= 0x80;
    }

    public int u8(int index) {
        return bytes[index] & 0xFF;
    }

    public int u16(int index) {
        return u8(index) << 8 | u8(index + 1);
    }
}
