package pitot.board.run;

import pitot.board.config.InputDriver;
import pitot.hal.AnalogIn;

/** Where a {@link RunningRig} gets the values of the MQTT topics that it follows. */
@FunctionalInterface
public interface TopicSource {
    /** No message ever comes. */
    TopicSource NONE = topic -> nowNanos -> Double.NaN;

    /** A topic's latest value, in the base unit. Any thread may read it, and it is NaN while there is no good one. */
    AnalogIn follow(InputDriver.Topic topic);
}
