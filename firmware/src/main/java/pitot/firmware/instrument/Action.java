package pitot.firmware.instrument;

import java.util.List;
import pitot.hal.Write;

/**
 * Something that a person does to an instrument other than over the line: a calibration, a lock, a factory reset.
 * Like a request, it stores all that it sets or nothing.
 */
public record Action(String name, String meaning, List<Option<?>> parameters, Performer performer) {
    /** Carries an action out. */
    @FunctionalInterface
    public interface Performer {
        /**
         * Returns what came of it, in a few words.
         *
         * @throws ActionRefusedException if the device would refuse
         */
        String perform(Options arguments, long nowNanos);
    }

    /**
     * An action that was carried out.
     *
     * @param write pending until what it stored is durable
     */
    public record Outcome(String message, Write write) {}
}
