package pitot.firmware.rtu;

import static pitot.firmware.rtu.FrameListener.UNKNOWN;

/**
 * How long the frames of the public function codes are (Modbus Application Protocol, section 6). Where the byte count
 * has yet to arrive, the length given is more than what is there.
 */
public final class StandardLengths {
    private static final int EXCEPTION_LENGTH = 5;

    private StandardLengths() {}

    /** The length of the request that begins at {@code start}, or {@link FrameListener#UNKNOWN}. */
    public static int ofRequest(byte[] bytes, int start, int end) {
        int function = bytes[start + 1] & 0xFF;
        return switch (function) {
            case 0x01, 0x02, 0x03, 0x04, 0x05, 0x06 -> 8;
            case 0x07, 0x0B, 0x0C, 0x11 -> 4;
            case 0x0F, 0x10 -> counted(bytes, start, end, 6);
            case 0x14, 0x15 -> counted(bytes, start, end, 2);
            case 0x16 -> 10;
            case 0x17 -> counted(bytes, start, end, 10);
            case 0x18 -> 6;
            default -> function >= 0x80 ? EXCEPTION_LENGTH : UNKNOWN;
        };
    }

    /** The length of the reply that begins at {@code start}, or {@link FrameListener#UNKNOWN}. */
    public static int ofReply(byte[] bytes, int start, int end) {
        return switch (bytes[start + 1]) {
            case 0x01, 0x02, 0x03, 0x04, 0x0C, 0x11, 0x14, 0x15, 0x17 -> counted(bytes, start, end, 2);
            case 0x05, 0x06, 0x0B, 0x0F, 0x10 -> 8;
            case 0x07 -> 5;
            case 0x16 -> 10;
            case 0x18 -> counted(bytes, start, end, 3);
            default -> bytes[start + 1] < 0 ? EXCEPTION_LENGTH : UNKNOWN;
        };
    }

    /** The length of a frame whose byte at {@code countIndex} counts the data that follow it. */
    private static int counted(byte[] bytes, int start, int end, int countIndex) {
        int count = start + countIndex < end ? bytes[start + countIndex] & 0xFF : 0;
        return countIndex + 1 + count + Frame.CRC_LENGTH;
    }
}
