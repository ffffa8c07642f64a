package pitot.hal.chip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Takes fast writes. Any other command would wear its EEPROM or power it down. */
public final class Mcp4725Model extends ChipModel implements I2cDevice {
    public volatile int code = 2048;

    @Override
    public void write(byte... bytes) throws IOException {
        acknowledge();
        assertThat(bytes).hasSize(2);
        assertThat(bytes[0] & 0xF0).isZero();
        code = ByteBuffer.wrap(bytes).getChar();
    }

    @Override
    public byte[] read(int length) throws IOException {
        acknowledge();
        return new byte[length];
    }
}
