package pitot.firmware.device.pem500;

import static pitot.firmware.device.pem500.Fields.Type.REAL;
import static pitot.firmware.device.pem500.Fields.Type.WHOLE;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import pitot.firmware.device.pem500.Conditions.Mode;
import pitot.firmware.instrument.Wiring;
import pitot.hal.DigitalOut;

/** One of the two binary outputs. */
final class StatusOutput {
    private final int index;
    private final DigitalOut output;
    private final Conditions conditions;
    private final BooleanSupplier testing;
    private final Parameter enabled;
    private final Supplier<Mode> mode;
    private final Parameter limit;
    private final Parameter delaySeconds;
    private final Supplier<Polarity> polarity;
    private final Parameter testLevel;
    private final Delay delay = new Delay();
    private boolean on;

    /** The index is 0 for output 1. */
    StatusOutput(Wiring wiring, Fields fields, int index, Conditions conditions, BooleanSupplier testing) {
        this.index = index;
        this.conditions = conditions;
        this.testing = testing;
        String name = Pem500.STATUS_OUTPUTS.get(index).name();
        int offset = 2 * index;
        output = wiring.digitalOutput(Pem500.STATUS_OUTPUTS.get(index));
        output.write(false);
        enabled = fields.onOff(1006 + index, name, true);
        mode = fields.choice(5330 + offset, name + "-mode", index == 0 ? Mode.EMPTY_PIPE : Mode.ERRORS);
        limit = fields.stored(5334 + offset, name + "-value", REAL, 0, Limits.AMOUNT)
                .unit("m3/h, m3");
        delaySeconds = fields.stored(5338 + offset, name + "-delay", WHOLE, 0, Limits.whole(0, 3600))
                .unit("s");
        polarity = fields.choice(5342 + offset, name + "-polarity", Polarity.POSITIVE);
        testLevel = fields.temporary(5714 + offset, "test-" + name, WHOLE, 0, Limits.whole(0, 1));
        fields.onRestart(delay::clear);
    }

    /** Returns whether it switched. */
    boolean drive(long nowNanos) {
        Mode signalled = mode.get();
        boolean present = enabled.isOn() && conditions.holds(signalled, limit.get(), index);
        boolean active = delay.follow(present, signalled == Mode.PULSE_DIRECTION ? 0 : delaySeconds.get(), nowNanos);
        boolean next = enabled.isOn()
                && (testing.getAsBoolean() ? testLevel.isOn() : active == (polarity.get() == Polarity.POSITIVE));
        if (next == on) {
            return false;
        }
        on = next;
        output.write(on);
        return true;
    }

    /** When its delay ends. */
    long dueNanos() {
        return delay.dueNanos();
    }

    boolean isValve() {
        return mode.get() == Mode.DOSING;
    }

    boolean isOn() {
        return on;
    }
}
