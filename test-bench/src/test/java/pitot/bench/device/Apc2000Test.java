package pitot.bench.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static pitot.bench.Master.confirm;
import static pitot.bench.Master.readFloat;
import static pitot.bench.Master.readInt16;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.bench.Frames;
import pitot.bench.Hart;
import pitot.bench.VirtualBus;
import pitot.firmware.instrument.Fault;
import pitot.firmware.instrument.Input;

/** The Modbus side and the measurement, where they differ from the SGE-25's. */
class Apc2000Test {
    private static final String NAME = "apc2000";

    private final VirtualBus bus = start();

    private static VirtualBus start(String... options) {
        return VirtualBus.with(NAME).option(options).start();
    }

    private static VirtualBus apply(VirtualBus to, double kilopascals) {
        return to.set("pressure=" + kilopascals).pause(Duration.ofMillis(50));
    }

    @ParameterizedTest
    @ValueSource(strings = {"01 03 00 02 00 02 65 CB", "01 03 01 04 00 02 84 36", "01 03 9C 43 00 02 1B 8F"})
    void firstExampleMatchesByteForByte(String request) {
        apply(bus, Float.intBitsToFloat(0x405F_D1BC));
        assertThat(Frames.hex(bus.exchange(Frames.bytes(request)))).isEqualTo("01 03 04 40 5F D1 BC 82 00");
    }

    @ParameterizedTest
    @ValueSource(strings = {"01 03 00 00 00 24 45 D1", "01 03 01 00 00 24 44 2D", "01 03 9C 41 00 24 3B 95"})
    void secondExampleHasTheLayoutOfSection8333(String request) {
        double pressure = Float.intBitsToFloat(0x405F_F8DD);
        assertThat(Frames.body(apply(bus, pressure).exchange(Frames.bytes(request))))
                .isEqualTo("01 03 48 40 5F F8 DD 40 5F F8 DD 00 00 00 00 41 C8 00 00 41 C8 00 00 00 00 00 00 "
                        + Hart.floats((float) (pressure / 100), (float) (4 + 0.16 * pressure))
                        + " 01 5E 01 5E 00 00 09 C4 09 C4 00 00 00 0C 00 00 42 C8 00 00 00 00 00 00"
                        + " 00 00 00 00 00 08 00 01 00 BC 7D 00 00 01 00 00");
    }

    @Test
    void readsAsInTheConfiguratorOfSection841() {
        confirm(bus, "01 65 80 00 00 00 0B");
        apply(bus, -0.1024186);
        assertThat(readFloat(bus, 0x00)).isCloseTo(-0.1024f, within(5e-5f));
        assertThat(readFloat(bus, 0x0C)).isCloseTo(-0.0010f, within(5e-5f));
        assertThat(readInt16(bus, 0x10)).isEqualTo(-10);
        assertThat(readInt16(bus, 0x11)).isEqualTo(-10_242);
        assertThat(readFloat(bus, 0x18)).isEqualTo(100_000);
    }

    @ParameterizedTest
    @CsvSource({"gauge, APC-2000ALM, 01 68 00", "absolute, APC-2000ALM, 01 E8 03", "differential, APR-2000ALM, 01 68 00"
    })
    void variantHasItsNameIn46BytesAndOnlyTheAbsoluteCannotBeZeroed(String variant, String product, String zeroed) {
        VirtualBus ordered = start("variant=" + variant);
        byte[] reply = ordered.exchange(Frames.frame("01 2B 0E 01 00"));
        assertThat(reply).hasSize(46).asString(StandardCharsets.ISO_8859_1).contains(product);
        assertThat(ordered.ask("01 68 00")).isEqualTo(zeroed);
    }

    @ParameterizedTest
    @CsvSource({"01 00, 9600-8E1", "01 02, 9600-8N1", "20 03, 115200-8N2", "00 24, 1200-8O1"})
    void hasFourFormats(String modes, String line) {
        confirm(bus, "01 67 " + modes + " 00");
        assertThat(bus.uart().line()).hasToString(line);
        assertThat(bus.ask("01 64 81")).isEqualTo("01 64 81 01 " + modes + " 00");
        assertThat(bus.ask("01 67 01 01 00")).isEqualTo("01 E7 03");
    }

    @Test
    void addressesRunTo247() {
        assertThat(bus.ask("01 69 F8")).isEqualTo("01 E9 03");
        assertThat(bus.ask("01 69 C8")).isEqualTo("01 69 01");
        assertThat(bus.ask("C8 66 F7")).isEqualTo("C8 66 C8");
        assertThat(bus.powerCycle().ask("F7 03 00 1F 00 01")).isEqualTo("F7 03 02 00 F7");
    }

