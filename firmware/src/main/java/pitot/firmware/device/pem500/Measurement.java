package pitot.firmware.device.pem500;

import static pitot.firmware.device.pem500.Fields.Type.REAL;

import pitot.firmware.measure.Range;

/** The flow: measured or simulated, and cut off when it is low. It holds from one sample to the next. */
final class Measurement {
    /** The manual has no upper limit. At this one, the totalizers still count every cubic metre for 1000 years. */
    private static final Range FLOWS = new Range(-1e9, 1e9);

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
        Limits simulated = Limits.real(0.0001, FLOWS.upper()).eitherSign();
        simulatedFlow =
                fields.temporary(5720, "simulated-flow", REAL, 1, simulated).unit("m3/h");
        fields.command(1060, "start-simulation", () -> simulating = true);
        fields.command(1061, "stop-simulation", restart).note("restarts");
        fields.onRestart(() -> simulating = false);
    }

    /** Reads the inputs, which count for so many measuring cycles. */
    void sample(long cycles, long nowNanos) {
        sensor.sample(nowNanos);
        status.sample(sensor.hasFailed(), nowNanos);
        if (status.canMeasure()) {
            for (long cycle = Math.min(cycles, Prefilter.MAX_SAMPLES); cycle > 0; cycle--) {
                prefilter.add(sensedFlow());
            }
        }
        calculate();
    }

    /** Calculates the flow from the last sample and the present settings. It reads no input. */
    void calculate() {
        status.update();
        if (!status.canMeasure()) {
            prefilter.clear();
        }
        double measured = status.canMeasure() ? prefilter.apply(sensedFlow()) : 0;
        flow = cutOff(simulating ? simulatedFlow.get() : measured);
    }

    /** Whether an error keeps the flow at 0. */
    boolean isInterrupted() {
        return !simulating && !status.canMeasure();
    }

    /** A flow, or 0 if it is below the cut-off. */
    double cutOff(double someFlow) {
        return cutsOff() && Math.abs((float) someFlow) < (float) cutOffFlow() ? 0 : someFlow;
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

    private double sensedFlow() {
        return FLOWS.clamp(sensor.velocity() * pipe.flowPerVelocity());
    }
}
