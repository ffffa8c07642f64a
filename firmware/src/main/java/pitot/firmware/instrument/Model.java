package pitot.firmware.instrument;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import pitot.hal.LineSettings;

/**
 * What is known of a model before any device is built.
 *
 * <pre>{@code
 * Model.of("tank", "Tank level gauge").withWire(Wire.of(1, "9600-8E1")).withInputs(List.of(LEVEL))
 * }</pre>
 *
 * @param name how the command line and, as a rule, the EEPROM image name it; it never changes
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

    /** Copies the lists, and refuses a part that is null. */
    public Model {
        Objects.requireNonNull(name, "a model's name is null");
        Objects.requireNonNull(title, "a model's title is null");
        Objects.requireNonNull(wire, "a model's wire is null");
        Objects.requireNonNull(panel, "a model's panel is null");
        inputs = List.copyOf(inputs);
        outputs = List.copyOf(outputs);
        options = List.copyOf(options);
    }

    /** A model that is wired to nothing, at address 1 and the standard's default of 19200-8E1. */
    public static Model of(String name, String title) {
        return new Model(name, title, Wire.of(1, "19200-8E1"), List.of(), List.of(), List.of(), Panel.NONE);
    }

    /** A copy of the model with these addresses and line settings. */
    public Model withWire(Wire given) {
        return new Model(name, title, given, inputs, outputs, options, panel);
    }

    /** A copy of the model with these inputs. */
    public Model withInputs(List<Input> given) {
        return new Model(name, title, wire, given, outputs, options, panel);
    }

    /** A copy of the model with these outputs. */
    public Model withOutputs(List<Output> given) {
        return new Model(name, title, wire, inputs, given, options, panel);
    }

    /** A copy of the model with these factory options. */
    public Model withOptions(List<Option<?>> given) {
        return new Model(name, title, wire, inputs, outputs, given, panel);
    }

    /** A copy of the model with this display and these keys. */
    public Model withPanel(Panel given) {
        return new Model(name, title, wire, inputs, outputs, options, given);
    }

    /**
     * The addresses and line settings that a model can have.
     *
     * @param address the factory address
     * @param line the factory line settings
     * @param speeds the speeds that it can have, or an empty list for any speed
     */
    public record Wire(
            int address, int maxAddress, LineSettings line, List<Integer> speeds, List<LineSettings.Format> formats) {
        private static final int MAX_STANDARD_ADDRESS = 247;
        private static final List<Integer> USUAL_SPEEDS =
                List.of(1200, 2400, 4800, 9600, 19_200, 38_400, 57_600, 115_200);
        private static final List<LineSettings.Format> USUAL_FORMATS =
                List.of(LineSettings.Format.N1, LineSettings.Format.N2, LineSettings.Format.O1, LineSettings.Format.E1);

        /** Copies the lists. */
        public Wire {
            Objects.requireNonNull(line, "a model's line is null");
            speeds = List.copyOf(speeds);
            formats = List.copyOf(formats);
        }

        /**
         * A factory address, and factory line settings such as {@code 9600-8E1}. It can also have any address up to
         * 247, the usual speeds from 1200 to 115200 baud, and the formats 8N1, 8N2, 8O1 and 8E1.
         */
        public static Wire of(int address, String line) {
            LineSettings factory = LineSettings.parse(line);
            List<Integer> speeds = Stream.concat(USUAL_SPEEDS.stream(), Stream.of(factory.baud()))
                    .distinct()
                    .sorted()
                    .toList();
            List<LineSettings.Format> formats = Stream.concat(USUAL_FORMATS.stream(), Stream.of(factory.format()))
                    .distinct()
                    .toList();
            return new Wire(address, MAX_STANDARD_ADDRESS, factory, speeds, formats);
        }

        /** A copy with addresses up to this one. */
        public Wire withMaxAddress(int highest) {
            return new Wire(address, highest, line, speeds, formats);
        }

        /** A copy with only these speeds and formats. */
        public Wire withLines(List<Integer> bauds, List<LineSettings.Format> characterFormats) {
            return new Wire(address, maxAddress, line, bauds, characterFormats);
        }

        /** A copy with no line settings but the factory's. */
        public Wire withFixedLine() {
            return withLines(List.of(line.baud()), List.of(line.format()));
        }

        /** Whether the model can have these line settings. */
        public boolean supports(LineSettings candidate) {
            return (speeds.isEmpty() || speeds.contains(candidate.baud())) && formats.contains(candidate.format());
        }

        /** As in {@code 4800 or 9600 baud, with 8N2 or 8E1}. */
        public String lines() {
            return (speeds.isEmpty() ? "any speed" : Words.either(speeds) + " baud") + ", with "
                    + Words.either(formats);
        }
    }
}
