package pitot.firmware.instrument;

/** A kind of device. Personalities are found through {@link java.util.ServiceLoader}. */
public interface Personality {
    /** What the model is, and what it is wired to. */
    Model model();

    /**
     * Powers up one device.
     *
     * @throws ConfigurationException if its options do not go together
     */
    Instrument create(Context context);
}
