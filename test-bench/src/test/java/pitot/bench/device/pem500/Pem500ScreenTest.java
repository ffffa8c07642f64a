package pitot.bench.device.pem500;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Pem500ScreenTest {
    @Test
    void threeScreensTakeTurnsOnTheDisplayAndInTheRegisters() {
        Meter meter = Meter.with("flow=12.5").after(3600);
        assertThat(meter.bus().wiring("pem500").rows())
                .containsExactly("Q        +12.500", "            m3/h", "S  +12.500000 m3", "Status OK       ");
        meter.set("flow=0").write(5124, 1, 10);
        assertThat(meter.screen())
                .containsExactly("S+ +12.501736 m3", "S- +0.0000000 m3", "V    +0.0000 m/s", "T        1:00:00");
        assertThat(meter.on(1016, 1017).after(10).screen())
                .containsExactly("U  +0.0000000 m3", "U+ +0.0000000 m3", "U- +0.0000000 m3", "UT       0:00:10");
        assertThat(meter.after(10).screen().get(0)).startsWith("Q");
    }

    /** Each amount is a cubic metre, from conversion tables. */
    @ParameterizedTest
    @CsvSource({
        "0, m3, 1",
        "1, dm3, 1000",
        "2, cm3, 1e6",
        "3, Ml, 0.001",
        "4, hl, 10",
        "5, l, 1000",
        "6, ml, 1e6",
        "7, in3, 61023.74",
        "8, ft3, 35.31467",
        "9, af, 8.107132e-4",
        "10, ozf, 33814.02",
        "11, galUS, 264.1721",
        "12, MgalUS, 2.641721e-4",
        "13, bblUS, 6.289811",
        "14, galUK, 219.9692",
        "15, MgalUK, 2.199692e-4",
        "16, bblUK, 6.110257",
        "17, keg, 20"
    })
    void everyVolumeAndFlowUnitIsShown(int code, String symbol, double amount) {
        Meter meter = Meter.with()
                .write(5108, code)
                .write(5114, 0x6B656700, 0.05)
                .write(11_000, 7)
                .write(5120, 1);
        meter.bus().perform("pem500", "preset-totalizers", "forward=1");
        String[] total = meter.screen().get(2).split(" +");
        assertThat(total[2]).isEqualTo(symbol);
        assertThat(Double.parseDouble(total[1])).isCloseTo(amount, within(Math.max(5e-5, amount * 1e-5)));
        meter.set("flow=3600");
        List<String> times = List.of("/h", "/s", "/min", "/day");
        double[] seconds = {3600, 1, 60, 86_400};
        for (int time = 0; time < 4; time++) {
            List<String> rows = meter.write(5110, 4 * code + time).screen();
            assertThat(rows.get(1).strip()).isEqualTo(symbol + times.get(time));
            assertThat(Double.parseDouble(rows.get(0).substring(1)) / (amount * seconds[time]))
                    .isCloseTo(1, within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, +0.50000 m/s",
        "1, +30.000 m/min",
        "2, +1800.0 m/h",
        "3, +43200 m/day",
        "4, +50.000 cm/s",
        "5, +3000.0 cm/min",
        "6, +180000 cm/h",
        "7, 4320000 cm/day"
    })
    void everyVelocityUnitIsShown(int code, String shown) {
        Meter meter = Meter.with("velocity=0.5").write(5112, code).write(5124, 1);
        assertThat(meter.screen().get(2)).endsWith(" " + shown);
    }

    @ParameterizedTest
    @CsvSource({
        "12.345, 0, 5, +12.345",
        "12.345, 1, 5, +1.2345E+01",
        "-0.00123456, 0, 3, -0.00123",
        "99.9996, 0, 5, +100.00",
        "12345, 0, 3, +12300",
        "0.0996, 1, 2, +1.0E-01",
        "3e20, 1, 4, +1.000E+09",
        "7.6, 0, 1, +8",
        "0, 1, 3, +0.00E+00"
    })
    void flowHasItsNotationAndPrecision(String flow, int notation, int digits, String shown) {
        Meter meter = Meter.with("flow=" + flow).write(5120, notation).write(11_000, digits);
        assertThat(meter.screen().get(0)).endsWith(" " + shown);
    }

    @Test
    void totalsAndVelocityHaveTheirOwnNotation() {
        Meter meter = Meter.with().write(5118, 1, 0, 1, 1);
        meter.bus().perform("pem500", "preset-totalizers", "forward=12.346");
        assertThat(meter.screen()).contains("S+ 1.23460E+01m3", "V +0.000E+00 m/s");
    }

    @Test
    void statusRowSpeaksTheLanguageAndTheTestLightsEveryCharacter() {
        Meter meter = Meter.with("resistance=2Mohm");
        assertThat(meter.screen().get(3).strip()).isEqualTo("Empty pipe");
        assertThat(meter.write(5128, 1).screen().get(3).strip()).isEqualTo("Pusta rura");
        assertThat(meter.on(1050).screen()).containsOnly("################");
        assertThat(meter.on(1051).screen().get(0)).startsWith("Q");
    }
}
