package pitot.board.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pitot.board.catalog.Models;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Station;
import pitot.firmware.rtu.ReplyMode;
import pitot.hal.RamEeprom;

class RosterTest {
    @Test
    void instrumentIsNamedAfterItsModelAndAfterItsAddressIfThereAreMore() {
        assertThat(roster("sge25@3-4 generic-pt@255").plans())
                .extracting(Plan::name)
                .containsExactly("sge25-3", "sge25-4", "generic-pt");
    }

    @Test
    void optionGoesToAnInstrumentToAModelOrToAllThatHaveIt() {
        List<Plan> plans = roster(
                        "sge25@1-2 generic-pt@3", "unit=bar", "damping=1", "sge25:unit=psi", "sge25-2:damping=2")
                .plans();
        assertThat(plans)
                .extracting(plan -> plan.options().given())
                .containsExactly(
                        Map.of("unit", "psi", "damping", "1"),
                        Map.of("unit", "psi", "damping", "2"),
                        Map.of("unit", "bar"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            sge25@0     | unit=Pa            | the addresses of sge25 run from 1 up to 247
            sge25@1-248 | unit=Pa            | the addresses of sge25 run from 1 up to 247
            sge25@5-2   | unit=Pa            | the addresses of sge25 run from 1 up to 247
            sge25@x     | unit=Pa            | write MODEL, MODEL@ADDRESS or MODEL@FIRST-LAST
            thermometer | unit=Pa            | there is no model 'thermometer'; choose sge25
            sge25@1-2   | sge25-3:unit=Pa    | there is no instrument 'sge25-3'; did you mean sge25-1?
            sge25       | unit               | write KEY=VALUE or NAME:KEY=VALUE
            sge25       | unit=furlong       | sge25 cannot take unit='furlong': write inH2O,
            sge25       | range=100..0       | give the lower end first
            sge25       | range=5..5         | a range's ends must differ
            sge25       | set-range=0..101   | keep it within the sensor's range
            sge25       | set-range=50..59.9 | make it span at least a tenth
            sge25       | damping=-1         | give 0 s or more
            sge25       | cut-off=0.1        | give 0.2 to 100%
            sge25       | table=0:0,0:1      | with rising inputs
            sge25       | alarms=fire        | write all, none, or some of adc,
            sge25       | serial=0x1000000   | write a whole number from 0 to 16777215
            sge25       | vendor=Łódź        | printable ASCII
            sge25       | namur=maybe        | write on or off
            generic-pt  | decimals=5         | write a whole number from 0 to 4
            generic-pt  | decimals=2         | cannot hold a range of 0 to 500 kPa with decimals=2
            """)
    void mistakeNamesItsCauseAndItsFix(String entries, String option, String sentence) {
        assertThatThrownBy(() -> roster(entries, option)
                        .plans()
                        .forEach(plan -> new Station(plan, new SimulatedWiring(new RamEeprom()), ReplyMode.TYPICAL, 0)))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining(sentence);
    }

    private static Roster roster(String entries, String... options) {
        return Roster.of(List.of(entries.split(" ")), Models.all(), null, List.of(options));
    }
}
