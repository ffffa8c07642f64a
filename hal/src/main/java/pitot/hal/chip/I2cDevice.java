package pitot.hal.chip;

import java.io.IOException;

/** One address on an I2C bus. Each call is a whole transfer, and fails if the chip does not acknowledge. */
public interface I2cDevice {
    void write(byte... bytes) throws IOException;

    byte[] read(int length) throws IOException;
}
