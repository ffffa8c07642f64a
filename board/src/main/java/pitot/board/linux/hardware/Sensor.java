package pitot.board.linux.hardware;

import java.io.IOException;
import pitot.board.config.Scaling;
import pitot.hal.chip.SensorFaultException;

/** Something that is slow to read. */
@FunctionalInterface
public interface Sensor {
    double sample() throws IOException;

    default Sensor scaled(Scaling scaling) {
        return () -> {
            double reading = sample();
            if (!scaling.valid().contains(reading)) {
                throw new SensorFaultException("its reading of " + (float) reading + " is outside " + scaling.valid());
            }
            return scaling.apply(reading);
        };
    }
}
