package pitot.firmware.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlatinumResistorTest {
    /** The Pt100 table of IEC 60751, which has two decimals. */
    @ParameterizedTest
    @CsvSource({"-200, 18.52", "-100, 60.26", "-50, 80.31", "0, 100", "100, 138.51", "850, 390.48"})
    void followsTheStandardsTableBothWays(double celsius, double ohms) {
        PlatinumResistor pt100 = new PlatinumResistor(100);
        assertThat(pt100.ohms(celsius)).isCloseTo(ohms, within(0.005));
        assertThat(pt100.celsius(pt100.ohms(celsius))).isCloseTo(celsius, within(1e-6));
    }
}
