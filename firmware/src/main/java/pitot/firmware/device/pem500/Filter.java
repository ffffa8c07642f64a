package pitot.firmware.device.pem500;

import static pitot.firmware.device.pem500.Fields.Type.WHOLE;

import java.util.function.Supplier;
import pitot.firmware.measure.Damping;

/** The flow as one of its four users sees it: the display, the loop, the frequency output or Modbus. */
final class Filter {
    private static final int MAX_SECONDS = 60;

    private enum Kind {
        AVERAGE,
        DAMPING
    }

    private final Measurement measurement;
    private final Supplier<Kind> kind;
    private final Parameter seconds;
    private final History history = new History(MAX_SECONDS * Flowmeter.CYCLES_PER_SECOND);
    private final Damping damping = new Damping();
    private double filtered;

    Filter(Fields fields, int number, String user, Measurement measurement) {
        this.measurement = measurement;
        kind = fields.choice(number, user + "-filter", Kind.AVERAGE);
        seconds = fields.stored(number + 2, user + "-filter-time", WHOLE, 0, Limits.whole(0, MAX_SECONDS))
                .unit("s")
                .note("0 is off");
        fields.onRestart(this::clear);
    }

    /** Takes the flow, which has held for so many cycles. With none, it only applies new settings. */
    void update(long cycles) {
        if (measurement.isInterrupted()) {
            clear();
            return;
        }
        double flow = measurement.flow();
        for (long cycle = Math.min(cycles, MAX_SECONDS * Flowmeter.CYCLES_PER_SECOND); cycle > 0; cycle--) {
            history.add(flow);
        }
        if (!history.isEmpty()) {
            int time = seconds();
            damping.update(history.get(0), (double) cycles / Flowmeter.CYCLES_PER_SECOND, time);
            filtered = time == 0 || isDamping() ? damping.value() : history.mean(time * Flowmeter.CYCLES_PER_SECOND);
        }
    }

    double flow() {
        return seconds.isOn() && !history.isEmpty() ? measurement.cutOff(filtered) : measurement.flow();
    }

    double velocity() {
        return measurement.velocityOf(flow());
    }

    boolean isDamping() {
        return kind.get() == Kind.DAMPING;
    }

    int seconds() {
        return seconds.whole();
    }

    private void clear() {
        history.clear();
        damping.clear();
    }
}
