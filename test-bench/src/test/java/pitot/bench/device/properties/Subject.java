package pitot.bench.device.properties;

import static pitot.bench.Master.byteHex;
import static pitot.bench.Master.wordHex;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import pitot.bench.VirtualBus;
import pitot.board.rig.SimulatedWiring;
import pitot.firmware.instrument.Fault;
import pitot.firmware.instrument.Instrument;
import pitot.firmware.instrument.Model;
import pitot.firmware.modbus.Refusal;
import pitot.firmware.modbus.Register;
import pitot.firmware.modbus.RegisterMap;
import pitot.firmware.rtu.Frame;

/** One instrument of any model on a virtual bus, reached through its own declaration. */
record Subject(VirtualBus bus, String name) {
    /** Long enough for a few requests that get no reply. */
    private static final long STEP_NANOS = 2_000_000_000;

    /** A register, a coil or a coefficient. */
    record Line(RegisterMap map, Register register) {
        String name() {
            return register.name();
        }
    }

    /** Takes a model and its options, separated by spaces. */
    static Subject of(String setup) {
        List<String> words = List.of(setup.split(" "));
        String[] options = words.stream().skip(1).toArray(String[]::new);
        return new Subject(VirtualBus.with(words.get(0)).option(options).start(), words.get(0));
    }

    Instrument instrument() {
        return bus.station(name).instrument();
    }

    Model model() {
        return bus.plans().get(0).model();
    }

    SimulatedWiring wiring() {
        return bus.wiring(name);
    }

    List<Line> lines() {
        return instrument().maps().stream()
                .flatMap(map -> map.registers().stream().map(register -> new Line(map, register)))
                .toList();
    }

    /** Waits for the next step. Two subjects reach it at the same time. */
    void nextStep() {
        bus.pause(STEP_NANOS - bus.nowNanos() % STEP_NANOS);
    }

    /** Waits until so long after the start of the present step. */
    void waitUntil(int millis) {
        bus.pause(Math.max(0, millis * 1_000_000L - bus.nowNanos() % STEP_NANOS));
    }

    void clearFaults() {
        Stream.of(Fault.values()).forEach(fault -> wiring().setFault(fault, false));
    }

    void perform(String action, String... arguments) {
        bus.perform(name, action, arguments);
    }

    /** Reads a value of the first table over the line. */
    void read(Register register) {
        bus.ask(byteHex(instrument().address()) + " 03 " + wordHex(register.address()) + " "
                + wordHex(register.encoding().words()));
    }

    /** Writes over the line. The instrument may refuse. */
    void write(Line line, byte[] value) {
        Frame frame = instrument()
                .functions()
                .writeRequest(instrument().address(), line.map(), line.register(), value)
                .orElseThrow();
        byte[] bytes = new byte[frame.length()];
        frame.copyTo(bytes);
        bus.exchange(bytes);
    }

    /** Every value that it does not refuse to give, and every output, by name. */
    Map<String, Double> values() {
        Map<String, Double> values = new LinkedHashMap<>();
        for (Line line : lines()) {
            try {
                values.put(
                        line.name(),
                        line.register().encoding().decode(line.register().read()));
            } catch (Refusal refused) {
                values.put("refused-" + line.name(), (double) refused.code().code());
            }
        }
        model().outputs().forEach(output -> values.put("terminal-" + output.name(), wiring().get(output)));
        return values;
    }
}
