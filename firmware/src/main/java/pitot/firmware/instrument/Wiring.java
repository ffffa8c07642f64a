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
    AnalogIn input(Input input);

    /** An input that is a {@link Input#contact}. */
    default DigitalIn contact(Input input) {
        AnalogIn level = input(input);
        return nowNanos -> level.read(nowNanos) >= 0.5;
    }

    AnalogOut output(Output output);

    DigitalOut digitalOutput(Output output);

    PulseOut pulseOutput(Output output);

    Display display();

    /** One of the {@link Panel}'s keys. */
    DigitalIn key(String name);

    RealTimeClock clock();

    Eeprom eeprom();

    /** Whether the hardware's self-test finds this fault now. */
    boolean has(Fault fault);
}
