package pitot.firmware.modbus;

import java.util.Locale;

/** The exception codes that an instrument can answer with (Modbus Application Protocol, section 7). */
public enum ExceptionCode {
    /** 01: the device has no such function, or cannot do it in its present state. */
    ILLEGAL_FUNCTION(1),
    /** 02: an address, or an address and a quantity, that the device does not allow. */
    ILLEGAL_DATA_ADDRESS(2),
    /** 03: a malformed request, or a value that the device does not take. */
    ILLEGAL_DATA_VALUE(3),
    /** 04: the device failed while it acted. */
    DEVICE_FAILURE(4),
    /** 06: the master should try again later. */
    DEVICE_BUSY(6);

    private final int code;

    ExceptionCode(int code) {
        this.code = code;
    }

    /** The byte on the wire. */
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
