package pitot.hal.chip;

import java.io.IOException;

/** One chip select of an SPI bus. Nothing acknowledges on SPI, so a transfer to a missing chip succeeds. */
@FunctionalInterface
public interface SpiDevice {
    /** Sends bytes with the chip selected throughout, and returns those that came back meanwhile. */
    byte[] transfer(byte... bytes) throws IOException;
}
