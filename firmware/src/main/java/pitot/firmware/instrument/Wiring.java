package pitot.firmware.instrument;

import pitot.hal.AnalogIn;
import pitot.hal.AnalogOut;
import pitot.hal.Eeprom;

/** The hardware behind one instrument, real or simulated. */
public interface Wiring {
    AnalogIn input(Input input);

    AnalogOut output(Output output);

    Eeprom eeprom();

    /** Whether the hardware's self-test finds this fault now. */
    boolean has(Fault fault);
}
