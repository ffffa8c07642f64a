package pitot.board.linux.hardware;

import java.util.Map;
import pitot.firmware.instrument.Fault;
import pitot.firmware.instrument.Input;
import pitot.firmware.instrument.Output;
import pitot.firmware.instrument.Wiring;
import pitot.hal.AnalogIn;
import pitot.hal.AnalogOut;
import pitot.hal.DigitalIn;
import pitot.hal.DigitalOut;
import pitot.hal.Display;
import pitot.hal.Eeprom;
import pitot.hal.PulseOut;
import pitot.hal.RealTimeClock;

/** Simulated wiring whose pulses go to real pins as well, and whose keys can be pressed either way. */
record BoundWiring(Wiring simulated, Map<String, PulseOut> trains, Map<String, AnalogIn> keys) implements Wiring {
    @Override
    public PulseOut pulseOutput(Output output) {
        PulseOut shown = simulated.pulseOutput(output);
        PulseOut real = trains.get(output.name());
        return real == null ? shown : new Both(shown, real);
    }

    @Override
    public DigitalIn key(String name) {
        DigitalIn remote = simulated.key(name);
        AnalogIn real = keys.get(name);
        return real == null ? remote : nowNanos -> remote.read(nowNanos) || real.read(nowNanos) > 0;
    }

    @Override
    public AnalogIn input(Input input) {
        return simulated.input(input);
    }

    @Override
    public AnalogOut output(Output output) {
        return simulated.output(output);
    }

    @Override
    public DigitalOut digitalOutput(Output output) {
        return simulated.digitalOutput(output);
    }

    @Override
    public Display display() {
        return simulated.display();
    }

    @Override
    public RealTimeClock clock() {
        return simulated.clock();
    }

    @Override
    public Eeprom eeprom() {
        return simulated.eeprom();
    }

    @Override
    public boolean has(Fault fault) {
        return simulated.has(fault);
    }

    private record Both(PulseOut first, PulseOut second) implements PulseOut {
        @Override
        public void pulse(long count, long widthNanos, boolean activeHigh) {
            first.pulse(count, widthNanos, activeHigh);
            second.pulse(count, widthNanos, activeHigh);
        }

        @Override
        public void frequency(double hertz) {
            first.frequency(hertz);
            second.frequency(hertz);
        }
    }
}
