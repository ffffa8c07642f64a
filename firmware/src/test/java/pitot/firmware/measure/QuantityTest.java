package pitot.firmware.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantityTest {
    @ParameterizedTest
    @CsvSource({
        "3.5, 3500",
        "2.5bar, 250000",
        "' -.5 BAR ', -50000",
        "1e3Pa, 1000",
        "1kg/cm2, 98066.5",
        "1013hPa, 101300",
        "2m, 19612.75"
    })
    void pressureIsReadIntoPascals(String text, double pascals) {
        assertThat(Quantity.PRESSURE.parse(text)).isEqualTo(pascals);
    }

    @ParameterizedTest
    @CsvSource({"21.5, 21.5", "21.5°C, 21.5", "212F, 100", "-40 F, -40", "273.15K, 0"})
    void temperatureIsReadIntoCelsius(String text, double celsius) {
        assertThat(Quantity.TEMPERATURE.parse(text)).isCloseTo(celsius, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "0..100, 0, 100000",
        "0-10bar, 0, 1000000",
        "-1:1 bar, -100000, 100000",
        "-100..-20, -100000, -20000",
        "500mbar..2bar, 50000, 200000"
    })
    void rangeTakesTheUsualSeparators(String text, double lower, double upper) {
        assertThat(Quantity.PRESSURE.parseRange(text)).isEqualTo(new Range(lower, upper));
    }

    @ParameterizedTest
    @CsvSource({
        "'3,5', decimal point",
        "NaN, write a number",
        "'', write a number",
        "1e99, too large",
        "5C, the unit must be one of inH2O"
    })
    void textThatIsNoPressureSaysWhatToWrite(String text, String mend) {
        assertThatThrownBy(() -> Quantity.PRESSURE.parse(text)).hasMessageContaining(mend);
    }
}
