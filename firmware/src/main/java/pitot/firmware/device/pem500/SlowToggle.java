package pitot.firmware.device.pem500;

import static pitot.firmware.modbus.ExceptionCode.DEVICE_BUSY;

import pitot.firmware.store.Setting;

/** A stored mode of the measuring board that takes time to change. It has three coils: state, toggle and busy. */
final class SlowToggle {
    private static final int CYCLES = 5 * Flowmeter.CYCLES_PER_SECOND;

    private final Setting<Boolean> on;
    private long cyclesLeft;

    SlowToggle(Fields fields, int number, String name) {
        on = fields.settings().flag(name, false);
        fields.flag(number, name, on::get);
        fields.command(number + 1, "toggle-" + name, this::toggle).note("takes 5 s");
        fields.flag(number + 2, "toggling-" + name, () -> cyclesLeft > 0);
        fields.onRestart(() -> cyclesLeft = 0);
    }

    boolean isOn() {
        return on.get();
    }

    void update(long cycles) {
        if (cyclesLeft > 0) {
            cyclesLeft -= cycles;
            if (cyclesLeft <= 0) {
                on.set(!on.get());
            }
        }
    }

    private void toggle() {
        if (cyclesLeft > 0) {
            throw DEVICE_BUSY.because("the last toggle is still under way");
        }
        cyclesLeft = CYCLES;
    }
}
