package pitot.firmware.instrument;

import java.util.Map;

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

    /** The options that make it worth watching in the demo, as text by name. */
    default Map<String, String> demoOptions() {
        return Map.of();
    }
}
