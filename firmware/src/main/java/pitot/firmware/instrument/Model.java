package pitot.firmware.instrument;

import java.util.List;
import pitot.hal.LineSettings;

/**
 * What is known of a model before any device is built.
 *
 * @param name how the command line and the EEPROM image name it; it never changes
 * @param title what it is, in a few words
 */
public record Model(
        String name,
        String title,
        Wire wire,
        List<Input> inputs,
        List<Output> outputs,
        List<Option<?>> options,
        Panel panel) {

    /** A model with no display and no keys. */
    public Model(
            String name, String title, Wire wire, List<Input> inputs, List<Output> outputs, List<Option<?>> options) {
        this(name, title, wire, inputs, outputs, options, Panel.NONE);
    }

    /**
     * The addresses and line settings that a model can have.
     *
     * @param address the factory's
     * @param line the factory's
     */
    public record Wire(
            int address, int maxAddress, LineSettings line, List<Integer> speeds, List<LineSettings.Format> formats) {
        public boolean supports(LineSettings candidate) {
            return speeds.contains(candidate.baud()) && formats.contains(candidate.format());
        }

        /** As in {@code 4800 or 9600 baud, with 8N2 or 8E1}. */
        public String lines() {
            return Words.either(speeds) + " baud, with " + Words.either(formats);
        }
    }
}
