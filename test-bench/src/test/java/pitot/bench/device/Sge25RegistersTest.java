package pitot.bench.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static pitot.bench.Frames.bytes;
import static pitot.bench.Master.confirm;
import static pitot.bench.Master.readFloat;
import static pitot.bench.Master.readInt16;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.bench.Delivery;
import pitot.bench.Frames;
import pitot.bench.Master;
import pitot.bench.VirtualBus;
import pitot.firmware.rtu.ReplyMode;

/** Section 8.3.3 and 8.3.4 of the SGE-25.Modbus manual. */
class Sge25RegistersTest {
    @ParameterizedTest
    @ValueSource(strings = {"01 03 00 02 00 02 65 CB", "01 03 01 04 00 02 84 36", "01 03 9C 43 00 02 1B 8F"})
    void pressureExampleMatchesByteForByte(String request) {
        VirtualBus bus = VirtualBus.with("sge25")
                .set("pressure=" + Float.intBitsToFloat(0x405FD1BC))
                .start();
        assertThat(Frames.hex(bus.exchange(bytes(request)))).isEqualTo("01 03 04 40 5F D1 BC 82 00");
    }

    /** The values are those of the table in 8.3.3.3, but for the upper limit, which is there 100.00001. */
    @ParameterizedTest
    @ValueSource(strings = {"01 03 00 00 00 24 45 D1", "01 03 01 00 00 24 44 2D", "01 03 9C 41 00 24 3B 95"})
    void allRegistersExampleHasTheManualsLayout(String request) {
        VirtualBus bus = VirtualBus.with("sge25")
                .set("pressure=" + Float.intBitsToFloat(0x405FF8DD))
                .start();
        assertThat(Frames.body(bus.exchange(bytes(request)))).isEqualTo(Frames.hex(bytes("""
                01 03 48  405FF8DD 405FF8DD 00000000 41C80000 41C80000 00000000 00000000 00000000
                015E 015E 0000 09C4 09C4 0000 000C 0000  42C80000 00000000 00000000 0006 0001 00BC7D000001 0000
                """)));
    }

    /** The configurator's screen in 8.4.1 and 8.4.3, with a set range of 0 to 20 kPa. */
    @Test
    void configuratorScreensAreReproduced() {
        VirtualBus bus = VirtualBus.with("sge25")
                .option("set-range=0..20")
                .set("pressure=1.65788")
                .start();
        assertThat(readFloat(bus, 0x00)).isCloseTo(8.2894f, within(1e-4f));
        assertThat(at(bus, "1.663").output("sge25", "loop")).isCloseTo(5.330, within(1e-3));
        assertThat(at(bus, "-0.082").output("sge25", "loop")).isCloseTo(3.934, within(1e-3));
    }

    @Test
    void everyRegisterReadsTheSameInAllThreeWindows() {
        VirtualBus bus = VirtualBus.with("sge25")
                .set("pressure=12.34", "temperature=-5.5")
                .start();
        ByteBuffer all = Master.read(bus, 1, 0, 36);
        for (int n = 0; n < 36; n++) {
            assertThat(List.of(readInt16(bus, n), readInt16(bus, 0x0100 + 2 * n), readInt16(bus, 0x9C41 + n)))
                    .containsOnly((int) all.getShort(2 * n));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "00 24 00 01",
                "00 23 00 02",
                "00 FF 00 02",
                "01 01 00 01",
                "01 48 00 01",
                "01 46 00 02",
                "9C 40 00 01",
                "9C 65 00 01",
                "9C 41 00 25",
                "FF FF 00 02"
            })
    void readOutsideTheWindowsIsException02(String range) {
        assertThat(VirtualBus.with("sge25").start().ask("01 03 " + range)).isEqualTo("01 83 02");
    }

