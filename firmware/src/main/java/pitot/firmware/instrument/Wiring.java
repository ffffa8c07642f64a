package pitot.firmware.instrument;

import pitot.hal.AnalogIn;
import pitot.hal.AnalogOut;
import pitot.hal.DigitalIn;
import pitot.hal.DigitalOut;
import pitot.hal.Display;
import pitot.hal.Eeprom;
import pitot.hal.PulseOut;
import pitot.hal.RealTimeClock;

/** The hardware behind one instrument, real or simulated. An instrument asks for each part once, at power-up. */
public interface Wiring {
    /** One of the model's inputs, in the base unit of its quantity. */
    AnalogIn input(Input input);

    /** An input that is a {@link Input#contact}. */
    default DigitalIn contact(Input input) {
        AnalogIn level = input(input);
        return nowNanos -> level.read(nowNanos) >= 0.5;
    }

    /** An output of the kind {@link Output.Kind#ANALOG}. */
    AnalogOut output(Output output);

    /** An output of the kind {@link Output.Kind#DIGITAL}. */
    DigitalOut digitalOutput(Output output);

    /** An output of the kind {@link Output.Kind#PULSE}. */
    PulseOut pulseOutput(Output output);

    /** The {@link Panel}'s display. */
    Display display();

    /** One of the {@link Panel}'s keys. */
    DigitalIn key(String name);

    /** The calendar's time, for a device that keeps a date. */
    RealTimeClock clock();

    /** The raw EEPROM. An instrument uses {@link Context#memory} instead. */
    Eeprom eeprom();

    /** Whether the hardware's self-test finds this fault now. */
    boolean has(Fault fault);
}
