package pitot.firmware.device.pem500;

import static pitot.firmware.device.pem500.Fields.Type.REAL;

/** The flow: measured or simulated, and cut off when it is low. It holds from one sample to the next. */
final class Measurement {
    private final Sensor sensor;
    private final Pipe pipe;
    private final Status status;
    private final Prefilter prefilter;
    private final Parameter cutsOff;
    private final Parameter cutOffFlow;
    private final Parameter simulatedFlow;
    private boolean simulating;
    private double flow;

    Measurement(Fields fields, Sensor sensor, Pipe pipe, Status status, Runnable restart) {
        this.sensor = sensor;
        this.pipe = pipe;
        this.status = status;
        prefilter = new Prefilter(fields);
        cutsOff = fields.onOff(1002, "cut-off", false);
        cutOffFlow =
                fields.stored(5106, "cut-off-flow", REAL, 0.1, Limits.AMOUNT).unit("m3/h");
        Limits simulated = new Limits(
                "+/- 0.0001 or more",
                Limits.real(0.0001, Float.MAX_VALUE).eitherSign().test());
        simulatedFlow =
                fields.temporary(5720, "simulated-flow", REAL, 1, simulated).unit("m3/h");
        fields.command(1060, "start-simulation", () -> simulating = true);
        fields.command(1061, "stop-simulation", restart).note("restarts");
        fields.onRestart(() -> simulating = false);
    }

    void sample(long nowNanos) {
        sensor.sample(nowNanos);
        status.check(sensor.hasFailed(), nowNanos);
        double measured = status.canMeasure() ? prefilter.apply(sensor.velocity()) * pipe.flowPerVelocity() : 0;
        double found = simulating ? simulatedFlow.get() : measured;
        flow = cutsOff() && Math.abs((float) found) < (float) cutOffFlow() ? 0 : found;
    }

    double flow() {
        return flow;
    }

    /** The velocity, in m/s, that a flow has in this pipe. */
    double velocityOf(double someFlow) {
        return someFlow / pipe.flowPerVelocity();
    }

    boolean cutsOff() {
        return cutsOff.isOn();
    }

    double cutOffFlow() {
        return cutOffFlow.get();
    }

    boolean isSimulating() {
        return simulating;
    }
}
