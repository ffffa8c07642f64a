package pitot.board.linux.hardware;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.io.IOException;
import pitot.hal.chip.I2cDevice;

/**
 * One address, through the kernel's i2c-dev. Pi4J 2.8 is not used for this, because when the kernel refuses an
 * address it sends later transfers to address 0, which calls every chip.
 */
final class I2cDev implements I2cDevice {
    private static final int I2C_SLAVE = 0x0703;

    /** The most that i2c-dev moves in one transfer. */
    private static final int BUFFER_BYTES = 8192;

    private final DeviceFile file;
    private final Memory buffer = new Memory(BUFFER_BYTES);

    /** Fails if a driver in the kernel holds the address. */
    I2cDev(DeviceFile file, int address) throws IOException {
        this.file = file;
        // This request takes the number itself where others take a pointer.
        file.ioctl(I2C_SLAVE, Pointer.createConstant(address));
    }

    @Override
    public synchronized void write(byte... bytes) throws IOException {
        buffer.write(0, bytes, 0, bytes.length);
        DeviceFile.requireWhole(file.write(buffer, bytes.length), bytes.length);
    }

    @Override
    public synchronized byte[] read(int length) throws IOException {
        DeviceFile.requireWhole(file.read(buffer.share(0, length), length), length);
        return buffer.getByteArray(0, length);
    }
}
