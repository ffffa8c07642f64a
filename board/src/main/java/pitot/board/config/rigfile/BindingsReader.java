package pitot.board.config.rigfile;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import pitot.board.config.Bindings;
import pitot.board.config.Chip;
import pitot.board.config.ChipType;
import pitot.board.config.InputDriver;
import pitot.board.config.InstrumentPlan;
import pitot.board.config.Pin;
import pitot.board.config.Sink;
import pitot.board.config.Source;
import pitot.board.signal.Signal;
import pitot.firmware.instrument.Input;
import pitot.firmware.instrument.Model;
import pitot.firmware.instrument.Output;
import pitot.firmware.instrument.Panel;
import pitot.firmware.instrument.Plan;

/** Reads what one instrument's inputs, outputs, keys, display and store are bound to. */
final class BindingsReader {
    private static final List<String> FEEDS = List.of("plant", "mqtt");
    private static final List<String> INPUT_KEYS = Stream.of(FEEDS, HardwareReader.SOURCES, HardwareReader.DETAILS)
            .flatMap(List::stream)
            .toList();

    private final Plan plan;
    private final HardwareReader hardware;
    private final BiFunction<Input, Entry, InputDriver> feeder;
    private final Map<List<?>, Signal> signalsRead;

    /**
     * Makes a reader for one instrument.
     *
     * @param feeder reads a binding to the plant or to MQTT
     * @param signalsRead is shared by the whole rig, so that a log which many instruments replay is loaded once
     */
    BindingsReader(
            Plan plan,
            HardwareReader hardware,
            BiFunction<Input, Entry, InputDriver> feeder,
            Map<List<?>, Signal> signalsRead) {
        this.signalsRead = signalsRead;
        this.plan = plan;
        this.hardware = hardware;
        this.feeder = feeder;
    }

    InstrumentPlan read(Entry instrument) {
        Model model = plan.model();
        Map<Input, Signal> signals = new HashMap<>();
        Map<String, Source> inputs = new HashMap<>();
        Map<Input, InputDriver> feeds = new HashMap<>();
        List<String> inputNames = model.inputs().stream().map(Input::name).toList();
        for (Entry entry : instrument.section("inputs", "input", inputNames)) {
            Input input = model.inputs().get(inputNames.indexOf(entry.key()));
            if (!entry.isMapping()) {
                signals.put(input, signal(plan.input(input), entry));
            } else if (FEEDS.stream().anyMatch(key -> entry.field(key).isPresent())) {
                feeds.put(input, feeder.apply(plan.input(input), entry));
            } else {
                inputs.put(entry.key(), hardware.source(plan.input(input), entry.allow("key", INPUT_KEYS)));
            }
        }
        Map<String, Sink> outputs = new HashMap<>();
        List<String> outputNames = model.outputs().stream().map(Output::name).toList();
        for (Entry entry : instrument.section("outputs", "output", outputNames)) {
            outputs.put(entry.key(), hardware.sink(model.outputs().get(outputNames.indexOf(entry.key())), entry));
        }
        Map<String, Pin> keys = new HashMap<>();
        List<String> keyNames = model.panel().keys().stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList();
        for (Entry entry : instrument.section("keys", "panel key", keyNames)) {
            keys.put(model.panel().keys().get(keyNames.indexOf(entry.key())), hardware.pin(entry, "gpio", false));
        }
        Chip display = instrument.field("display").map(this::display).orElse(null);
        Chip store = instrument
                .field("store")
                .map(entry -> hardware.own(entry, type -> type.capacity() > 0))
                .orElse(null);
        return new InstrumentPlan(
                plan,
                signals,
                new Bindings(Map.copyOf(inputs), Map.copyOf(outputs), Map.copyOf(keys), display, store),
                Map.copyOf(feeds));
    }

    private Signal signal(Input input, Entry entry) {
        return signalsRead.computeIfAbsent(
                List.of(input, entry.text()),
                key -> entry.reportHere(() -> Signal.parse(entry.text(), input, entry.folder())));
    }

    private Chip display(Entry entry) {
        Chip chip = hardware.own(entry, type -> type == ChipType.HD44780);
        Panel panel = plan.model().panel();
        if (panel.rows() == 0) {
            throw entry.mistake(plan.model().name() + " has no display");
        }
        if (chip.settings().get(ChipType.ROWS) < panel.rows()
                || chip.settings().get(ChipType.COLUMNS) < panel.columns()) {
            throw entry.mistake(chip + " is too small; " + plan.model().name() + " shows " + panel.rows() + " rows of "
                    + panel.columns());
        }
        return chip;
    }
}