    @ParameterizedTest
    @CsvSource({"50, 00", "22, 01", "11, 02"})
    void filterSetsTheCycle(int millis, String code) {
        VirtualBus filtered = start("filter=" + millis);
        List<Long> samples = new ArrayList<>();
        Input pressure =
                filtered.station(NAME).context().plan().model().inputs().get(0);
        filtered.wiring(NAME).set(pressure, nowNanos -> samples.add(nowNanos) ? 0 : 1);
        filtered.pause(Duration.ofMillis(3L * millis));
        assertThat(samples).containsExactly(millis * 1_000_000L, millis * 2_000_000L, millis * 3_000_000L);
        assertThat(filtered.ask("01 64 80")).isEqualTo("01 64 80 " + code + " 0F 00 0C");
    }

    @ParameterizedTest
    @CsvSource({
        "linear, 00, 25, 25",
        "square-root, 01, 25, 50",
        "square-root, 01, 0.9, 0",
        "square, 05, 50, 25",
        "table, 04, 25, 10",
        "makers-1, F0, 0.6, 0.6",
        "makers-1, F0, 0.7, 4.772136",
        "makers-1, F0, 0.8, 8.944272",
        "makers-1, F0, 64, 80",
        "makers-2, F1, 0.9, 0.9",
        "makers-2, F1, 4, 20"
    })
    void transferFunctionShapesPercentUserValueAndCurrent(
            String transfer, String code, double pressure, float percent) {
        VirtualBus shaped =
                apply(start("transfer=" + transfer, "table=0:0,50:20,100:100", "user-range=100..300"), pressure);
        assertThat(readFloat(shaped, 0x00)).isCloseTo(percent, within(1e-4f));
        assertThat(readFloat(shaped, 0x0C)).isCloseTo(100 + 2 * percent, within(1e-4f));
        assertThat(readFloat(shaped, 0x0E)).isCloseTo(4 + 0.16f * percent, within(1e-4f));
        assertThat(shaped.ask("01 64 80")).endsWith(code + " 0C");
    }

    @ParameterizedTest
    @CsvSource({"square-root, 0", "makers-2, 1"})
    void cutOffHasATenthOfAPercentOfHysteresis(String transfer, int slopeBelow) {
        VirtualBus root = start("transfer=" + transfer);
        assertThat(DoubleStream.of(0.99, 1.01, 0.91, 0.89, 0.99)
                        .map(pressure -> readFloat(apply(root, pressure), 0))
                        .toArray())
                .containsExactly(
                        new double[] {0.99 * slopeBelow, 10.04988, 9.53939, 0.89 * slopeBelow, 0.99 * slopeBelow},
                        within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "namur=off, -10, -10, 3.9, 0",
        "namur=on, -10, -10, 3.8, 0",
        "namur=off, 150, 150, 20.5, 0",
        "alarm-level=high, 199, 150, 22, 32",
        "alarm-level=high, -51, -50, 22, 32",
        "alarm-level=low, 151, 150, 3.6, 32"
    })
    void pastTheProcessingLimitsTheReadingStopsAndTheCurrentAlarms(
            String option, double applied, float read, float current, int status) {
        VirtualBus driven = apply(start(option), applied);
        assertThat(readFloat(driven, 0x02)).isEqualTo(read);
        assertThat(readFloat(driven, 0x0E)).isEqualTo(current);
        assertThat(readInt16(driven, 0x23)).isEqualTo(status);
    }

    @Test
    void converterSaturatesHalfASpanFurtherOn() {
        assertThat(apply(bus, 201).ask("01 03 00 02 00 02")).isEqualTo("01 83 04");
        assertThat(readFloat(apply(start("alarms=sensor"), 201), 0x02)).isEqualTo(150);
    }

