package pitot.firmware.instrument;

/** An instrument refuses an {@link Action}, and is unchanged. The message says why, with no full stop. */
public final class ActionRefusedException extends RuntimeException {
    /** Takes the reason, which the person who asked is shown. */
    public ActionRefusedException(String message) {
        super(message);
    }
}
