package pitot.board.run.plant;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import pitot.board.files.IoErrors;
import pitot.board.plant.Equations;
import pitot.board.state.Store;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.modbus.Numbers;
import pitot.firmware.store.ImageRefusedException;
import pitot.firmware.store.Memory;
import pitot.firmware.store.Setting;
import pitot.firmware.store.Settings;
import pitot.hal.Write;

/** The stored values of a plant's persistent states, by name, in the format of an instrument's image. */
public final class PlantImage {
    /** Its name in the state folder, and the model that its records name. No instrument's name has a dot. */
    public static final String NAME = "plant.states";

    private static final int MAX_LISTED = 10;
    private static final long WRITE_POLL_NANOS = 1_000_000;

    private final Store store;
    private final Memory memory;
    private final Map<String, Setting<Double>> settings = new LinkedHashMap<>();
    private final Map<String, Double> starts = new LinkedHashMap<>();
    private final Map<String, Double> fresh = new LinkedHashMap<>();
    private final Map<String, Double> restored = new LinkedHashMap<>();
    private final List<String> remarks = new ArrayList<>();

    /**
     * Reads the image, and writes nothing.
     *
     * @param carried the values at which an earlier plant of this process stopped. They win over the image, whose last
     *     save may have failed, and over {@code --set}, which has been applied once already
     * @throws ConfigurationException if the image is not a plant's, has a newer format, or holds what is no number
     */
    public PlantImage(Store store, Equations equations, Map<String, Double> carried) {
        this.store = store;
        memory = new Memory(store, NAME);
        try {
            Settings group = memory.growingSettings(NAME, 0);
            for (String state : equations.persistent()) {
                settings.put(state, group.number(state, equations.start(state)).only(Double::isFinite));
            }
        } catch (ImageRefusedException refused) {
            throw new ConfigurationException(
                    store.place() + " " + refused.getMessage() + "; move it away, or give another folder with --state");
        }
        settings.forEach((state, stored) -> {
            Double last = carried.get(state);
            if (last != null) {
                restore(state, last, equations);
            } else if (!stored.isStored()) {
                fresh.put(state, equations.start(state));
            } else if (equations.isStartMoved(state)) {
                remarks.add("--set starts " + state + " at " + exact(equations.start(state))
                        + ", in place of the stored " + exact(stored.get()));
            } else {
                restore(state, stored.get(), equations);
            }
        });
    }

    /** Whether a state can go on from this text. */
    public static boolean isValue(String text) {
        try {
            return Double.isFinite(Double.parseDouble(text));
        } catch (NumberFormatException noNumber) {
            return false;
        }
    }

    /** Where the states start that go on from an earlier value. */
    public Map<String, Double> starts() {
        return starts;
    }

    /** Copies a damaged image aside. Call it before the first save, which writes over the damage. */
    void keepIfDamaged(Consumer<String> startUpText) {
        if (memory.isDamaged()) {
            try {
                startUpText.accept("the plant's image is damaged and has been kept as " + store.keepAside()
                        + "; its stored values are lost, and --set plant:NAME=VALUE puts one back");
            } catch (IOException failure) {
                throw new ConfigurationException(store.place() + " is damaged and cannot be copied aside ("
                        + IoErrors.of(failure) + "); make room, or move it away");
            }
        }
    }

    /** Says where each state starts, and why. */
    void describe(Consumer<String> startUpText) {
        if (!restored.isEmpty()) {
            startUpText.accept("plant: goes on from the stored " + list(restored) + "; to start again, stop pitot and "
                    + store.howToReset() + ", or use --set plant:NAME=VALUE");
        }
        remarks.forEach(remark -> startUpText.accept("plant: " + remark));
        if (!fresh.isEmpty()) {
            startUpText.accept(
                    "plant: starts with " + list(fresh) + ", since " + store.place() + " has no earlier value");
        }
    }

    /** Stores the values if any has changed, and waits for the outcome. One thread at a time may call it. */
    Write save(Map<String, Double> values) {
        settings.forEach((state, stored) -> stored.set(values.getOrDefault(state, stored.get())));
        memory.commit();
        while (memory.poll()) {
            LockSupport.parkNanos(WRITE_POLL_NANOS);
        }
        return memory.nextFailure().map(Write::failed).orElse(Write.DURABLE);
    }

    /** As in {@code energy=12.5, hours=3}, with every digit, so that {@code --set} can put a value back. */
    static String list(Map<String, Double> values) {
        return values.entrySet().stream()
                        .limit(MAX_LISTED)
                        .map(each -> each.getKey() + "=" + exact(each.getValue()))
                        .collect(Collectors.joining(", "))
                + (values.size() > MAX_LISTED ? " and " + (values.size() - MAX_LISTED) + " more" : "");
    }

    private void restore(String state, double value, Equations equations) {
        double start = equations.limited(state, value);
        starts.put(state, start);
        if (start == value) {
            restored.put(state, value);
        } else {
            remarks.add("the stored " + state + "=" + exact(value) + " no longer fits, so it starts at its "
                    + (value < start ? "min" : "max") + " of " + exact(start));
        }
    }

    private static String exact(double value) {
        return Numbers.show(BigDecimal.valueOf(value));
    }
}
