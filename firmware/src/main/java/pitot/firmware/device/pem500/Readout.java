package pitot.firmware.device.pem500;

import static pitot.firmware.device.pem500.Fields.Type.REAL;
import static pitot.firmware.device.pem500.Fields.Type.WHOLE;

import java.util.function.DoubleSupplier;
import pitot.firmware.modbus.Scaling;

/** The three fields of measured values: the basic one at 2000, and the extended one at 4000 and again at 5000. */
record Readout(Filter filter, Measurement measurement, Pipe pipe, Status status, Totalizers totals) {
    private static final double FLOW_PER_LITRE_A_SECOND = 3.6;

    void declare(Fields fields) {
        DoubleSupplier litres = () -> filter.flow() / FLOW_PER_LITRE_A_SECOND;
        fields.reading(2000, "basic-flow", REAL, litres).unit("l/s").measures(Pem500.FLOW.name());
        fields.reading(2002, "basic-empty-pipe", WHOLE, () -> status.hasAny(Status.EMPTY) ? 1 : 0);
        fields.reading(2004, "basic-total", REAL, totals::net).unit("m3").measures(Pem500.FLOW.name());
        fields.reading(2006, "basic-forward", REAL, totals::forward).unit("m3").measures(Pem500.FLOW.name());
        fields.reading(2008, "basic-reverse", REAL, totals::reverse).unit("m3").measures(Pem500.FLOW.name());
        fields.reading(2010, "basic-flow-copy", REAL, litres).unit("l/s").measures(Pem500.FLOW.name());
        declareExtended(fields, 4000, "");
        declareExtended(fields, 5000, "-copy");
    }

    private void declareExtended(Fields fields, int base, String suffix) {
        fields.reading(base, "flow" + suffix, REAL, filter::flow).unit("m3/h").measures(Pem500.FLOW.name());
        fields.reading(base + 2, "flags" + suffix, WHOLE, status::flags).note("as 5800");
        fields.reading(base + 4, "total" + suffix, REAL, totals::net).unit("m3").measures(Pem500.FLOW.name());
        fields.reading(base + 6, "forward" + suffix, REAL, totals::forward)
                .unit("m3")
                .measures(Pem500.FLOW.name());
        fields.reading(base + 8, "reverse" + suffix, REAL, totals::reverse)
                .unit("m3")
                .measures(Pem500.FLOW.name());
        fields.reading(base + 10, "user-total" + suffix, REAL, totals::userNet)
                .unit("m3")
                .measures(Pem500.FLOW.name());
        fields.reading(base + 12, "user-forward" + suffix, REAL, totals::userForward)
                .unit("m3")
                .measures(Pem500.FLOW.name());
        fields.reading(base + 14, "user-reverse" + suffix, REAL, totals::userReverse)
                .unit("m3")
                .measures(Pem500.FLOW.name());
        fields.reading(base + 16, "velocity" + suffix, REAL, filter::velocity)
                .unit("m/s")
                .measures(Pem500.FLOW.name());
        fields.reading(base + 18, "diameter" + suffix, WHOLE, pipe::code).note("as 5202");
        fields.reading(base + 20, "filter" + suffix, WHOLE, () -> filter.isDamping() ? 1 : 0)
                .note("as 5412");
        fields.reading(base + 22, "filter-time" + suffix, WHOLE, filter::seconds)
                .unit("s")
                .note("as 5414");
        fields.reading(base + 24, "cutting-off" + suffix, WHOLE, () -> measurement.cutsOff() ? 1 : 0)
                .note("as coil 1002");
        fields.reading(base + 26, "cutting-off-below" + suffix, REAL, measurement::cutOffFlow)
                .unit("m3/h")
                .note("as 5106");
        fields.reading(base + 28, "run-time" + suffix, WHOLE, () -> (double) totals.halfSeconds())
                .unit("0.5 s")
                .scaled(() -> Scaling.of(0.5, "s"));
        fields.reading(base + 30, "user-time" + suffix, WHOLE, () -> (double) totals.userHalfSeconds())
                .unit("0.5 s")
                .scaled(() -> Scaling.of(0.5, "s"));
    }
}
