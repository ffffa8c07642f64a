package pitot.firmware.hart;

/** The first status byte of a reply. From 9 to 15, a code's meaning depends on the command. */
public enum ResponseCode {
    SUCCESS(0),
    INVALID_SELECTION(2),
    TOO_LARGE(3),
    TOO_SMALL(4),
    TOO_FEW_BYTES(5),
    DEVICE_ERROR(6),
    WRITE_PROTECTED(7),
    INVALID_DATE(9),
    CURRENT_NOT_FIXED(9),
    /** The applied process, or a lower range value. */
    TOO_HIGH(9),
    TOO_LOW(10),
    UPPER_TOO_HIGH(11),
    MULTIDROP(11),
    UPPER_TOO_LOW(12),
    BOTH_OUT_OF_LIMITS(13),
    SPAN_TOO_SMALL(14),
    UPPER_CLAMPED(14),
    ACCESS_RESTRICTED(16),
    INVALID_SPAN(29),
    NOT_IMPLEMENTED(64),
    /** Bit 7 marks an error of communication, and bit 3 says which. */
    BAD_CHECKSUM(0x88);

    private final int code;

    ResponseCode(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }

    /** The refusal to throw. The reason shows in the trace, and to whoever asked for an action. */
    public HartRefusal because(String reason) {
        return new HartRefusal(this, reason);
    }
}
