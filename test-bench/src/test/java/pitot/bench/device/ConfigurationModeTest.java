package pitot.bench.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static pitot.bench.Hart.ask;
import static pitot.bench.Hart.floats;
import static pitot.bench.Hart.packed;
import static pitot.bench.Hart.write;

import java.time.Duration;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.bench.Frames;
import pitot.bench.Hart;
import pitot.bench.Hart.Response;
import pitot.bench.Master;
import pitot.bench.VirtualBus;
import pitot.firmware.instrument.Fault;

/** The HART commands of both Aplisens models. Section numbers are those of their manuals. */
class ConfigurationModeTest {
    private static final Set<Integer> IMPLEMENTED = Set.of(
            0, 1, 2, 3, 6, 11, 12, 13, 14, 15, 16, 17, 18, 19, 34, 35, 36, 37, 38, 40, 42, 43, 44, 45, 46, 47, 48, 49,
            59);

    private final VirtualBus bus = start("sge25");

    private static VirtualBus start(String model, String... options) {
        return VirtualBus.with(model).option("mode=hart").option(options).start();
    }

    private static VirtualBus apply(VirtualBus to, String... inputs) {
        Stream.of(inputs).forEach(to::set);
        return to.pause(Duration.ofMillis(50));
    }

    private String range() {
        return ask(bus, 15).data().substring(9, 32);
    }

    @ParameterizedTest
    @CsvSource({"sge25, 42", "apc2000, 4A"})
    void identityAndLimitsAreThoseOfSection842(String model, String hardware) {
        VirtualBus fresh = start(model);
        assertThat(ask(fresh, 0).data()).isEqualTo("FE BC 7D 05 05 01 12 " + hardware + " 01 00 00 01");
        assertThat(ask(fresh, 13).data()).isEqualTo(packed("", 24) + " 01 01 6F");
        assertThat(ask(fresh, 14).data()).isEqualTo("00 00 01 0C " + floats(100, 0, 10));
        assertThat(ask(fresh, 15).data()).isEqualTo("00 00 0C " + floats(100, 0, 0) + " 00 FA");
        assertThat(ask(fresh, 16).data()).isEqualTo("00 00 00");
    }

