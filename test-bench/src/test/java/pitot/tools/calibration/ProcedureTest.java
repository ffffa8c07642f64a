package pitot.tools.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.bench.VirtualBus;
import pitot.firmware.measure.Range;

/** Each expected value is worked out from the errors that were put into the sensor. */
class ProcedureTest {
    private static final String BENT = "pressure,offset=0.5,gain=1%,bow=0.4";

    private static void assertErrors(Pass pass, double margin, double... errors) {
        assertThat(pass.readings().stream().mapToDouble(Reading::error).toArray())
                .containsExactly(errors, within(margin));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sge25", "apc2000"})
    void findsOffsetGainAndBowAndChangesNothing(String model) {
        VirtualBench bench = new VirtualBench(model, BENT);
        byte[] image = bench.bus.eeprom(model).image();

        Result result = bench.check();

        // 0.5 + x / 100 + 1.6 f (1 - f)
        assertErrors(result.asFound(), 1e-4, 0.5, 1.05, 1.4, 1.55, 1.5, 1.55, 1.4, 1.05, 0.5);
        assertThat(result.asFound().readings())
                .extracting(reading -> reading.direction() + " " + (int) reading.reference())
                .containsExactly(
                        "up 0", "up 25", "up 50", "up 75", "up 100", "down 75", "down 50", "down 25", "down 0");
        assertThat(result.asFound().greatestError()).isCloseTo(1.55, within(1e-4));
        assertThat(result.asFound().nonLinearity()).isCloseTo(0.4, within(1e-4));
        assertThat(result.asFound().hysteresis()).isZero();
        assertThat(result.verdict()).isEqualTo("FAIL: out of tolerance as found");
        assertThat(result.asLeft().readings()).isEmpty();
        assertThat(bench.bus.eeprom(model).image()).isEqualTo(image);
        // The input is back at 7: 7 + 0.5 + 0.07 + 1.6 * 0.07 * 0.93
        bench.bus.pause(Duration.ofSeconds(1));
        assertThat(bench.gauge(0).read()).isCloseTo(7.67416, within(1e-4));
    }

    @Test
    void findsHysteresis() {
        Pass pass = new VirtualBench("sge25", "pressure,hysteresis=0.2").check().asFound();

        assertErrors(pass, 1e-4, 0, -0.1, -0.1, -0.1, -0.1, 0.1, 0.1, 0.1, 0.1);
        assertThat(pass.hysteresis()).isCloseTo(0.2, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"0.25, 0.25%, true", "0.251, 0.25%, false", "-0.3, 0.25%, false", "-0.3, 3mbar, true"})
    void errorOnTheLimitPasses(double offset, String tolerance, boolean passes) {
        VirtualBench bench = new VirtualBench("sge25", "pressure,offset=" + offset);
        bench.tolerance = tolerance;
        bench.points = 2;

        assertThat(bench.check().passed()).isEqualTo(passes);
    }

    @Test
    void toleranceIsADifferenceAndNeedsItsUnit() {
        Gauge gauge = new VirtualBench(VirtualBus.with("edt101")).gauge(0);

        assertThat(Limits.of(gauge, gauge.parseRange("0..50"), "0.9 F").tolerance())
                .isCloseTo(0.5, within(1e-9));
        assertThatThrownBy(() -> Limits.of(gauge, gauge.parseRange("0..50"), "0.25"))
                .hasMessageContaining("as in 0.25% or 0.5C");
    }

    @ParameterizedTest
    @CsvSource({"5, 0s", "0, 5s"})
    void waitsForDampingAndLagThroughNoise(double damping, String lag) {
        VirtualBench bench = new VirtualBench(VirtualBus.with("sge25")
                .option("damping=" + damping)
                .sensorError("pressure,offset=0.1,noise=0.02,lag=" + lag));
        bench.points = 2;

        assertErrors(bench.check().asFound(), 0.025, 0.1, 0.1, 0.1);
    }

    @Test
    void actionsTrimTheEndsAndLeaveTheBow() {
        Result result = new VirtualBench("sge25", BENT).adjustWithControls();

        // The bow, divided by the gain of 1.01.
        assertErrors(result.asLeft(), 1e-3, 0, 0.297, 0.396, 0.297, 0, 0.297, 0.396, 0.297, 0);
        assertThat(result.verdict()).isEqualTo("FAIL: out of tolerance as left");
        assertThat(result.trim())
                .startsWith("A trim was stored: lower point calibrated at 0 kPa, where it read 0.5 kPa");
    }

    @Test
    void lineOnlyZeroesAnAplisensInItsOwnUnitAndRange() {
        VirtualBench bench = new VirtualBench(VirtualBus.with("apc2000")
                .option("range=0..10bar", "set-range=0..4bar", "unit=bar")
                .sensorError("pressure,offset=5,gain=0.1%"));
        bench.points = 3;

        Result result = bench.adjustOverTheLine();

        assertErrors(result.asFound(), 1e-5, 0.05, 0.052, 0.054, 0.052, 0.05);
        assertErrors(result.asLeft(), 1e-5, 0, 0.002, 0.004, 0.002, 0);
        assertThat(result.passed()).isTrue();
        assertThat(bench.said).anyMatch(line -> line.contains("the zero only") && line.contains("maker's program"));
    }

    @Test
    void genericProbeIsZeroedInItsOwnDecimalsAndKeepsThat() {
        VirtualBench bench = new VirtualBench(VirtualBus.with("generic-pt")
                .option("unit=bar", "decimals=3", "range=0..10")
                .sensorError("pressure,offset=-4,gain=0.2%"));
        bench.points = 2;

        assertErrors(bench.adjustOverTheLine().asLeft(), 1e-5, 0, 0.02, 0);
        assertThat(bench.bus.powerCycle().station("generic-pt").trims()).containsExactly("zero-offset=0.04 bar");
    }

    @ParameterizedTest
    @ValueSource(strings = {"MPa", "kg/cm2", "mmH2O", "inH2O", "ftH2O", "mHg", "inHg", "Torr", "mm"})
    void genericProbesUnitIsKnownByItsCode(String unit) {
        Gauge gauge = new VirtualBench(VirtualBus.with("generic-pt")
                        .option("unit=" + unit, "range=0..1")
                        .set("pressure=1"))
                .gauge(0);

        assertThat(gauge.unit().symbol()).isEqualToIgnoringCase(unit);
        assertThat(gauge.unit().toBase(gauge.read())).isCloseTo(1000, within(0.001));
    }

    @Test
    void edt101IsMeasuredInStandbyAndTrimmedOnTopOfItsTrimsWithItsPassword() {
        VirtualBench bench = new VirtualBench("edt101", "temperature,offset=0.3,gain=1%");
        bench.points = 2;
        Link link = bench.link();
        link.write("offset-trim", 0.5);
        link.write("unlock-service", 1);
        link.write("password", 4711);
        link.write("change-service-password", 1);
        link.pause(Duration.ofSeconds(1));

        Result locked = bench.adjustOverTheLine();
        Result result = bench.adjustOverTheLine(OptionalLong.of(4711));

        assertThat(locked.verdict()).contains("INCOMPLETE", "exception 02", "--password");
        assertThat(locked.trim()).startsWith("No trim was stored");
        assertErrors(result.asFound(), 0.003, 0.55, 1.5, 0.55);
        assertErrors(result.asLeft(), 0.003, 0, 0, 0);
        assertThat(bench.bus.station("edt101").instrument().hint()).contains("standby");
        bench.bus.powerCycle().pause(Duration.ofSeconds(1));
        assertThat(link.number("span-trim")).isCloseTo(1 / 1.01, within(1e-4));
        assertThat(link.number("offset-trim")).isCloseTo(-0.3 / 1.01, within(0.003));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void pem500IsTrimmedByTheUsersLineAboveItsCutOff(int cutsOff) {
        VirtualBench bench = new VirtualBench(VirtualBus.with("pem500")
                .option("diameter=DN80", "byte-order=2")
                .sensorError("flow,offset=0.08,gain=-2%"));
        bench.points = 3;
        bench.link().write("cut-off", cutsOff);

        assertErrors(bench.adjustOverTheLine().asLeft(), 1e-4, 0, 0, 0, 0, 0);
        assertThat(bench.link().number("user-a")).isCloseTo(1 / 0.98, within(1e-5));
        // 1 m/s in DN80 is 18.0956 m3/h.
        assertThat(bench.link().number("user-b")).isCloseTo(-0.08 / 0.98 / 18.0956, within(1e-6));
    }

    @Test
    void errorThatIsTooLargeIsNotTrimmedAway() {
        VirtualBench bench = new VirtualBench("pem500", "flow,gain=20%");
        bench.points = 2;

        assertThat(bench.adjustOverTheLine().verdict()).contains("reads 60 m3/h at 50 m3/h", "too far off");
        assertThat(bench.bus.station("pem500").trims()).isEmpty();
    }

    @Test
    void mapIsCheckedThoughItCannotBeTrimmed(@TempDir Path folder) throws IOException {
        Path map = Files.writeString(
                folder.resolve("sge25.csv"),
                "table,address,name,type,access,scale,unit,input\nholding,0,depth,int16,r,0.01,m,level\n");
        VirtualBench bench = new VirtualBench(map.toString(), "level,offset=0.02");
        bench.range = "0..1000cm";
        bench.points = 2;

        Result result = bench.adjustWithControls();

        assertErrors(result.asFound(), 1e-6, 0.02, 0.02, 0.02);
        assertThat(result.passed()).isTrue();
        assertThat(result.trim()).startsWith("No trim was stored: pitot knows no way to trim");
    }

    @Test
    void mapIsCheckedBetweenTheMinAndMaxOfItsReading(@TempDir Path folder) throws IOException {
        Path map = Files.writeString(folder.resolve("tank.csv"), """
                address,name,type,access,scale,unit,min,max,input
                0,level,int16,r,0.01,m,2,8,level
                1,level-mm,uint16,r,,mm,1000,9000,level
                2,temperature,int16,r,0.1,F,-4,176,temperature
                3,flow,uint16,r,,l/s,0,,flow
                """);
        VirtualBench bench = new VirtualBench(map.toString(), "level,offset=0.01");
        bench.points = 3;

        assertThat(bench.check().asFound().readings())
                .extracting(Reading::reference)
                .containsExactly(2.0, 5.0, 8.0, 5.0, 2.0);
        assertThat(bench.gauge("level-mm").range()).contains(new Range(1000, 9000));
        assertThat(bench.gauge("temperature").range()).contains(new Range(-4, 176));
        assertThat(bench.gauge("flow").range()).isEmpty();
    }

    @Test
    void referenceOnTheLineIsReadInItsOwnUnitOnceItHasSettled() {
        VirtualBench bench = new VirtualBench(VirtualBus.with("sge25@1", "apc2000@2")
                .option("apc2000:unit=mbar", "apc2000:damping=1", "apc2000:serial=77")
                .sensorError("sge25:pressure,offset=0.5", "apc2000:pressure,gain=0.2%"));
        bench.points = 2;

        Result result = bench.adjustWithControls();

        assertErrors(result.asFound(), 0.01, 0.5, 0.3, 0.5);
        assertErrors(result.asLeft(), 0.02, 0, 0, 0);
        assertThat(result.reference()).contains("(apc2000), serial 77, address 2");
    }

    @Test
    void operatorTypesTheReferenceAndIsAskedAgainAfterASlip() {
        VirtualBench bench = new VirtualBench("sge25", "pressure,offset=0.5");
        bench.points = 3;

        Result result = bench.byHand("\r\n50,1\n501\n50.1\n0.998 bar\n", procedure -> {});

        assertErrors(result.asFound(), 1e-4, 0.5, 0.4, 0.7);
        assertThat(String.join("\n", bench.said)).contains("Cannot read '50,1'", "501 kPa is far outside");
        assertThat(result.verdict()).isEqualTo("INCOMPLETE: there was no more input from the operator");
    }

    @Test
    void instrumentIsNotZeroedUnderPressure() {
        VirtualBench bench = new VirtualBench("sge25", "pressure,offset=0.5");
        bench.points = 2;
        bench.range = "20..80";

        Result result = bench.byHand("\n\n\n0.4\n", procedure -> procedure.adjust(null, OptionalLong.empty()));

        assertThat(result.verdict()).contains("the reference reads 0.4 kPa, and zeroing needs 0");
        assertThat(bench.bus.station("sge25").trims()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "'  down', 3, No trim was stored.",
        "trimmed: lower, 3, A trim was stored only in part: lower point",
        "as left, 3, A trim was stored: lower point",
        "'  up', 1, No trim was stored."
    })
    void interruptionKeepsTheReadingsAndSaysWhatWasStored(String when, int found, String trim) {
        VirtualBench bench = new VirtualBench("sge25", "pressure,offset=0.1");
        bench.points = 2;
        bench.onLine = line -> {
            if (line.startsWith(when)) {
                bench.stop.request();
            }
        };

        Result result = bench.adjustWithControls();

        assertThat(result.asFound().readings()).hasSize(found);
        assertThat(result.asLeft().readings()).isEmpty();
        assertThat(result.trim()).startsWith(trim);
        assertThat(result.passed()).isFalse();
    }

    @Test
    void interruptionAfterTheFirstPassWritesNoTrim() {
        VirtualBench bench = new VirtualBench("generic-pt", "pressure,offset=1");
        bench.points = 2;
        bench.onLine = line -> {
            if (line.startsWith("  down")) {
                bench.stop.request();
            }
        };

        assertThat(bench.adjustOverTheLine().trim()).isEqualTo("No trim was stored.");
        assertThat(bench.bus.station("generic-pt").trims()).isEmpty();
    }

    @Test
    void readingThatNeverSettlesIsNotTaken() {
        VirtualBench bench = new VirtualBench("sge25", "pressure,drift=8640");
        bench.setUp = comparison -> comparison.waitAtMost(Duration.ofSeconds(20));

        Result result = bench.check();

        assertThat(result.passes()).isEmpty();
        assertThat(result.verdict()).startsWith("INCOMPLETE: no steady reading in 20 s");
    }
}
