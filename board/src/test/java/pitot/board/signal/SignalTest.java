package pitot.board.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Input;
import pitot.firmware.measure.Quantity;

class SignalTest {
    static final Input PRESSURE = new Input("pressure", Quantity.PRESSURE, "0", "0..100", "");
    static final Input TEMPERATURE = new Input("temperature", Quantity.TEMPERATURE, "0", "0..100", "");
    static final Input CONTACT = Input.contact("door", "");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3.5                            | 9     | 3500
            2.5 bar                        | 9     | 250000
            constant,-2                    | 9     | -2000
            step,10..20,after=2s           | 1.999 | 10000
            step,10..20,after=2s           | 2     | 20000
            ramp,0..2bar,over=1min         | 15    | 50000
            ramp 100..0 over=10 after=5    | 4     | 100000
            ramp, 100..0, over=10, after=5 | 6     | 90000
            ramp,0..100,over=10s           | 99    | 100000
            ramp,0..100,over=10s,loop      | 92    | 20000
            sine,20..80,period=12s         | 0     | 50000
            sine,20..80,period=12s         | 1     | 65000
            SINE,20..80,Period=12000ms     | 9     | 20000
            """)
    void shapeHasItsValue(String text, double seconds, double pascals) {
        Signal signal = Signal.parse(text, PRESSURE).startingAt(7_000_000_000L);
        assertThat(signal.read(7_000_000_000L + Math.round(seconds * 1e9))).isCloseTo(pascals, within(1e-6));
    }

    @Test
    void contactTakesOnAndOff() {
        assertThat(Signal.parse("ON", CONTACT).read(0)).isEqualTo(1);
        assertThat(Signal.parse("off", CONTACT).read(0)).isEqualTo(0);
        Signal step = Signal.parse("step,on..off,after=1s", CONTACT);
        assertThat(List.of(step.read(0), step.read(1_000_000_000))).containsExactly(1.0, 0.0);
    }

    @Test
    void noiseIsGaussianAndItsDeviationIgnoresAUnitsOffset() {
        double[] values = samples("noise,20,sigma=1.8F,seed=3");
        assertThat(DoubleStream.of(values).average().orElseThrow()).isCloseTo(20, within(0.03));
        assertThat(DoubleStream.of(values)
                        .map(value -> (value - 20) * (value - 20))
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(0.04));
        assertThat(DoubleStream.of(values)
                                .filter(value -> Math.abs(value - 20) < 1)
                                .count()
                        / 20_000.0)
                .isCloseTo(0.6827, within(0.015));
    }

    @Test
    void seedDecidesTheNoise() {
        assertThat(samples("20,noise=1,seed=3"))
                .isEqualTo(samples("noise,20,sigma=1,seed=3"))
                .isNotEqualTo(samples("20,noise=1,seed=4"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            3,5                         | write a number with a decimal point
            on                          | write a number or a signal
            sinus,0..1,period=1         | did you mean sine?
            sine                        | give two values, as in sine,0..50
            sine,0..1                   | add a setting such as period=30s
            sine,0..1,perod=3           | 'perod' has no place here; did you mean period?
            sine,0..1,period=0          | for period, give 1 us or more
            sine,0..1,period=1,period=2 | give period once
            ramp,0..1C,over=1           | the unit must be one of
            noise,5                     | add a setting such as sigma=0.5
            5,noise=-1                  | for noise, give 0 or more
            5,noise=1,seed=x            | for seed, write a whole number
            replay,absent.csv           | no such file or folder
            """)
    void mistakeNamesItsFix(String text, String fix) {
        assertThatThrownBy(() -> Signal.parse(text, PRESSURE))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageStartingWith("cannot set pressure to")
                .hasMessageContaining(fix);
    }

    private static double[] samples(String text) {
        Signal signal = Signal.parse(text, TEMPERATURE);
        return IntStream.range(0, 20_000)
                .mapToDouble(index -> signal.read(index * 10_000_000L))
                .toArray();
    }
}