    @Test
    void variablesAreThoseOfSection843() {
        VirtualBus apc = apply(start("apc2000"), "pressure=-0.1034", "temperature=21.235", "cpu-temperature=22.342");
        Response all = ask(apc, 3);
        assertThat(all.floatAt(0)).isCloseTo(3.983f, within(0.0005f));
        assertThat(all.data())
                .endsWith(String.join(
                        " 20 ", "0C " + floats(-0.1034f), floats(21.235f), floats(22.342f), floats(22.342f)));
        assertThat(ask(apc, 2).floatAt(4)).isCloseTo(-0.103f, within(0.0005f));
        write(bus, 35, "0C " + floats(20, 0));
        assertThat(ask(apply(bus, "pressure=1.663"), 2).floatAt(0)).isCloseTo(5.330f, within(0.0005f));
        assertThat(ask(apply(bus, "pressure=-0.082"), 2).floatAt(0)).isCloseTo(3.934f, within(0.0005f));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sge25", "apc2000"})
    void labelsAndNumbersOutliveThePower(String model) {
        VirtualBus named = start(model);
        String labels = packed("AE-01234", 8) + " " + packed("GAS BOILER BLOCK", 16) + " 01 01 7B";
        write(named, 18, labels);
        write(named, 17, packed("PROTECTION CONTROL 2003", 32));
        write(named, 19, "FF FF FF");
        write(named, 49, "12 34 56");
        write(named, 59, "09");
        named.powerCycle();
        assertThat(ask(named, 13).data()).isEqualTo(labels);
        assertThat(ask(named, 12).data()).isEqualTo(packed("PROTECTION CONTROL 2003", 32));
        assertThat(ask(named, 16).data()).isEqualTo("FF FF FF");
        assertThat(ask(named, 14).data()).startsWith("12 34 56");
        assertThat(Frames.hex(named.exchange(Hart.request(Hart.FIRST, 11, packed("AE-01234", 8)))))
                .startsWith("FF ".repeat(9) + "86");
    }

    @Test
    void everyOtherCommandGets64() {
        IntStream.range(0, 256)
                .filter(command -> !IMPLEMENTED.contains(command))
                .forEach(command -> assertThat(ask(bus, command).code()).isEqualTo(64));
    }

    @ParameterizedTest
    @CsvSource({
        "6, 1", "17, 24", "18, 21", "19, 3", "34, 4", "35, 9", "40, 4", "44, 1", "45, 4", "46, 4", "47, 1", "49, 3",
        "59, 1"
    })
    void oneByteTooFewGets5(int command, int needed) {
        assertThat(ask(bus, command, "01".repeat(needed - 1))).isEqualTo(new Response(5, 0x20, ""));
    }

    @ParameterizedTest
    @CsvSource({
        "6, 10, 2",
        "34, BF800000, 4",
        "34, 7FC00000, 3",
        "44, 20, 2",
        "47, 02, 2",
        "47, F0, 2",
        "59, 01, 4",
        "59, 15, 3",
        "40, 40600000, 4",
        "40, 41B90000, 3",
        "40, 7FC00000, 3",
        "45, 40800000, 9",
        "46, 41A00000, 9",
        "35, 20 42C80000 00000000, 2"
    })
    void badValueGetsItsCodeAndStoresNothing(int command, String data, int code) {
        assertThat(ask(bus, command, data)).isEqualTo(new Response(code, 0x20, ""));
        assertThat(bus.eeprom("sge25").bytesWritten()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"00 01 7B, 9", "01 00 7B, 9", "01 0D 7B, 9", "1D 02 7B, 9", "1F 04 7B, 9", "1D 02 7C, 0"})
    void dateMustExist(String date, int code) {
        assertThat(ask(bus, 18, packed("", 24) + date).code()).isEqualTo(code);
    }

    @ParameterizedTest
    @CsvSource({
        "101, 50, 9",
        "-1, 50, 10",
        "0, 101, 11",
        "50, -1, 12",
        "-1, 101, 13",
        "20, 29.9, 14",
        "20, 20, 14",
        "NaN, 50, 29"
    })
    void refusedRangeLeavesTheOldOne(float lower, float upper, int code) {
        Response response = ask(bus, 35, "0C " + floats(upper, lower));
        assertThat(response).isEqualTo(new Response(code, 0x20, code == 14 ? "0C " + floats(100, 0) : ""));
        assertThat(range()).isEqualTo(floats(100, 0));
    }

    @Test
    void rangeMayBeReversedAsNarrowAsTheMinimumSpanAndInAnotherUnit() {
        write(bus, 35, "07 " + floats(0.2f, 0.3f));
        assertThat(ask(apply(bus, "pressure=22.5"), 2).floatAt(4)).isCloseTo(75, within(0.001f));
        assertThat(ask(bus, 1).data()).as("the unit of the reading").startsWith("0C");
        assertThat(ask(bus, 35, "06 " + floats(14.503774f, 0)).code())
                .as("the upper limit in psi")
                .isZero();
    }

    @Test
    void rangingToTheAppliedPressure() {
        assertThat(ask(apply(bus, "pressure=40"), 36).code()).isZero();
        assertThat(ask(apply(bus, "pressure=10"), 37).code()).isZero();
        assertThat(range()).isEqualTo(floats(50, 10));
        assertThat(ask(apply(bus, "pressure=15"), 36).code()).isEqualTo(14);
        for (int command : new int[] {36, 37}) {
            assertThat(ask(apply(bus, "pressure=101"), command).code()).isEqualTo(9);
            assertThat(ask(apply(bus, "pressure=-1"), command).code()).isEqualTo(10);
        }
        assertThat(ask(apply(bus, "pressure=95"), 37).code()).isEqualTo(9);
        assertThat(range()).isEqualTo(floats(50, 10));
        assertThat(ask(apply(bus, "pressure=70"), 37).code()).isEqualTo(14);
        assertThat(range()).isEqualTo(floats(100, 70));
    }

    @Test
    void zeroingHasLimitsAndNeedsAWorkingGaugeSensor() {
        assertThat(ask(apply(bus, "pressure=11"), 43).code()).isEqualTo(9);
        assertThat(ask(apply(bus, "pressure=-11"), 43).code()).isEqualTo(10);
        assertThat(ask(apply(bus, "pressure=2"), 43).code()).isZero();
        assertThat(ask(apply(bus, "pressure=5"), 1).floatAt(1)).isEqualTo(3);
        bus.wiring("sge25").setFault(Fault.SENSOR, true);
        assertThat(ask(bus, 43).code()).isEqualTo(6);
        assertThat(ask(start("apc2000", "variant=absolute"), 43).code()).isEqualTo(16);
    }

    @Test
    void fixedCurrentHoldsUntilReleasedOrReset() {
        apply(bus, "pressure=50");
        for (float milliamperes : new float[] {3.6f, 23}) {
            write(bus, 40, floats(milliamperes));
            assertThat(bus.output("sge25", "loop")).isCloseTo(milliamperes, within(1e-6));
            assertThat(ask(bus, 2)).isEqualTo(new Response(0, 0x08, floats(milliamperes, 50)));
        }
        write(bus, 40, floats(0));
        assertThat(ask(bus, 2)).isEqualTo(new Response(0, 0, floats(12, 50)));
        write(bus, 40, floats(5));
        write(bus, 42, "");
        assertThat(bus.exchange(Hart.request("80", 0, "")))
                .as("while it restarts")
                .isEmpty();
        assertThat(ask(bus.pause(Duration.ofSeconds(2)), 2)).isEqualTo(new Response(0, 0x20, floats(12, 50)));
    }

    @Test
    void loopTrimMakesAnErringConverterTrueUntilItIsUndone() {
        DoubleSupplier meter = () -> 1.02 * bus.output("sge25", "loop") - 0.15;
        write(bus, 40, floats(4));
        assertThat(ask(bus, 45, floats(5.1f)).code()).isEqualTo(3);
        assertThat(ask(bus, 45, floats(2.9f)).code()).isEqualTo(4);
        assertThat(ask(bus, 46, floats(20)).code()).isEqualTo(9);
        write(bus, 45, floats((float) meter.getAsDouble()));
        write(bus, 40, floats(20));
        write(bus, 46, floats((float) meter.getAsDouble()));
        assertThat(ask(apply(bus.powerCycle(), "pressure=50"), 2).floatAt(0)).isEqualTo(12);
        assertThat(meter.getAsDouble()).isCloseTo(12, within(1e-5));
        bus.perform("sge25", "undo-loop-calibration");
        assertThat(bus.output("sge25", "loop")).isEqualTo(12);
    }

    @Test
    void pollingAddressParksTheCurrent() {
        write(apply(bus, "pressure=50"), 6, "0F");
        assertThat(bus.exchange(Hart.request("80", 2, ""))).isEmpty();
        assertThat(Hart.parse(bus.exchange(Hart.request("8F", 2, "")))).isEqualTo(new Response(0, 0x48, floats(4, 50)));
        assertThat(IntStream.of(40, 45, 46)
                        .map(command -> ask(bus, command, floats(4)).code()))
                .containsOnly(11);
    }

    @Test
    void coldStartIsToldToEachMasterOnceAndAChangeUntilItIsCleared() {
        assertThat(IntStream.of(0, 0).map(command -> ask(bus, command).status()))
                .containsExactly(0x20, 0);
        assertThat(Hart.parse(bus.exchange(Hart.request("00", 0, ""))).status()).isEqualTo(0x20);
        assertThat(ask(bus, 44, "07").status()).isEqualTo(0x40);
        assertThat(ask(bus.powerCycle(), 0).status()).isEqualTo(0x60);
        assertThat(ask(bus, 38).status()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "pressure=104, 04, 00 00",
        "pressure=-1, 04, 00 00",
        "pressure=151, 15, 00 02",
        "pressure=-51, 15, 00 01",
        "temperature=81, 12, 00 04",
        "cpu-temperature=-41, 12, 00 08",
        "pressure=9000, 91, 01 02"
    })
    void statusTellsOfLimitsAndFaults(String input, String status, String more) {
        ask(bus, 0);
        assertThat(ask(apply(bus, input), 48))
                .isEqualTo(new Response(0, Integer.parseInt(status, 16), more + " 00 00 00 00"));
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 17, 18, 19, 34, 35, 36, 37, 38, 40, 43, 44, 45, 46, 47, 49, 59})
    void writeProtectionRefusesWith7(int command) {
        bus.perform("sge25", "lock");
        assertThat(ask(bus, command, "41".repeat(24))).isEqualTo(new Response(7, 0x20, ""));
        assertThat(ask(bus, 15).data()).endsWith("01 FA");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sge25", "apc2000"})
    void whatIsSetInOneModeShowsInTheOther(String model) {
        VirtualBus both = VirtualBus.with(model).set("pressure=35").start();
        Master.confirm(both, "01 65 00 " + floats(2.5f));
        both.perform(model, "set-mode", "mode=hart");
        assertThat(both.powerCycle().uart().line()).hasToString("1200-8O1");
        assertThat(ask(both, 15)).isEqualTo(new Response(0, 0x60, "00 00 0C " + floats(100, 0, 2.5f) + " 00 FA"));
        write(both, 35, "0C " + floats(60, 10));
        write(both, 47, "05");
        write(both, 44, "08");
        write(both, 34, floats(1));
        both.perform(model, "set-address", "address=200");
        both.perform(model, "set-line", "line=19200-8O1");
        both.perform(model, "set-mode", "mode=modbus");
        assertThat(both.uart().line()).hasToString("19200-8O1");
        assertThat(both.ask("C8 03 00 00 00 04")).isEqualTo("C8 03 08 " + floats(25, 350));
        assertThat(both.ask("C8 64 00")).isEqualTo("C8 64 00 " + floats(1));
    }
}
