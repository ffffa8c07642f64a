package pitot.board.linux.port;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Pointer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.board.config.Direction;

/** Against a driver that, like the kernel's, drops what it cannot do and still reports success. */
class DriverSwitchTest {
    private final int[] mode = new int[3];
    private int supportedFlags = 0x7;
    private boolean hasLag = true;
    private boolean rts = true;

    @ParameterizedTest
    @CsvSource({"true, 3", "false, 5"})
    void kernelModeGetsPolarityAndWholeMilliseconds(boolean high, int flags) {
        assertThat(driver(Direction.Mode.KERNEL, high).setUp()).isEmpty();
        assertThat(mode).containsExactly(flags, 1, 2);
    }

    @ParameterizedTest
    @CsvSource({"0, true, no RS485 mode", "3, true, polarity", "7, false, lead or lag"})
    void kernelModeThatDidNotTakeIsRefusedAndLeftOff(int supported, boolean lag, String words) {
        supportedFlags = supported;
        hasLag = lag;
        assertThat(driver(Direction.Mode.KERNEL, false).setUp().orElseThrow()).contains(words);
        assertThat(mode[0]).isZero();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void rtsStartsReleased(boolean high) {
        rts = high;
        DriverSwitch driver = driver(Direction.Mode.RTS, high);
        assertThat(driver.setUp()).isEmpty();
        assertThat(rts).isEqualTo(!high);
        driver.driveRts(true);
        assertThat(rts).isEqualTo(high);
    }

    private DriverSwitch driver(Direction.Mode how, boolean high) {
        return new DriverSwitch(this::ioctl, new Direction(how, 0, high, 50_000, 2_000_000));
    }

    private boolean ioctl(int request, Pointer argument) {
        switch (request) {
            case 0x542F -> {
                argument.read(0, mode, 0, 3);
                mode[0] &= supportedFlags;
                mode[2] = hasLag ? mode[2] : 0;
            }
            case 0x542E -> argument.write(0, mode, 0, 3);
            case 0x5416 -> rts |= argument.getInt(0) == 4;
            case 0x5417 -> rts &= argument.getInt(0) != 4;
            default -> throw new AssertionError(request);
        }
        return true;
    }
}
