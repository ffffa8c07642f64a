package pitot.firmware.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.firmware.store.Memory;
import pitot.firmware.store.Settings;
import pitot.hal.RamEeprom;

class MeasuringChainTest {
    private static final Range SENSOR = new Range(0, 100);
    private static final long PERIOD_NANOS = 10_000_000;

    private final Settings store = new Memory(new RamEeprom(), "test").settings();
    private final ChainSettings settings = new ChainSettings(
            store.add("trim", Trim.none(SENSOR), Trim::parse),
            store.number("zero", 0),
            store.number("damping", 0),
            store.add("range", SENSOR, Range::parse),
            store.choice("transfer", TransferFunction.LINEAR),
            store.number("cut-off", 0.01),
            store.add("table", Table.parse("10:0,50:80,90:100"), Table::parse));
    private double sensed;
    private long nowNanos;
    private final MeasuringChain chain = new MeasuringChain(now -> sensed, SENSOR, PERIOD_NANOS, settings, 0);

    @Test
    void twoPointTrimMendsOffsetAndGainAndZeroShiftsTheResult() {
        settings.trim().set(Trim.none(SENSOR).withLower(12, 10).withUpper(96, 90));
        assertThat(DoubleStream.of(12, 54, 96)
                        .map(value -> after(value).value())
                        .toArray())
                .containsExactly(new double[] {10, 50, 90}, within(1e-12));
        settings.zero().set(4.0);
        assertThat(chain.value()).isCloseTo(86, within(1e-12));
    }

    @Test
    void trimmingOnePointLeavesTheOtherWhereItWas() {
        assertThat(Trim.none(SENSOR).withLower(2, 0).apply(100)).isCloseTo(100, within(1e-12));
        assertThat(Trim.none(SENSOR).withUpper(98, 100).apply(0)).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 200})
    void dampingCovers63PercentInOneTimeConstantHoweverOftenItIsPolled(int polls) {
        settings.dampingSeconds().set(2.0);
        sensed = 100;
        IntStream.rangeClosed(1, polls).forEach(poll -> chain.poll(2_000_000_000L * poll / polls));
        assertThat(chain.value()).isCloseTo(63.2120559, within(1e-6));
    }

    @Test
    void failedSensorHoldsTheValueAndRecovers() {
        after(40);
        assertThat(after(Double.NaN).value()).isEqualTo(40);
        assertThat(chain.sensor().hasFailed()).isTrue();
        assertThat(after(41).value()).isEqualTo(41);
    }

    @ParameterizedTest
    @CsvSource({
        "LINEAR, -10, -0.1",
        "SQUARE, 30, 0.09",
        "SQUARE, -10, -0.01",
        "SQUARE_ROOT, 81, 0.9",
        "SQUARE_ROOT, 0.9, 0",
        "SQUARE_ROOT, -5, 0",
        "TABLE, 0, 0",
        "TABLE, 20, 0.2",
        "TABLE, 70, 0.9",
        "TABLE, 120, 1",
        "MAKERS_1, 0.6, 0.006",
        "MAKERS_1, 0.7, 0.0477214",
        "MAKERS_1, 0.8, 0.0894427",
        "MAKERS_1, 4, 0.2",
        "MAKERS_2, 0.5, 0.005",
        "MAKERS_2, 4, 0.2"
    })
    void transferFunctionShapesTheOutput(TransferFunction function, double value, double output) {
        settings.transfer().set(function);
        assertThat(after(value).output()).isCloseTo(output, within(1e-7));
    }

    @Test
    void squareRootStartsAtItsCutOffAndStopsATenthOfAPercentBelow() {
        settings.transfer().set(TransferFunction.SQUARE_ROOT);
        assertThat(DoubleStream.of(0.99, 1, 0.9025, 0.89, 0.99)
                        .map(value -> after(value).output())
                        .toArray())
                .containsExactly(new double[] {0, 0.1, 0.095, 0, 0}, within(1e-12));
    }

    private MeasuringChain after(double value) {
        sensed = value;
        nowNanos += PERIOD_NANOS;
        chain.poll(nowNanos);
        return chain;
    }
}
