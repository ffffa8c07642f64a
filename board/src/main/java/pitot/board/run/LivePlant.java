package pitot.board.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pitot.board.config.BusPlan;
import pitot.board.config.PlantPlan;
import pitot.board.linux.hardware.Hardware;
import pitot.board.rig.SimulatedWiring;
import pitot.board.run.plant.PlantImage;
import pitot.board.run.plant.PlantSaver;
import pitot.board.run.plant.PlantThread;
import pitot.board.run.plant.RegisterSampler;
import pitot.board.run.plant.WiredPlant;
import pitot.board.state.StateFolder;
import pitot.firmware.instrument.Station;
import pitot.hal.AnalogIn;
import pitot.hal.Write;

/** The plant of a {@link RunningRig}, joined to its buses and its hardware. */
final class LivePlant implements AutoCloseable {
    private final PlantPlan plan;
    private final WiredPlant wired;
    private final PlantThread thread;
    private final List<RegisterSampler> samplers = new ArrayList<>();
    private final @Nullable PlantImage image;
    private final Consumer<String> log;
    private @Nullable PlantSaver saver;
    private LongSupplier clock = () -> 0;

    /** {@code carried} has the values at which this process's earlier plants left their persistent states. */
    LivePlant(
            PlantPlan planned,
            List<List<LiveInstrument>> instruments,
            StateFolder state,
            Map<String, Double> carried,
            Consumer<String> log) {
        this.log = log;
        image = planned.equations().persistent().isEmpty()
                ? null
                : new PlantImage(state.eeprom(PlantImage.NAME), planned.equations(), carried);
        plan = image == null ? planned : planned.withStarts(image.starts());
        Map<String, SimulatedWiring> wirings = instruments.stream()
                .flatMap(List::stream)
                .collect(Collectors.toMap(LiveInstrument::name, LiveInstrument::wiring));
        wired = new WiredPlant(plan, name -> Objects.requireNonNull(wirings.get(name)), log);
        thread = new PlantThread(wired, log);
    }

    /** Works out the values at time 0, from the instruments as they are at power-up. */
    void prepare(List<BusPlan> buses, List<List<LiveInstrument>> instruments, Hardware hardware, TopicSource topics) {
        plan.topics().forEach((name, topic) -> connect(name, topics.follow(topic)));
        plan.sensors().forEach((name, sensor) -> {
            AnalogIn input = hardware.input("the plant's " + name, sensor.source());
            connect(name, nowNanos -> sensor.unit().fromBase(input.read(nowNanos)));
        });
        for (int index = 0; index < buses.size(); index++) {
            samplers.add(wired.sampler(buses.get(index), thread::slipNanos));
            samplers.get(index).sample(LiveBus.stations(instruments.get(index)));
        }
        wired.start(buses.stream().flatMap(bus -> bus.instruments().stream()).toList(), thread::isStalled);
        plan.outputs().forEach((name, sink) -> {
            DoubleSupplier value = wired.plant().latest(name);
            hardware.follow("the plant's " + name, sink, () -> thread.isStalled() ? Double.NaN : value.getAsDouble());
        });
    }

    /** Has the buses sample its registers. Its time is the first bus's, and so that of the rig's signals. */
    void join(List<LiveBus> buses) {
        for (int index = 0; index < buses.size(); index++) {
            RegisterSampler sampler = samplers.get(index);
            List<Station> stations = LiveBus.stations(buses.get(index).instruments());
            if (!sampler.isEmpty()) {
                buses.get(index).betweenFrames(nowNanos -> sampler.poll(stations, nowNanos));
                buses.get(index).clock().afterSlice(() -> sampler.sample(stations));
            }
        }
        clock = buses.get(0)::rigNanos;
    }

    /** Says where its persistent states start, and begins to save them. Until then, it has written nothing. */
    void beginSaving(Consumer<String> startUpText) {
        if (image != null) {
            saver = new PlantSaver(image, wired.plant()::persistentValues, plan.saveNanos(), startUpText, log);
        }
    }

    /** The values that a later plant of this process goes on from. One that never began has none. */
    Map<String, Double> toCarry() {
        return saver == null ? Map.of() : wired.plant().persistentValues();
    }

    /** Has it step by itself, in real time. */
    void release() {
        thread.start(clock);
    }

    /** Leaves its steps to the caller. */
    void hold() {
        thread.stop();
    }

    /** Puts it back to time 0, while it is held. The result is the write that does the same to its stored states. */
    Write rewind() {
        thread.rewind();
        return saver == null ? Write.DURABLE : saver.saveNow();
    }

    /** The rig's time of its next step. */
    long dueNanos() {
        return wired.dueNanos() + thread.slipNanos();
    }

    /** Carries out a {@code plant:NAME=VALUE}. In real time, a signal begins at the next step, whenever that comes. */
    void set(String assignment, boolean isHeld) {
        wired.set(assignment, Path.of(""), isHeld ? clock.getAsLong() - thread.slipNanos() : wired.dueNanos());
    }

    WiredPlant wired() {
        return wired;
    }

    @Override
    public void close() {
        thread.close();
        if (saver != null) {
            saver.close();
        }
    }

    /** Sensors and topics log their own failures. */
    private void connect(String variable, AnalogIn source) {
        wired.plant().connect(variable, source, () -> true);
    }
}
