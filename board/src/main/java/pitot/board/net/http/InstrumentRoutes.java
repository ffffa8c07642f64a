package pitot.board.net.http;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.javalin.http.Context;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pitot.board.rig.SimulatedWiring;
import pitot.firmware.instrument.Input;
import pitot.firmware.instrument.Instrument;
import pitot.firmware.instrument.Model;
import pitot.firmware.instrument.Output;
import pitot.firmware.instrument.Panel;
import pitot.firmware.instrument.Silence;
import pitot.firmware.instrument.Words;
import pitot.hal.LineSettings;

/** What instruments are, and what they show. */
final class InstrumentRoutes {
    private static final int SUMMARIES_PER_TASK = 16;

    /** The {@code process} is its first input. */
    record Summary(
            String name,
            String model,
            String title,
            String bus,
            int address,
            String line,
            String protocol,
            @Nullable String hint,
            InputRoutes.@Nullable InputView process) {}

    record Detail(
            @JsonUnwrapped Summary summary,
            @Nullable RegisterView reading,
            List<InputRoutes.InputView> inputs,
            List<OutputView> outputs,
            DisplayView display,
            List<String> trims,
            List<KeyRoutes.KeyView> keys) {}

    record OutputView(
            String name,
            String kind,
            @Nullable BigDecimal value,
            String unit,
            @Nullable Long pulses,
            String meaning) {}

    record DisplayView(int columns, List<String> rows) {}

    /** The part of a summary that only the bus's thread may read. */
    record State(Registry.Slot slot, int address, LineSettings line, boolean hart, String hint, double process) {
        static State of(Registry.Slot slot) {
            Instrument instrument = slot.instrument();
            Silence outage = slot.live().station().outage();
            List<Input> inputs = slot.model().inputs();
            double process = inputs.isEmpty() ? Double.NaN : InputRoutes.read(slot, inputs.get(0));
            return new State(
                    slot,
                    instrument.address(),
                    instrument.line(),
                    instrument.hart() != null,
                    outage == null ? instrument.hint() : outage.meaning() + "; clear the fault " + Words.of(outage),
                    process);
        }

        Summary summary() {
            Model model = slot.model();
            return new Summary(
                    slot.name(),
                    model.name(),
                    model.title(),
                    slot.bus().name(),
                    address,
                    line.toString(),
                    hart ? "hart" : "modbus",
                    hint.isEmpty() ? null : hint,
                    model.inputs().isEmpty()
                            ? null
                            : InputRoutes.view(slot, model.inputs().get(0), process));
        }
    }

    private final Registry registry;
    private final KeyRoutes keys;

    InstrumentRoutes(Registry registry, KeyRoutes keys) {
        this.registry = registry;
        this.keys = keys;
    }

    void list(Context http) {
        Json.send(
                http,
                registry.buses().stream()
                        .flatMap(bus -> bus.callEach(Registry.slots(bus), SUMMARIES_PER_TASK, State::of).stream())
                        .map(State::summary)
                        .toList());
    }

    void one(Context http) {
        Json.send(http, detail(registry.slot(http)));
    }

    void outputs(Context http) {
        Json.send(http, outputs(registry.slot(http)));
    }

    void display(Context http) {
        Json.send(http, display(registry.slot(http)));
    }

    Detail detail(Registry.Slot slot) {
        return new Detail(
                slot.bus().call((bus, nowNanos) -> State.of(slot)).summary(),
                RegisterTables.of(slot)
                        .reading(slot.model().inputs())
                        .map(line -> RegisterRoutes.read(slot, line))
                        .orElse(null),
                InputRoutes.views(slot, slot.model().inputs()),
                outputs(slot),
                display(slot),
                slot.bus().call((bus, nowNanos) -> slot.live().station().trims()),
                keys.views(slot));
    }

    static List<OutputView> outputs(Registry.Slot slot) {
        SimulatedWiring wiring = slot.live().wiring();
        return slot.model().outputs().stream()
                .map(output -> new OutputView(
                        output.name(),
                        Words.of(output.kind()),
                        Json.number(wiring.get(output)),
                        output.unit(),
                        output.kind() == Output.Kind.PULSE ? wiring.pulses(output) : null,
                        output.meaning()))
                .toList();
    }

    static DisplayView display(Registry.Slot slot) {
        Panel panel = slot.model().panel();
        List<String> rows = slot.live().wiring().rows();
        return new DisplayView(panel.columns(), rows.isEmpty() ? Collections.nCopies(panel.rows(), "") : rows);
    }
}
