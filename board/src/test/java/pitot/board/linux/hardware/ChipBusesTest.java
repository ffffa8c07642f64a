package pitot.board.linux.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import com.sun.jna.Pointer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import pitot.hal.chip.I2cDevice;
import pitot.hal.chip.SpiDevice;

/** What SPI and I2C ask of the kernel. The numbers are those of linux/spi/spidev.h and linux/i2c-dev.h. */
class ChipBusesTest {
    private static final int SPI_IOC_WR_MODE32 = 0x40046B05;
    private static final int SPI_IOC_MESSAGE_1 = 0x40206B00;
    private static final int I2C_SLAVE = 0x0703;

    private final DeviceFile file = mock(DeviceFile.class);

    @Test
    void spiWritesTheWholeModeWordSoThatNoEarlierBitStays() throws IOException {
        List<Integer> modes = new ArrayList<>();
        when(file.ioctl(eq(SPI_IOC_WR_MODE32), any())).thenAnswer(call -> {
            modes.add(call.<Pointer>getArgument(1).getInt(0));
            return 0;
        });
        new Spidev(file, 3);
        new Spidev(file, 0);
        assertThat(modes).containsExactly(3, 0);
    }

    @Test
    void spiSendsAndReceivesInOneTransfer() throws IOException {
        when(file.ioctl(eq(SPI_IOC_MESSAGE_1), any())).thenAnswer(call -> {
            Pointer transfer = call.getArgument(1);
            assertThat(transfer.getIntArray(16, 2)).as("len and speed_hz").containsExactly(3, 1_000_000);
            assertThat(transfer.getByteArray(24, 8)).as("8 bits a word").containsExactly(0, 0, 8, 0, 0, 0, 0, 0);
            assertThat(new Pointer(transfer.getLong(0)).getByteArray(0, 3)).containsExactly(1, 2, 3);
            new Pointer(transfer.getLong(8)).write(0, new byte[] {7, 8, 9}, 0, 3);
            return 3;
        });
        assertThat(new Spidev(file, 0).transfer((byte) 1, (byte) 2, (byte) 3)).containsExactly(7, 8, 9);
    }

    @Test
    void i2cSelectsItsAddressAndMovesBytes() throws IOException {
        when(file.write(any(), eq(2))).thenAnswer(call -> {
            assertThat(call.<Pointer>getArgument(0).getByteArray(0, 2)).containsExactly(1, 2);
            return 2;
        });
        when(file.read(any(), eq(1))).thenAnswer(call -> {
            call.<Pointer>getArgument(0).setByte(0, (byte) 9);
            return 1;
        });
        I2cDevice device = new I2cDev(file, 0x48);
        verify(file).ioctl(I2C_SLAVE, new Pointer(0x48));
        device.write((byte) 1, (byte) 2);
        assertThat(device.read(1)).containsExactly(9);
    }

    @Test
    void shortTransferIsAFailure() throws IOException {
        SpiDevice spi = new Spidev(file, 0);
        I2cDevice i2c = new I2cDev(file, 0x48);
        assertThatThrownBy(() -> spi.transfer(new byte[2])).hasMessage("only 0 of 2 bytes were transferred");
        assertThatThrownBy(() -> i2c.write(new byte[2])).isInstanceOf(IOException.class);
        assertThatThrownBy(() -> i2c.read(2)).isInstanceOf(IOException.class);
    }
}
