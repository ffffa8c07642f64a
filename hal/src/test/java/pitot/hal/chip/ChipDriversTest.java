package pitot.hal.chip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChipDriversTest {
    private final Ads1115Model ads = new Ads1115Model();
    private final Max31865Model max = new Max31865Model();

    @ParameterizedTest
    @CsvSource({
        "0, 4.096, 1",
        "1, 2.048, 1.5",
        "2, 0.256, 0.125",
        "3, 6.144, 3",
        "0-1, 1.024, -0.5",
        "2-3, 4.096, -2.875"
    })
    void ads1115WaitsOutASlowConversion(String channel, double range, double volts) throws IOException {
        System.arraycopy(new double[] {1, 1.5, 0.125, 3}, 0, ads.pins, 0, 4);
        assertThat(new Ads1115(ads, ads).volts(channel, range)).isCloseTo(volts, within(1e-9));
    }

    @Test
    void ads1115GivesNoReadingThatIsClippedLateOrFromAReset() throws IOException {
        Ads1115 driver = new Ads1115(ads, ads);
        ads.set(0, 2.1);
        assertThatThrownBy(() -> driver.volts("0", 2.048)).isInstanceOf(SensorFaultException.class);
        ads.resetsWhileConverting = true;
        assertThatThrownBy(() -> driver.volts("0", 4.096)).hasMessageContaining("does not finish");
        ads.resetsWhileConverting = false;
        ads.slowness = 100;
        assertThatThrownBy(() -> driver.volts("0", 4.096)).hasMessageContaining("does not finish");
        ads.slowness = 0.9;
        assertThat(driver.volts("0", 4.096)).isCloseTo(2.1, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 0", "3, 512, 1.65", "5, 768, 2.475", "7, 1023, 3.29678"})
    void mcp3008ReadsEachChannel(int channel, int code, double volts) throws IOException {
        Mcp3008Model chip = new Mcp3008Model();
        Arrays.fill(chip.codes, 99);
        chip.codes[channel] = code;
        assertThat(new Mcp3008(chip, 3.3).volts(channel)).isCloseTo(volts, within(1e-5));
        chip.unplugged = true;
        assertThatThrownBy(() -> new Mcp3008(chip, 3.3).volts(channel)).hasMessage("it does not answer");
    }

    @ParameterizedTest
    @CsvSource({"2, 50, 0x01", "3, 60, 0x10"})
    void max31865ReadsOhmsAndLeavesTheBiasOff(int wires, int mains, int config) throws IOException {
        max.ohms = 1385.055;
        assertThat(new Max31865(max, max, 4300, wires, mains).ohms()).isCloseTo(1385.055, within(0.07));
        assertThat(max.registers[0]).isEqualTo(config);
    }

    @ParameterizedTest
    @CsvSource({"1e9, false, open", "2, false, shorted", "1000, true, lead"})
    void max31865NamesAFaultAndRecovers(double ohms, boolean leadBroken, String word) throws IOException {
        Max31865 driver = new Max31865(max, max, 4300, 2, 50);
        max.ohms = ohms;
        max.leadBroken = leadBroken;
        assertThatThrownBy(driver::ohms)
                .isInstanceOf(SensorFaultException.class)
                .hasMessageContaining(word);
        max.ohms = 1000;
        max.leadBroken = false;
        assertThat(driver.ohms()).isCloseTo(1000, within(0.07));
    }

    @Test
    void max31865ThatIsMissingIsNoSensorFault() throws IOException {
        assertThat(Max31865.answers(max)).isTrue();
        max.unplugged = true;
        assertThat(Max31865.answers(max)).isFalse();
        assertThatThrownBy(new Max31865(max, max, 4300, 2, 50)::ohms).isExactlyInstanceOf(IOException.class);
    }

    @ParameterizedTest
    @CsvSource({"-1, 0", "0.825, 1024", "1.65, 2048", "3.3, 4095", "9, 4095"})
    void mcp4725StopsAtItsEnds(double volts, int code) throws IOException {
        Mcp4725Model chip = new Mcp4725Model();
        chip.code = -1;
        new Mcp4725(chip, 3.3).write(volts);
        assertThat(chip.code).isEqualTo(code);
    }

    @ParameterizedTest
    @CsvSource({"8192, 32", "16384, 64", "32768, 64", "65536, 128"})
    void eepromWriteNeverWrapsInAPage(int capacity, int pageBytes) throws IOException {
        Eeprom24Model chip = new Eeprom24Model(capacity, pageBytes);
        Eeprom24 driver = new Eeprom24(chip, chip, capacity);
        byte[] bytes = new byte[700];
        new Random(1).nextBytes(bytes);
        byte[] expected = chip.cells.clone();
        System.arraycopy(bytes, 0, expected, capacity - 711, bytes.length);
        driver.write(capacity - 711, bytes);
        assertThat(chip.cells).isEqualTo(expected);
        assertThat(driver.read(0, capacity)).isEqualTo(expected);
        assertThatThrownBy(() -> driver.write(capacity - 699, bytes)).hasMessageContaining("holds only");
    }

    @Test
    void eepromThatIsProtectedOrMissingFails() {
        Eeprom24Model chip = new Eeprom24Model(32768, 64);
        Eeprom24 driver = new Eeprom24(chip, chip, 32768);
        chip.writeProtected = true;
        assertThatThrownBy(() -> driver.write(0, new byte[1])).hasMessageContaining("WP pin");
        chip.unplugged = true;
        assertThatThrownBy(() -> driver.read(0, 1)).isInstanceOf(IOException.class);
    }

    @Test
    void displayShowsRowsAndComesBackAfterLosingPower() throws IOException {
        Hd44780Model chip = new Hd44780Model();
        Hd44780 driver = new Hd44780(chip, chip, 4, 20);
        driver.show(List.of("one", "a row that is too long for it", "21.5\u00B0C", "\u0001"));
        assertThat(chip.rows()).containsExactly("one", "a row that is too lo", "21.5\u00DFC", "?");
        driver.show(List.of("1", "two"));
        assertThat(chip.rows()).containsExactly("1", "two", "", "");

        chip.unplugged = true;
        assertThatThrownBy(() -> driver.show(List.of("1", "two"))).isInstanceOf(IOException.class);
        chip.unplugged = false;
        chip.powerUp();
        driver.show(List.of("1", "two"));
        assertThat(chip.rows()).containsExactly("1", "two", "", "");
    }
}
