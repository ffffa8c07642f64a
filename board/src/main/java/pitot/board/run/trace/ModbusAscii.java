package pitot.board.run.trace;

import java.util.HexFormat;
import pitot.firmware.rtu.Frame;

/** Recognises Modbus ASCII (Modbus over Serial Line, 2.5.2), which pitot does not speak, so that it can say so. */
public final class ModbusAscii {
    public static final String HINT = "the master seems to speak Modbus ASCII; set it to RTU";

    /** An address, a function code and the LRC. */
    private static final int LEAST_DIGITS = 6;

    private ModbusAscii() {}

    /**
     * Whether bytes that made no RTU frame are a colon and hexadecimal digits, up to a carriage return or their end. A
     * long request is cut off before its end, and one with a wrong LRC is still ASCII.
     */
    public static boolean isSpokenIn(Frame bytes) {
        // A driver that switches on may leave a zero in front.
        int colon = bytes.length() > 0 && bytes.get(0) == 0 ? 1 : 0;
        int end = colon + 1;
        while (end < bytes.length() && HexFormat.isHexDigit(character(bytes, end))) {
            end++;
        }
        return end - colon > LEAST_DIGITS
                && character(bytes, colon) == ':'
                && (end == bytes.length() || character(bytes, end) == '\r');
    }

    /** A port with 8 data bits takes the parity bit or first stop bit of a 7-bit character for its highest. */
    private static int character(Frame bytes, int index) {
        return bytes.get(index) & 0x7F;
    }
}
