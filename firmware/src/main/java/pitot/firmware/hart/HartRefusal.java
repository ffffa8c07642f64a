package pitot.firmware.hart;

/** Ends a command with an error reply. It is an everyday answer, so it carries no stack trace. */
public final class HartRefusal extends RuntimeException {
    private final ResponseCode code;
    private final String reason;

    HartRefusal(ResponseCode code, String reason) {
        super(reason, null, false, false);
        this.code = code;
        this.reason = reason;
    }

    public ResponseCode code() {
        return code;
    }

    public String reason() {
        return reason;
    }
}
