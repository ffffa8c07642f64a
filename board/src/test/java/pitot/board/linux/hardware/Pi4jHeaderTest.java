package pitot.board.linux.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.when;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.exception.Pi4JException;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiConfig;
import com.pi4j.io.spi.SpiMode;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInput;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInputProvider;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalOutputProvider;
import com.pi4j.plugin.mock.provider.i2c.MockI2CProvider;
import com.pi4j.plugin.mock.provider.spi.MockSpiProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.ArgumentCaptor;
import pitot.board.config.Pin;
import pitot.firmware.instrument.ConfigurationException;
import pitot.hal.DigitalOut;
import pitot.hal.chip.I2cDevice;
import pitot.hal.chip.SpiDevice;

class Pi4jHeaderTest {
    private final Context context = spy(Pi4J.newContextBuilder()
            .noAutoDetect()
            .add(
                    MockDigitalOutputProvider.newInstance(),
                    MockDigitalInputProvider.newInstance(),
                    MockI2CProvider.newInstance(),
                    MockSpiProvider.newInstance())
            .build());

    @TempDir
    Path dev;

    private Header header;

    @BeforeEach
    void open() throws IOException {
        for (String node : List.of("gpiochip0", "i2c-1", "spidev0.1")) {
            Files.createFile(dev.resolve(node));
        }
        Pi4jHeader.Contexts contexts = mock(Pi4jHeader.Contexts.class, call -> context);
        header = new Pi4jHeader(dev, contexts);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void outputIsOffFromTheStart(boolean activeHigh) {
        DigitalOut output = header.output(new Pin(18, activeHigh));
        DigitalOutput pin = context.io("pitot-GPIO18");
        assertThat(pin.config().initialState().isHigh()).isEqualTo(!activeHigh);
        output.write(true);
        assertThat(pin.isHigh()).isEqualTo(activeHigh);
        assertThatThrownBy(() -> header.output(new Pin(18, true)))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageStartingWith("cannot use GPIO18");
    }

    @Test
    void keyToGroundIsPulledUp() {
        BooleanSupplier key = header.input(new Pin(5, false));
        MockDigitalInput pin = context.io("pitot-GPIO5");
        assertThat(pin.pull()).isEqualTo(PullResistance.PULL_UP);
        pin.mockState(DigitalState.HIGH);
        assertThat(key.getAsBoolean()).isFalse();
        pin.mockState(DigitalState.LOW);
        assertThat(key.getAsBoolean()).isTrue();
    }

    @Test
    void i2cMovesWholeTransfersOrFails() throws IOException {
        I2cDevice device = header.i2c(1, 0x48);
        I2C chip = context.io("chip");
        assertThat(List.of(chip.bus(), chip.device())).containsExactly(1, 0x48);
        device.write((byte) 1, (byte) 2, (byte) 3);
        assertThat(device.read(2)).containsExactly(1, 2);
        assertThatThrownBy(() -> device.read(2)).isInstanceOf(IOException.class);
    }

    @Test
    void spiFailsByItsCountOrByThrowing() throws IOException {
        Spi chip = mock(Spi.class);
        ArgumentCaptor<SpiConfig> config = ArgumentCaptor.forClass(SpiConfig.class);
        doReturn(chip).when(context).create(config.capture());
        when(chip.transfer(any(byte[].class), anyInt(), any(byte[].class), anyInt(), anyInt()))
                .thenAnswer(call -> {
                    call.<byte[]>getArgument(2)[1] = 7;
                    return 2;
                })
                .thenReturn(-1)
                .thenThrow(new Pi4JException("wrapped", new IOException("Remote I/O error")));
        SpiDevice device = header.spi(0, 1, 1);
        assertThat(config.getValue().mode()).isEqualTo(SpiMode.MODE_1);
        assertThat(config.getValue().getChipSelect().getChipSelect()).isEqualTo(1);
        assertThat(device.transfer(new byte[2])).containsExactly(0, 7);
        assertThatThrownBy(() -> device.transfer(new byte[2])).hasMessage("the transfer failed");
        assertThatThrownBy(() -> device.transfer(new byte[2])).hasMessage("Remote I/O error");
    }

    @Test
    void absentBusOrNativeLibraryIsAnError() {
        assertThatThrownBy(() -> header.i2c(3, 0x48)).hasMessageContainingAll("i2c-3", "do_i2c");
        doThrow(new UnsatisfiedLinkError("wrong ELF class")).when(context).create(any(SpiConfig.class));
        assertThatThrownBy(() -> header.spi(0, 1, 0))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("wrong ELF class");
    }
}