    @ParameterizedTest
    @CsvSource({"ADC, E0001", "SENSOR, E0002", "MEMORY, E0004", "OSCILLATOR, E0008"})
    void faultIsAnExceptionAndAnErrorUnlessItIsMasked(Fault fault, String number) {
        bus.wiring(NAME).setFault(fault, true);
        assertThat(bus.ask("01 03 00 02 00 02")).isEqualTo("01 83 04");
        assertThat(rows(bus)).endsWith(number, "ERROR");
        assertThat(bus.output(NAME, "loop")).isEqualTo(22);
        bus.perform(NAME, "set-alarms", "alarms=none");
        assertThat(readFloat(bus, 0x0E)).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            00 01 00 04 | 3.456   | 9.6 8-Even-1 run | 3.46   | KPA
            00 01 01 03 | -12.5   | -13%             | -12.500 | KPA
            00 01 00 01 | 0.25    | 9.6 8-Even-1 run | .25000 | KPA
            00 01 01 06 | 99.6    | 100%             | 100.   | KPA
            00 01 01 02 | 9.9999  | 10%              | 9.9999 | KPA
            00 01 01 02 | 10      | 10%              | ....   | KPA
            00 01 01 04 | -0.001  | 0%               | 0.00   | KPA
            00 01 03 04 | 40      | 40%              | 0.40   | USER
            00 01 05 05 | 0       | 0%               | 21.0   | SENS\u00B0C
            00 01 07 05 | 0       | 0%               | 25.0   | CPU\u00B0C
            00 01 00 04 | 151     | 9.6 8-Even-1 run | ovEr   | KPA
            00 01 00 04 | -51     | 9.6 8-Even-1 run | undEr  | KPA
            00 00 00 04 | 5       | ''               | ''     | ''
            """)
    void coefficient83SetsUpTheDisplay(String bytes, double pressure, String lcd1, String lcd2, String lcd3) {
        assertThat(bus.ask("01 64 83")).isEqualTo("01 64 83 00 01 00 04");
        confirm(bus, "01 65 83 " + bytes);
        apply(bus.powerCycle().set("temperature=21"), pressure);
        assertThat(rows(bus)).containsExactly(lcd1, lcd2, lcd3);
        assertThat(bus.ask("01 64 83")).isEqualTo("01 64 83 " + bytes);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "02 01 00 04",
                "80 01 00 04",
                "00 02 00 04",
                "00 01 08 04",
                "00 01 00 00",
                "00 01 00 07",
                "00 01 00"
            })
    void badCoefficient83ChangesNothing(String bytes) {
        assertThat(bus.ask("01 65 83 " + bytes)).isEqualTo("01 E5 03");
        assertThat(bus.eeprom(NAME).bytesWritten()).isZero();
    }

    @Test
    void firstFieldShowsTheLineAndTheMode() {
        confirm(bus, "01 67 20 03 00");
        assertThat(rows(bus)).startsWith("115 8-None-2 run");
        bus.perform(NAME, "set-mode", "mode=hart");
        assertThat(rows(bus)).startsWith("1.2 8-Odd-1 cnF");
    }

    @Test
    void lettersOfRunSpinAndCnfStandsStill() {
        assertThat(lastWordsOfLcd1()).containsExactly("run", "unr", "nru", "run");
        bus.perform(NAME, "set-mode", "mode=hart");
        assertThat(lastWordsOfLcd1()).containsExactly("cnF", "cnF", "cnF", "cnF");
    }

    /** Four looks, 600 ms apart. */
    private List<String> lastWordsOfLcd1() {
        List<String> words = new ArrayList<>();
        while (words.size() < 4) {
            words.add(rows(bus).get(0).replaceAll(".* ", ""));
            bus.pause(Duration.ofMillis(350));
        }
        return words;
    }

    @Test
    void userScaleAndUnitAreStored() {
        bus.perform(NAME, "set-user-range", "user-range=0..800");
        bus.perform(NAME, "set-user-unit", "user-unit=m3/h");
        confirm(bus, "01 65 83 00 01 02 05");
        assertThat(rows(apply(bus.powerCycle(), 25))).endsWith("200.0", "M3/H");
    }

    @Test
    void format1ImageOpens() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/images/format-1/apc2000.eeprom")) {
            VirtualBus stored = VirtualBus.with(NAME)
                    .set("pressure=42")
                    .image(NAME, in.readAllBytes())
                    .start();
            assertThat(Hart.ask(stored, 13).data()).isEqualTo(Hart.packed("FT-101  INLET", 24) + " 1D 02 7C");
            assertThat(Hart.ask(stored, 15).data()).isEqualTo("00 F1 0C " + Hart.floats(60, 0, 0) + " 01 FA");
            stored.perform(NAME, "unlock", "code=CAFE0123");
            stored.perform(NAME, "set-mode", "mode=modbus");
            assertThat(stored.uart().line()).hasToString("19200-8N1");
            assertThat(stored.ask("C8 03 00 02 00 02")).as("calibrated").isEqualTo("C8 03 04 " + Frames.hex(40f));
            assertThat(rows(stored)).containsExactly("82%", "653.2", "M3/H");
        }
    }

    private static List<String> rows(VirtualBus of) {
        return of.pause(Duration.ofMillis(250)).wiring(NAME).rows();
    }
}
