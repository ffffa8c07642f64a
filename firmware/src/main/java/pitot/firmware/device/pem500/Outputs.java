package pitot.firmware.device.pem500;

import static pitot.firmware.device.pem500.Fields.Type.WHOLE;

import java.util.function.BooleanSupplier;
import pitot.firmware.instrument.Wiring;

/** The terminals: the loop, the pulse and status outputs and the binary input, and the dosing behind them. */
final class Outputs {
    /** How often a contact or a key is read while it has a job. */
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
        boolean firstSwitched = first.drive(nowNanos);
        boolean secondSwitched = second.drive(nowNanos);
        if (dosing.isEnabled()) {
            if (firstSwitched || secondSwitched) {
                // A valve has moved, so the flow that was sampled no longer holds.
                conditions.measurement().sample(nowNanos);
            }
            dueNanos =
                    Math.min(dueNanos, dosing.dueNanos(conditions.measurement().flow(), nowNanos));
        }
        return input.isInUse() || dosing.usesKey() ? Math.min(dueNanos, nowNanos + SCAN_NANOS) : dueNanos;
    }
}
