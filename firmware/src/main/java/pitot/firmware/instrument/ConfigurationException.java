package pitot.firmware.instrument;

/** What was asked for cannot be set up. The message is one sentence, with the cause and the mend, and no full stop. */
public final class ConfigurationException extends RuntimeException {
    /** Takes the sentence that the user is shown. */
    public ConfigurationException(String message) {
        super(message);
    }
}
