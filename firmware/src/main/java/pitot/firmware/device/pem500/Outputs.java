package pitot.firmware.device.pem500;

import static pitot.firmware.device.pem500.Fields.Type.WHOLE;

import java.util.function.BooleanSupplier;
import pitot.firmware.instrument.Wiring;

/** The terminals: the loop, the pulse and status outputs and the binary input, and the dosing behind them. */
final class Outputs {
    /** How often a contact or a key is read while it is in use. */
    private static final long SCAN_NANOS = 20_000_000;

    private final Conditions conditions;
    private final BinaryInput input;
    private final StatusOutput first;
    private final StatusOutput second;

    Outputs(Wiring wiring, Fields fields, Conditions conditions, BinaryInput input) {
        this.conditions = conditions;
        this.input = input;
        BooleanSupplier testing = fields.test(1056, "output-test");
        first = new StatusOutput(wiring, fields, 0, conditions, testing);
        second = new StatusOutput(wiring, fields, 1, conditions, testing);
        fields.reading(5034, "output-states", WHOLE, () -> Status.when(first.isOn(), 1) | Status.when(second.isOn(), 2))
                .note("bit 0 is output 1");
        fields.reading(5654, "dosing-flags", WHOLE, this::dosingFlags)
                .note("bits 0-3, and 4-7: ready, started, stopped, output on");
    }

    void count(double cubicMetres) {
        conditions.pulses().count(cubicMetres);
        conditions.dosing().count(cubicMetres);
    }

    /** Reads the contacts, drives every output, and returns when to call again. */
    long drive(boolean newCycle, long nowNanos) {
        Dosing dosing = conditions.dosing();
        input.scan(nowNanos);
        dosing.scan(nowNanos);
        conditions.alarms().check();
        conditions.loop().drive();
        long dueNanos = conditions.pulses().drive(newCycle, nowNanos);
        boolean valveMoved = first.drive(nowNanos) && first.isValve();
        valveMoved |= second.drive(nowNanos) && second.isValve();
        dueNanos = Math.min(dueNanos, Math.min(first.dueNanos(), second.dueNanos()));
        if (dosing.isEnabled()) {
            if (valveMoved) {
                // The flow that was sampled no longer holds. The filters wait for the next cycle.
                conditions.measurement().sample(0, nowNanos);
            }
            dueNanos =
                    Math.min(dueNanos, dosing.dueNanos(conditions.measurement().flow(), nowNanos));
        }
        return input.isInUse() || dosing.usesKey() ? Math.min(dueNanos, nowNanos + SCAN_NANOS) : dueNanos;
    }

    private int dosingFlags() {
        Dosing dosing = conditions.dosing();
        return Status.when(
                dosing.isEnabled(),
                dosing.flags() | Status.when(first.isOn(), 1 << 3) | Status.when(second.isOn(), 1 << 7));
    }
}
