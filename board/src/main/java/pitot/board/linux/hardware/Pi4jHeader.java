package pitot.board.linux.hardware;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiBus;
import com.pi4j.io.spi.SpiChipSelect;
import com.pi4j.io.spi.SpiMode;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalInputProvider;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalOutputProvider;
import com.pi4j.plugin.linuxfs.provider.i2c.LinuxFsI2CProvider;
import com.pi4j.plugin.linuxfs.provider.spi.LinuxFsSpiProviderImpl;
import com.pi4j.provider.Provider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pitot.board.config.Pin;
import pitot.firmware.instrument.ConfigurationException;
import pitot.hal.DigitalOut;
import pitot.hal.chip.I2cDevice;
import pitot.hal.chip.SpiDevice;

/**
 * The only class that knows Pi4J. What it claims is left for the kernel to free at exit, because Pi4J's own shutdown
 * can hang on an input's listener.
 */
public final class Pi4jHeader implements Header {
    /** Pi4J's contexts, each of which has only the providers that are named for it. */
    interface Contexts {
        /** A new one for each chip: within one, Pi4J takes a chip select and a GPIO of one number for a clash. */
        Context i2c();

        Context spi();

        Context gpio();
    }

    private static final int SPI_HERTZ = 1_000_000;

    private final Path dev;
    private final Contexts contexts;
    private @Nullable Context gpio;

    Pi4jHeader(Path dev, Contexts contexts) {
        this.dev = dev;
        this.contexts = contexts;
    }

    /** This machine's header, whose device files are in a folder. */
    public static Header open(Path dev) {
        return new Pi4jHeader(dev, new Linux());
    }

    @Override
    public I2cDevice i2c(int bus, int address) {
        I2C device = claim("I2C " + bus, "i2c-" + bus, "i2c", "run sudo raspi-config nonint do_i2c 0", () -> {
            Context context = contexts.i2c();
            return context.create(I2C.newConfigBuilder(context)
                    .id("chip")
                    .bus(bus)
                    .device(address)
                    .build());
        });
        return new I2cDevice() {
            @Override
            public void write(byte... bytes) throws IOException {
                move(bytes.length, () -> device.write(bytes, 0, bytes.length));
            }

            @Override
            public byte[] read(int length) throws IOException {
                byte[] bytes = new byte[length];
                move(length, () -> device.read(bytes, 0, length));
                return bytes;
            }
        };
    }

    @Override
    public SpiDevice spi(int bus, int chipSelect, int mode) {
        String number = bus + "." + chipSelect;
        Spi device = claim("SPI " + number, "spidev" + number, "spi", "run sudo raspi-config nonint do_spi 0", () -> {
            Context context = contexts.spi();
            return context.create(Spi.newConfigBuilder(context)
                    .id("chip")
                    .bus(SpiBus.getByNumber(bus))
                    .chipSelect(SpiChipSelect.getByNumber(chipSelect))
                    .mode(SpiMode.getByNumber(mode))
                    .baud(SPI_HERTZ)
                    .build());
        });
        return bytes -> {
            byte[] reply = new byte[bytes.length];
            move(bytes.length, () -> device.transfer(bytes, 0, reply, 0, bytes.length));
            return reply;
        };
    }

    @Override
    public DigitalOut output(Pin pin) {
        DigitalState off = DigitalState.getState(!pin.activeHigh());
        DigitalState active = DigitalState.getState(pin.activeHigh());
        DigitalOutput output = claim(
                pin,
                context -> context.create(DigitalOutput.newConfigBuilder(context)
                        .id("pitot-" + pin)
                        .address(pin.number())
                        .initial(off)
                        .build()));
        return on -> output.state(on ? active : off);
    }

    @Override
    public BooleanSupplier input(Pin pin) {
        PullResistance pull = pin.activeHigh() ? PullResistance.PULL_DOWN : PullResistance.PULL_UP;
        DigitalInput input = claim(
                pin,
                context -> context.create(DigitalInput.newConfigBuilder(context)
                        .id("pitot-" + pin)
                        .address(pin.number())
                        .pull(pull)
                        .build()));
        return () -> input.isHigh() == pin.activeHigh();
    }

    private <T> T claim(Pin pin, Function<Context, T> creator) {
        return claim(pin.toString(), "gpiochip0", "gpio", "run pitot on a Raspberry Pi", () -> {
            if (gpio == null) {
                gpio = contexts.gpio();
            }
            return creator.apply(gpio);
        });
    }

    private <T> T claim(String what, String node, String group, String fix, Supplier<T> creator) {
        Path file = dev.resolve(node);
        if (!Files.exists(file)) {
            throw ConfigurationException.withFix("cannot use " + what + ", because there is no " + file, fix);
        }
        if (!Files.isWritable(file)) {
            throw ConfigurationException.withFix(
                    "no permission to use " + what,
                    "join the " + group + " group (sudo usermod -aG " + group + " $USER) and log in again");
        }
        try {
            return creator.get();
        } catch (RuntimeException | LinkageError failure) {
            throw ConfigurationException.withFix(
                    "cannot use " + what + " (" + rootCause(failure) + ")",
                    "check that this is a Raspberry Pi, and that no overlay or other program holds it");
        }
    }

    /** Pi4J reports some failures by throwing, and others by its count. */
    private static void move(int length, IntSupplier transfer) throws IOException {
        try {
            if (transfer.getAsInt() != length) {
                throw new IOException("the transfer failed");
            }
        } catch (RuntimeException failure) {
            throw new IOException(rootCause(failure), failure);
        }
    }

    private static String rootCause(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause != null ? rootCause(cause) : Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    }

    private static final class Linux implements Contexts {
        @Override
        public Context i2c() {
            return with(LinuxFsI2CProvider.newInstance());
        }

        @Override
        public Context spi() {
            return with(new LinuxFsSpiProviderImpl());
        }

        @Override
        public Context gpio() {
            return with(GpioDDigitalOutputProvider.newInstance(), GpioDDigitalInputProvider.newInstance());
        }

        private static Context with(Provider<?, ?, ?>... providers) {
            return Pi4J.newContextBuilder().noAutoDetect().add(providers).build();
        }
    }
}
