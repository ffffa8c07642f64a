package pitot.board.config;

import java.util.List;
import pitot.firmware.measure.Unit;

/** What moves an input that is neither simulated nor bound to hardware. */
public sealed interface InputDriver {
    /** A variable of the plant, in the input's usual unit. */
    record Variable(String name) implements InputDriver {}

    /**
     * An MQTT topic.
     *
     * @param field the path to a field of a JSON message; empty if the message is a number
     * @param unit the unit of the message's number
     * @param staleNanos how long a message counts
     */
    record Topic(String name, List<String> field, Unit unit, long staleNanos) implements InputDriver {}
}
