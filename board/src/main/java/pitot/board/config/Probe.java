package pitot.board.config;

import pitot.firmware.instrument.Input;
import pitot.firmware.instrument.Output;

/** What a plant reads from an instrument. */
public sealed interface Probe {
    /** The instrument's name. */
    String instrument();

    /** A register or a coil, by its place among the instrument's tables and its place in that table. */
    record RegisterValue(@Override String instrument, int table, int line) implements Probe {}

    /** An output's level or frequency. */
    record OutputValue(@Override String instrument, Output output) implements Probe {}

    /** How many pulses an output has given. */
    record PulseCount(@Override String instrument, Output output) implements Probe {}

    /** An input, in its usual unit. */
    record InputValue(@Override String instrument, Input input) implements Probe {}

    /** The seconds since its last request. */
    record Silence(@Override String instrument) implements Probe {}
}
