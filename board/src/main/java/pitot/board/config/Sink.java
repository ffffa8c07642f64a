package pitot.board.config;

/** Where a real output goes. */
public sealed interface Sink {
    /** A DAC, with the scaling from the output's unit to volts. */
    record Dac(Chip chip, Scaling scaling) implements Sink {}

    /** A pin that software switches. */
    record Gpio(Pin pin) implements Sink {}

    /** A pin of the PWM unit, which makes a frequency by itself. */
    record Pwm(Pin pin) implements Sink {
        /** The GPIO of channel 0 on every Pi. Channel 1 has the next. */
        public static final int FIRST_PIN = 12;
    }
}
