package pitot.firmware.device.pem500;

import static pitot.firmware.device.pem500.Fields.Type.WHOLE;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import pitot.firmware.instrument.Wiring;
import pitot.hal.DigitalIn;

/** The contact that erases the user's counters, or reloads a batch. It acts once each time it has closed. */
final class BinaryInput {
    private enum Mode {
        RESET,
        DOSING
    }

    private final DigitalIn contact;
    private final Totalizers totals;
    private final Dosing dosing;
    private final EventLog events;
    private final Parameter enabled;
    private final Supplier<Mode> mode;
    private final Parameter delaySeconds;
    private final BooleanSupplier testing;
    private final Delay delay = new Delay();
    private boolean closed;

    /** A contact that is closed at power-up must open before it can act. */
    private boolean armed;

    BinaryInput(Wiring wiring, Fields fields, Totalizers totals, Dosing dosing, EventLog events) {
        this.totals = totals;
        this.dosing = dosing;
        this.events = events;
        contact = wiring.contact(Pem500.BINARY_INPUT);
        enabled = fields.onOff(1008, "binary-input", false);
        fields.reading(5032, "input-state", WHOLE, () -> closed ? 1 : 0);
        mode = fields.choice(5360, "input-mode", Mode.RESET);
        delaySeconds = fields.stored(5362, "input-delay", WHOLE, 0, Limits.whole(0, 3600))
                .unit("s");
        fields.reading(5718, "test-input-state", WHOLE, () -> closed ? 1 : 0);
        testing = fields.test(1058, "input-test");
        fields.onRestart(() -> armed = false);
    }

    void scan(long nowNanos) {
        closed = contact.read(nowNanos);
        armed |= !closed;
        if (delay.follow(closed, delaySeconds.get(), nowNanos) && armed) {
            armed = false;
            if (enabled.isOn() && !isTesting()) {
                act();
            }
        }
    }

    boolean isInUse() {
        return enabled.isOn() || isTesting();
    }

    boolean isTesting() {
        return testing.getAsBoolean();
    }

    boolean isClosed() {
        return closed;
    }

    private void act() {
        if (mode.get() == Mode.DOSING) {
            dosing.inputClosed();
        } else {
            totals.eraseUserVolumes();
            totals.eraseUserTime();
            events.log(Event.ERASED_BY_INPUT);
        }
    }
}