    @Test
    void hundredthsRoundToNearestAndKeepTheLowBitsOnOverflow() {
        VirtualBus bus = VirtualBus.with("sge25")
                .option("unit=Pa")
                .set("pressure=-102.4186Pa", "temperature=21.2875", "cpu-temperature=22.342")
                .start();
        assertThat(List.of(readInt16(bus, 0x10), readInt16(bus, 0x11), readInt16(bus, 0x13), readInt16(bus, 0x14)))
                .containsExactly(-10, -10242, 2129, 2234);
        assertThat(readInt16(at(bus, "1000Pa"), 0x11) & 0xFFFF).isEqualTo(100_000 - 65_536);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 248.648",
        "2, 3386.38864",
        "3, 2983.776",
        "4, 9.78929",
        "5, 133.322387",
        "6, 6894.757293",
        "7, 100000",
        "8, 100",
        "9, 98.0665",
        "10, 98066.5",
        "11, 1",
        "12, 1000",
        "13, 133.322368",
        "14, 101325",
        "171, 9806.375",
        "237, 1000000",
        "238, 249.0819",
        "239, 9.806375"
    })
    void pressureAndLimitsFollowTheUnit(int code, double pascals) {
        VirtualBus bus = VirtualBus.with("sge25").set("pressure=50").start();
        confirm(bus, "01 65 80 00 00 00 " + Master.byteHex(code));
        assertThat(readInt16(bus, 0x16)).isEqualTo(code);
        assertThat(readFloat(bus, 0x02)).isEqualTo((float) (50_000 / pascals));
        assertThat(readFloat(bus, 0x18)).isEqualTo((float) (100_000 / pascals));
        assertThat(readFloat(bus, 0x00)).isEqualTo(50);
    }

    @ParameterizedTest
    @CsvSource({"-51, -50, 32", "-50, -50, 0", "-1, -1, 0", "150, 150, 0", "151, 150, 32", "3000, 150, 32"})
    void readingStopsHalfASpanPastTheSensorsLimits(String applied, float read, int status) {
        VirtualBus bus = VirtualBus.with("sge25").set("pressure=" + applied).start();
        assertThat(readFloat(bus, 0x02)).isEqualTo(read);
        assertThat(readInt16(bus, 0x23)).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource({"temperature=80, 0", "temperature=81, 64", "temperature=-41, 64", "cpu-temperature=90, 64"})
    void temperatureOutOfLimitsSetsStatusBit6(String input, int status) {
        assertThat(readInt16(VirtualBus.with("sge25").set(input).start(), 0x23)).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource({
        "9600-8E1, TYPICAL, 6",
        "1200-8E1, TYPICAL, 34",
        "115200-8E1, TYPICAL, 4",
        "9600-8E1, EARLIEST, 4",
        "9600-8E1, INSTANT, 0"
    })
    void replyDelayRegisterShowsTheDelayInForce(String line, ReplyMode mode, int millis) {
        assertThat(readInt16(
                        VirtualBus.with("sge25")
                                .line(line)
                                .delivery(Delivery.PTY)
                                .reply(mode)
                                .start(),
                        0x1E))
                .isEqualTo(millis);
    }

    @Test
    void dampingCovers63PercentOfAStepInOneTimeConstantAnd99InFive() {
        VirtualBus bus = VirtualBus.with("sge25")
                .delivery(Delivery.PTY)
                .reply(ReplyMode.INSTANT)
                .start();
        confirm(bus, "01 65 00 " + Frames.hex(2.2f));
        bus.set("pressure=100").pause(Duration.ofMillis(2200));
        assertThat(readFloat(bus, 0x02)).isCloseTo(63.21f, within(0.01f));
        assertThat(readFloat(bus.pause(Duration.ofMillis(4 * 2200)), 0x02)).isCloseTo(99.33f, within(0.01f));
        assertThat(readFloat(bus, 0x1C)).isEqualTo(2.2f);
    }

    @Test
    void sensorIsSampledAtTheFiltersRate() {
        VirtualBus bus = VirtualBus.with("sge25")
                .option("filter=212.6")
                .delivery(Delivery.PTY)
                .reply(ReplyMode.INSTANT)
                .start();
        bus.set("pressure=10").pause(212_599_999 - bus.nowNanos());
        assertThat(readFloat(bus, 0x02)).isZero();
        assertThat(readFloat(bus, 0x02)).isEqualTo(10);
        assertThat(bus.ask("01 64 80")).isEqualTo("01 64 80 07 0F 00 0C");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            set-range=20..60                       | 30  | 25   | 8     | 00
            set-range=80..30                       | 70  | 20   | 7.2   | 00
            transfer=square-root                   | 25  | 50   | 12    | 01
            transfer=square                        | 50  | 25   | 8     | 05
            transfer=table table=0:0,50:20,100:100 | 75  | 60   | 13.6  | 04
            namur=off                              | 110 | 110  | 20.5  | 00
            namur=off                              | -10 | -10  | 3.9   | 00
            namur=on                               | -10 | -10  | 3.8   | 00
            """)
    void percentAndCurrentFollowTheSetRangeAndTheTransferFunction(
            String options, String pressure, float percent, double milliamperes, String code) {
        VirtualBus bus = VirtualBus.with("sge25")
                .option(options.split(" "))
                .set("pressure=" + pressure)
                .start();
        assertThat(readFloat(bus, 0x00)).isEqualTo(percent);
        assertThat(bus.output("sge25", "loop")).isCloseTo(milliamperes, within(1e-9));
        assertThat(bus.ask("01 64 80")).endsWith(code + " 0C");
    }

    private static VirtualBus at(VirtualBus bus, String pressure) {
        return bus.set("pressure=" + pressure).pause(Duration.ofMillis(22));
    }
}
