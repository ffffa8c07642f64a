package pitot.board.linux.hardware;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.io.IOException;
import pitot.hal.chip.SpiDevice;

/**
 * A chip select, through the kernel's spidev. Pi4J 2.8 is not used for this, because its {@code ioctl} is wrong on
 * 32-bit ARM, and it keeps the mode bits that an earlier program has set.
 */
final class Spidev implements SpiDevice {
    private static final int SPI_IOC_WR_MODE32 = 0x4004_6B05;
    private static final int SPI_IOC_MESSAGE_1 = 0x4020_6B00;

    // struct spi_ioc_transfer. Its addresses have 64 bits on every architecture.
    private static final int TX_BUF = 0;
    private static final int RX_BUF = 8;
    private static final int LEN = 16;
    private static final int SPEED_HZ = 20;
    private static final int BITS_PER_WORD = 26;
    private static final int TRANSFER_BYTES = 32;

    private static final int BUFFER_BYTES = 4096;
    private static final int HERTZ = 1_000_000;

    private final DeviceFile file;
    private final Memory transfer = new Memory(TRANSFER_BYTES);
    private final Memory buffer = new Memory(BUFFER_BYTES);

    /** Sets the mode, 0 to 3, and clears every other mode bit. */
    Spidev(DeviceFile file, int mode) throws IOException {
        this.file = file;
        buffer.setInt(0, mode);
        file.ioctl(SPI_IOC_WR_MODE32, buffer);
        transfer.clear();
        transfer.setLong(TX_BUF, Pointer.nativeValue(buffer));
        transfer.setLong(RX_BUF, Pointer.nativeValue(buffer));
        transfer.setInt(SPEED_HZ, HERTZ);
        transfer.setByte(BITS_PER_WORD, (byte) Byte.SIZE);
    }

    @Override
    public synchronized byte[] transfer(byte... bytes) throws IOException {
        buffer.write(0, bytes, 0, bytes.length);
        transfer.setInt(LEN, bytes.length);
        DeviceFile.requireWhole(file.ioctl(SPI_IOC_MESSAGE_1, transfer), bytes.length);
        return buffer.getByteArray(0, bytes.length);
    }
}
