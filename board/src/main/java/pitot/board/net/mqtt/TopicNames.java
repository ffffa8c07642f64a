package pitot.board.net.mqtt;

import java.util.Locale;
import java.util.regex.Pattern;
import pitot.firmware.instrument.Output;
import pitot.firmware.modbus.Register;
import pitot.firmware.modbus.RegisterMap;

/** The topics that a rig publishes. */
record TopicNames(String prefix) {
    /** What would be a wildcard or another level, and what a broker or the client refuses. */
    private static final Pattern UNFIT = Pattern.compile("[/+#\\p{C}\\x{FDD0}-\\x{10FFFF}]");

    /** A name is unique only in its table, which goes by the first word of its title. */
    String register(String instrument, RegisterMap map, Register register) {
        String table = map.title().split(" ", 2)[0].toLowerCase(Locale.ROOT);
        return join(instrument, table.equals("holding") ? "registers" : table, register.name());
    }

    String output(String instrument, Output output) {
        return join(instrument, "outputs", output.name());
    }

    String pulses(String instrument, Output output) {
        return join(instrument, "pulses", output.name());
    }

    String variable(String name) {
        return join("plant", name);
    }

    private String join(String... levels) {
        StringBuilder topic = new StringBuilder(prefix);
        for (String level : levels) {
            topic.append('/').append(UNFIT.matcher(level).replaceAll("_"));
        }
        return topic.toString();
    }
}
