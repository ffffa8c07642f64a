package pitot.firmware.modbus;

import java.util.stream.Stream;

/** Ends a request with an exception reply. It is an everyday answer, so it carries no stack trace. */
public final class Refusal extends RuntimeException {
    private final ExceptionCode code;
    private final int number;
    private final boolean injected;

    Refusal(ExceptionCode code, String reason) {
        this(code, code.code(), code + " (" + reason + ")", false);
    }

    private Refusal(ExceptionCode code, int number, String message, boolean injected) {
        super(message, null, false, false);
        this.code = code;
        this.number = number;
        this.injected = injected;
    }

    /** The refusal of an injected fault, which may have any code from 1 to 255. */
    public static Refusal injected(int number) {
        ExceptionCode code = Stream.of(ExceptionCode.values())
                .filter(each -> each.code() == number)
                .findFirst()
                .orElse(ExceptionCode.DEVICE_FAILURE);
        String name = code.code() == number
                ? code.toString()
                : "exception " + Numbers.hex(number, 2).substring(2);
        return new Refusal(code, number, name + " (injected)", true);
    }

    /** What the master is told. An injected code that {@link ExceptionCode} lacks counts as a device failure. */
    public ExceptionCode code() {
        return code;
    }

    /** The byte on the wire. */
    public int number() {
        return number;
    }

    /** Whether an injected fault gave it, and not the instrument. */
    public boolean isInjected() {
        return injected;
    }
}
