package pitot.board.rig;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import pitot.firmware.instrument.Fault;
import pitot.firmware.instrument.Input;
import pitot.firmware.instrument.Output;
import pitot.firmware.instrument.Wiring;
import pitot.hal.AnalogIn;
import pitot.hal.AnalogOut;
import pitot.hal.Eeprom;

/** Hardware that exists only in memory. Any thread may move its inputs and read its outputs. */
public final class SimulatedWiring implements Wiring {
    private final Eeprom eeprom;
    private final Map<String, Level> levels = new ConcurrentHashMap<>();
    private final Set<Fault> faults = ConcurrentHashMap.newKeySet();

    public SimulatedWiring(Eeprom eeprom) {
        this.eeprom = eeprom;
    }

    /** Sets an input, in its base unit. NaN makes its sensor fail. */
    public void set(Input input, double value) {
        level(input).write(value);
    }

    /** What the instrument last drove an output to, or NaN. */
    public double get(Output output) {
        return level(output).value;
    }

    public void setFault(Fault fault, boolean present) {
        if (present) {
            faults.add(fault);
        } else {
            faults.remove(fault);
        }
    }

    @Override
    public AnalogIn input(Input input) {
        return level(input);
    }

    @Override
    public AnalogOut output(Output output) {
        return level(output);
    }

    @Override
    public Eeprom eeprom() {
        return eeprom;
    }

    @Override
    public boolean has(Fault fault) {
        return faults.contains(fault);
    }

    private Level level(Input input) {
        return levels.computeIfAbsent(
                "in " + input.name(), key -> new Level(input.quantity().parse(input.initial())));
    }

    private Level level(Output output) {
        return levels.computeIfAbsent("out " + output.name(), key -> new Level(Double.NaN));
    }

    private static final class Level implements AnalogIn, AnalogOut {
        private volatile double value;

        Level(double value) {
            this.value = value;
        }

        @Override
        public double read(long nowNanos) {
            return value;
        }

        @Override
        public void write(double next) {
            value = next;
        }
    }
}
