package example;

import static pitot.firmware.modbus.ExceptionCode.DEVICE_FAILURE;
import static pitot.firmware.modbus.ExceptionCode.ILLEGAL_DATA_VALUE;

import java.time.Duration;
import java.util.List;
import pitot.firmware.instrument.*;
import pitot.firmware.measure.*;
import pitot.firmware.modbus.*;
import pitot.firmware.store.*;

/** A level gauge with a high alarm, calibrated against a dipstick. */
public final class Tank implements Personality {
    private static final Quantity DEPTH = Quantity.of(Unit.of("mm", 1), Unit.of("m", 1000));
    private static final Input LEVEL = new Input("level", DEPTH, "0", "0..5000", "the depth of the liquid");

    @Override
    public Model model() {
        return Model.of("tank", "Tank level gauge")
                .withWire(Model.Wire.of(1, "9600-8E1"))
                .withInputs(List.of(LEVEL));
    }

    @Override
    public Instrument create(Context context) {
        return new Gauge(context);
    }

    private static final class Gauge extends BaseInstrument {
        private final Sampler sensor = sample(LEVEL, Duration.ofMillis(100));
        private final Settings settings = context().memory().settings();
        private final Setting<Double> limit = settings.number("limit", 4000);
        private final Setting<Double> offset = settings.number("offset", 0);

        Gauge(Context context) {
            super(context);
            RegisterMap map = addMap(RegisterMap.ofRegisters("Holding registers"));
            map.int16(0, "level", this::level).unit("mm");
            map.uint16(1, "alarm", () -> level() > limit.get() ? 1 : 0).note("1 above the limit");
            map.uint16(2, "limit", limit::get).unit("mm").within(0, 5000).onWrite(limit::set);

            functions().readHoldingRegisters(map);
            functions().writeRegister(map);
            functions().add(0x41, "calibrate", this::calibrate).dataBytes(2);
        }

        private double sensed() {
            if (sensor.hasFailed() || context().has(Fault.SENSOR)) {
                throw DEVICE_FAILURE.because("the sensor has failed");
            }
            return sensor.value();
        }

        private double level() {
            return sensed() + offset.get();
        }

        /** Takes the dipstick's reading in mm, and answers with the offset that makes the gauge agree. */
        private void calibrate(Request request, Reply reply) {
            double correction = request.u16(0) - sensed();
            if (Math.abs(correction) > 100) {
                throw ILLEGAL_DATA_VALUE.because("the dipstick is more than 100 mm off");
            }
            offset.set(correction);
            reply.u16((int) Math.round(correction));
        }
    }
}
