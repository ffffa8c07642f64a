package pitot.firmware.rtu;

/** The frame check of Modbus RTU: polynomial 0xA001, sent low byte first. */
public final class Crc16 {
    /** The CRC of no bytes. */
    public static final int INITIAL = 0xFFFF;

    private static final char[] TABLE = new char[256];

    static {
        for (int index = 0; index < TABLE.length; index++) {
            int crc = index;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc >>> 1) ^ ((crc & 1) == 0 ? 0 : 0xA001);
            }
            TABLE[index] = (char) crc;
        }
    }

    private Crc16() {}

    /** The CRC after one more byte. */
    public static int update(int crc, byte next) {
        return (crc >>> 8) ^ TABLE[(crc ^ next) & 0xFF];
    }

    /** The CRC of some bytes. Over a whole frame, its own CRC included, this is 0. */
    public static int of(byte[] bytes, int start, int end) {
        int crc = INITIAL;
        for (int at = start; at < end; at++) {
            crc = update(crc, bytes[at]);
        }
        return crc;
    }
}
