package pitot.firmware.device.pem500;

import static pitot.firmware.device.pem500.Fields.Type.REAL;

import java.util.function.Supplier;
import pitot.firmware.instrument.Wiring;
import pitot.firmware.rtu.Timing;
import pitot.hal.DigitalIn;

/**
 * Two dosing channels. Independent, each doses its own volume. Dependent, channel 1 doses V1 and channel 2 is its
 * coarse valve, which closes after V3.
 */
final class Dosing {
    private enum Mode {
        INDEPENDENT,
        DEPENDENT
    }

    private enum Control {
        INPUT,
        KEY,
        MODBUS
    }

    private final DigitalIn key;
    private final Parameter enabled;
    private final Supplier<Mode> mode;
    private final Supplier<Control> control;
    private final Parameter volume1;
    private final Parameter volume2;
    private final Parameter volume3;
    private final Batch first;
    private final Batch second;
    private boolean keyWasDown;

    Dosing(Wiring wiring, Fields fields) {
        key = wiring.key(Pem500.DOSE_KEY);
        mode = fields.choice(5656, "dosing-mode", Mode.INDEPENDENT);
        control = fields.choice(5658, "dosing-control", Control.MODBUS);
        volume1 = fields.stored(5660, "dosing-v1", REAL, 0, Limits.SIGNED_AMOUNT)
                .unit("m3")
                .note("channel 1");
        volume2 = fields.stored(5662, "dosing-v2", REAL, 0, Limits.SIGNED_AMOUNT)
                .unit("m3")
                .note("channel 2, independent");
        volume3 = fields.stored(5664, "dosing-v3", REAL, 0, Limits.SIGNED_AMOUNT)
                .unit("m3")
                .note("channel 2, dependent");
        first = new Batch(fields.stored(5666, "dosing-dp1", REAL, 0, Limits.SIGNED_AMOUNT)
                .unit("m3")
                .note("closes early by this"));
        second = new Batch(fields.stored(5668, "dosing-dp2", REAL, 0, Limits.SIGNED_AMOUNT)
                .unit("m3")
                .note("closes early by this"));
        fields.reading(5650, "dosing-counter-1", REAL, first::counter).unit("m3");
        fields.reading(5652, "dosing-counter-2", REAL, second::counter).unit("m3");
        enabled = fields.onOff(1037, "dosing", false);
        fields.command(1038, "start-dosing", fromModbus(this::start)).note("once reloaded");
        fields.command(1039, "stop-dosing", this::pause);
        fields.command(1040, "reload-dosing", fromModbus(this::reload));
        fields.onRestart(this::clear);
    }

    void count(double cubicMetres) {
        first.count(cubicMetres);
        second.count(cubicMetres);
        if (first.isDone() && mode.get() == Mode.DEPENDENT) {
            second.finish();
        }
    }

    void scan(long nowNanos) {
        if (!enabled.isOn()) {
            clear();
        }
        boolean down = usesKey() && key.read(nowNanos);
        if (down && !keyWasDown) {
            keyPressed();
        }
        keyWasDown = down;
    }

    /** When a valve must next close at this flow, so that it need not wait for a cycle. */
    long dueNanos(double flow, long nowNanos) {
        double nanos = Math.min(first.hoursLeft(flow), second.hoursLeft(flow)) * Flowmeter.HOUR_NANOS;
        return nanos > Flowmeter.CYCLE_NANOS ? Timing.NEVER : nowNanos + Math.max(0, (long) nanos) + 1;
    }

    void inputClosed() {
        if (enabled.isOn()) {
            reload();
            if (control.get() == Control.INPUT) {
                start();
            }
        }
    }

    /** Register 5654, without the bits of the outputs. */
    int flags() {
        return first.flags() | second.flags() << 4;
    }

    boolean isEnabled() {
        return enabled.isOn();
    }

    boolean usesKey() {
        return enabled.isOn() && control.get() == Control.KEY;
    }

    /** Whether a channel, 0 or 1, wants its valve open. */
    boolean isOpen(int channel) {
        return (channel == 0 ? first : second).isOpen();
    }

    private void keyPressed() {
        if (first.isOpen() || second.isOpen()) {
            pause();
        } else {
            if (!first.canStart() && !second.canStart()) {
                reload();
            }
            start();
        }
    }

    private Runnable fromModbus(Runnable command) {
        return () -> {
            if (isEnabled() && control.get() == Control.MODBUS) {
                command.run();
            }
        };
    }

    private void reload() {
        first.load(volume1.get());
        second.load((mode.get() == Mode.DEPENDENT ? volume3 : volume2).get());
    }

    private void start() {
        first.start();
        second.start();
        count(0);
    }

    private void pause() {
        first.pause();
        second.pause();
    }

    private void clear() {
        first.clear();
        second.clear();
    }
}
