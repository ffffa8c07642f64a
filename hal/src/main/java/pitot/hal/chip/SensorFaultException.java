package pitot.hal.chip;

import java.io.IOException;

/** The chip answers, but what is wired to it gives no usable reading. */
public final class SensorFaultException extends IOException {
    public SensorFaultException(String cause) {
        super(cause);
    }
}
