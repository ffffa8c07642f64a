package pitot.firmware.instrument;

/** An instrument refuses an {@link Action}, and is unchanged. The message says why, with no full stop. */
public final class ActionRefusedException extends RuntimeException {
    public ActionRefusedException(String message) {
        super(message);
    }
}
