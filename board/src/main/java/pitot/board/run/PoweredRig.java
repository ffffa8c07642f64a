package pitot.board.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pitot.board.config.BusPlan;
import pitot.board.config.InputDriver;
import pitot.board.config.InstrumentPlan;
import pitot.board.config.RigPlan;
import pitot.board.linux.hardware.Hardware;
import pitot.board.state.StateFolder;
import pitot.firmware.instrument.ConfigurationException;

/**
 * A rig's instruments and its plant at time 0, on no port yet. Nothing has been written.
 *
 * @param instruments those of each bus
 */
record PoweredRig(
        List<List<LiveInstrument>> instruments, @Nullable LivePlant plant, RigCalendar calendar) {
    /**
     * Throws a {@link ConfigurationException} if an instrument or the plant cannot start.
     *
     * @param carried the values at which this process's earlier plants left their persistent states
     */
    static PoweredRig of(
            RigPlan plan,
            StateFolder state,
            Map<String, Double> carried,
            Hardware hardware,
            TopicSource topics,
            Consumer<String> log) {
        RigCalendar calendar = new RigCalendar();
        List<List<LiveInstrument>> instruments = plan.buses().stream()
                .map(bus -> powerUp(bus, state, hardware, calendar))
                .toList();
        instruments.forEach(onBus -> onBus.forEach(instrument -> follow(instrument, topics)));
        LivePlant plant = plan.plant() == null ? null : new LivePlant(plan.plant(), instruments, state, carried, log);
        try {
            if (plant != null) {
                plant.prepare(plan.buses(), instruments, hardware, topics);
            }
            List<List<LiveInstrument>> fed = instruments.stream()
                    .map(onBus ->
                            onBus.stream().map(PoweredRig::withFirstValues).toList())
                    .toList();
            return new PoweredRig(fed, plant, calendar);
        } catch (RuntimeException failure) {
            new PoweredRig(instruments, plant, calendar).close();
            throw failure;
        }
    }

    /** Frees the plant's FMUs. */
    void close() {
        if (plant != null) {
            plant.close();
        }
    }

    private static List<LiveInstrument> powerUp(
            BusPlan bus, StateFolder state, Hardware hardware, RigCalendar calendar) {
        Map<Integer, LiveInstrument> byAddress = new LinkedHashMap<>();
        for (InstrumentPlan plan : bus.instruments()) {
            LiveInstrument next = LiveInstrument.powerUp(plan, bus.port().replyMode(), state, hardware, calendar);
            LiveInstrument other = byAddress.putIfAbsent(next.address(), next);
            if (other != null) {
                LiveInstrument moved = next.address() == plan.plan().address() ? other : next;
                throw new ConfigurationException("two instruments, " + other.name() + " and " + next.name()
                        + ", are at address " + next.address() + ", which " + moved.name() + " has stored; "
                        + moved.store().howToReset() + " to reset it, or move the other");
            }
        }
        return List.copyOf(byAddress.values());
    }

    /** Has an instrument's inputs follow their topics. */
    private static void follow(LiveInstrument instrument, TopicSource topics) {
        instrument.plan().feeds().forEach((input, driver) -> {
            if (driver instanceof InputDriver.Topic topic) {
                instrument.wiring().set(input, topics.follow(topic));
            }
        });
    }

    /**
     * The plant starts from the registers, and an instrument takes its first sample at power-up. So one that is fed is
     * powered up a second time, once its inputs have their first values.
     */
    private static LiveInstrument withFirstValues(LiveInstrument instrument) {
        return instrument.plan().feeds().isEmpty() ? instrument : instrument.powerUpAgain(wiring -> wiring);
    }
}
