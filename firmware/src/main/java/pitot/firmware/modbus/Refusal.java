package pitot.firmware.modbus;

/** Ends a request with an exception reply. It is an everyday answer, so it carries no stack trace. */
public final class Refusal extends RuntimeException {
    private final ExceptionCode code;

    Refusal(ExceptionCode code, String reason) {
        super(code + " (" + reason + ")", null, false, false);
        this.code = code;
    }

    /** What the master is told. */
    public ExceptionCode code() {
        return code;
    }
}
