package pitot.firmware.modbus;

import java.util.Locale;

/** The exception codes that an instrument can answer with (Modbus Application Protocol, section 7). */
public enum ExceptionCode {
    ILLEGAL_FUNCTION(1),
    ILLEGAL_DATA_ADDRESS(2),
    ILLEGAL_DATA_VALUE(3),
    DEVICE_FAILURE(4),
    DEVICE_BUSY(6);

    private final int code;

    ExceptionCode(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }

    /** The refusal to throw. The reason is for the trace; the master sees only the code. */
    public Refusal because(String reason) {
        return new Refusal(this, reason);
    }

    @Override
    public String toString() {
        return "exception 0" + code + ", " + name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
