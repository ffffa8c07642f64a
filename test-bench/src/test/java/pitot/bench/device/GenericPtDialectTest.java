package pitot.bench.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pitot.bench.Master.confirm;
import static pitot.bench.Master.readFloat;
import static pitot.bench.Master.readInt16;
import static pitot.bench.Master.wordHex;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.bench.VirtualBus;
import pitot.firmware.instrument.ConfigurationException;

/** The unit codes are those of public QDY30A drivers. A metre of water at 4 C is 9806.375 Pa. */
class GenericPtDialectTest {
    private final VirtualBus bus = VirtualBus.with("generic-pt")
            .option("dialect=level-first", "variant=level")
            .set("pressure=2.5m")
            .start();

    @Test
    void driverFindsCentimetresInItsFirstRead() {
        assertThat(bus.ask("01 03 00 00 00 07")).isEqualTo("01 03 0E 00 01 00 03 00 01 00 01 09 C4 00 00 13 88");
    }

    @ParameterizedTest
    @CsvSource({
        "0, 1, 2500, 0, 5000",
        "1, 0, 250, 0, 500",
        "2, 0, 2500, 0, 5000",
        "2, 1, 25000, 0, 32767",
        "3, 3, 25, 0, 49",
        "4, 0, 24516, 0, 32767",
        "5, 2, 2452, 0, 4903",
        "6, 3, 12000, 4000, 20000"
    })
    void masterChoosesTheUnitAndTheDecimals(int unit, int decimals, int value, int lower, int upper) {
        confirm(bus, "01 06 00 02 " + wordHex(unit));
        confirm(bus, "01 06 00 03 " + wordHex(decimals));
        assertThat(bus.ask("01 03 00 02 00 05"))
                .isEqualTo(String.join(
                        " ",
                        "01 03 0A",
                        wordHex(unit),
                        wordHex(decimals),
                        wordHex(value),
                        wordHex(lower),
                        wordHex(upper)));
    }

    @Test
    void codesThatTheDriversDoNotHaveAreRefused() {
        assertThat(bus.ask("01 06 00 02 00 07")).isEqualTo("01 86 03");
        assertThat(bus.ask("01 10 00 02 00 02 04 00 02 00 04")).isEqualTo("01 90 03");
        assertThat(readInt16(bus, 2)).isEqualTo(1);
    }

    @Test
    void unitLastsOnlyOnceSavedAndUntilAFactoryReset() {
        confirm(bus, "01 06 00 02 00 02");
        assertThat(readFloat(bus.powerCycle(), 0x16)).isEqualTo(250);
        confirm(bus, "01 06 00 02 00 02");
        confirm(bus, "01 06 00 0F 00 00");
        assertThat(readFloat(bus.powerCycle(), 0x16)).isEqualTo(2500);
        confirm(bus, "01 06 00 00 00 09");
        bus.perform("generic-pt", "factory-reset");
        assertThat(readFloat(bus, 0x16)).isEqualTo(250);
        assertThat(readFloat(bus.powerCycle(), 0x16)).isEqualTo(250);
    }

    @ParameterizedTest
    @ValueSource(strings = {"unit=m", "decimals=4"})
    void optionThatTheDialectLacksIsRefused(String option) {
        assertThatThrownBy(() -> VirtualBus.with("generic-pt")
                        .option("dialect=level-first", "range=0..1", option)
                        .start())
                .isInstanceOf(ConfigurationException.class)
                .hasMessageEndingWith("choose cm, mm, MPa, Pa or kPa, and 0 to 3 decimals");
    }
}
