package pitot.board.config.rigfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pitot.board.catalog.Models;
import pitot.board.config.Probe;
import pitot.board.config.RigPlan;
import pitot.board.plant.Plant;
import pitot.firmware.instrument.ConfigurationException;

class PlantFileTest {
    private static final String RIG = """
            plant-step: 20ms
            plant:
              level: {start: 0, rate: (inflow - level) / tau, max: 2}
              inflow: register("valve", "opening") / 100
              tau: 2
              T: {mqtt: tank/air, field: "$.sensors[1].c"}
              lamp: {value: level > 1, output: {gpio: 22}}
            mqtt: {broker: "mqtts://broker.example", publish: [writes, plant]}
            buses:
              - instruments:
                  - {model: valve.csv, name: valve, address: 2}
                  - model: sge25
                    inputs:
                      pressure: {plant: 50 * level}
                      temperature: {mqtt: tank/water, unit: F, stale: 5s}
            """;

    @TempDir
    Path folder;

    @Test
    void rigIsReadWithItsDefaults() throws IOException {
        RigPlan rig = read(RIG);
        assertThat(rig.plant().shown()).containsExactly("level", "inflow", "tau", "T", "lamp");
        assertThat(rig.plant().topics().get("T").field()).containsExactly("sensors", "1", "c");
        assertThat(rig.mqtt().broker()).hasToString("mqtts://broker.example:8883");
        assertThatThrownBy(() -> rig.withInputs(List.of("pressure=1"))).hasMessageContaining("bound to the plant");
        assertThatThrownBy(() -> rig.withInputs(List.of("temperature=1"))).hasMessageContaining("bound to MQTT");
        assertThatThrownBy(() -> rig.withInputs(List.of("plant:tau=1"))).hasMessageContaining("which is no signal");
    }

    @Test
    void stateStartsWhereItIsSetAndARealOutputForbidsASpeed() throws IOException {
        Plant plant = new Plant(
                read(RIG).withInputs(List.of("plant:level=0.75")).plant().equations());
        plant.preview();
        assertThat(plant.latest("level").getAsDouble()).isEqualTo(0.75);
        assertThatThrownBy(() -> read("speed: 60\n" + RIG))
                .hasMessageContainingAll("rig.yaml:1", "lamp of the plant drives a real output");
        assertThatThrownBy(() -> read("speed: fast\n" + RIG)).hasMessageContaining("a number from 0 to 100000");
    }

    @Test
    void statesPersistWhenAskedAndAreSavedAtAnIntervalWithinLimits() throws IOException {
        String rig = RIG.replace("max: 2", "persist: Yes");
        assertThat(read(rig).plant().equations().persistent()).containsExactly("level");
        assertThat(read(rig.replace("Yes", "no")).plant().equations().persistent())
                .isEmpty();
        assertThat(read(rig).plant().saveNanos()).isEqualTo(300_000_000_000L);
        assertThat(read("plant-save: 1h\n" + rig).plant().saveNanos()).isEqualTo(3_600_000_000_000L);
        assertThatThrownBy(() -> read("plant-save: 10ms\n" + rig)).hasMessageContaining("from 1s to 24h");
    }

    @Test
    void nameInSeveralTablesIsSettledByTheFunctionOrAThirdArgument() throws IOException {
        RigPlan rig = read(RIG.replace(
                "tau: 2", "tau: coil('valve', 'run') + register('valve', 'run') + register('valve', 'mode', 'input')"));
        assertThat(rig.plant().probes().values().stream().map(probe -> ((Probe.RegisterValue) probe).table()))
                .as("the holding registers, the coils, the holding registers again, the input registers")
                .satisfies(tables -> {
                    assertThat(tables.get(2)).isEqualTo(tables.get(0));
                    assertThat(List.of(tables.get(0), tables.get(1), tables.get(3)))
                            .doesNotHaveDuplicates();
                });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            50 * level | 50 * levle                     | 14 | no variable 'levle'; did you mean level?
            50 * level | 50 * t                         | 14 | did you mean
            50 * level | max(50, level)                 | 14 | between braces, a comma ends the value
            50 * level | register("valve", "opening")   | 14 | between braces, a comma ends the value
            50 * level | tank.level                     | 14 | no FMU 'tank'
            {plant:    | {plnat:                        | 14 | did you mean plant?
            tau: 2     | tau: 2 * tau                   | 5  | algebraic loop (tau -> tau)
            tau: 2     | tau: ! level                   | 5  | write not
            tau: 2     | time: 2                        | 5  | a meaning of its own
            tau: 2     | tank-size: 2                   | 5  | letters, digits and underscores
            tau: 2     | tau: delay(level, level)       | 5  | must be a constant
            tau: 2     | tau: delay(level, 0.01)        | 5  | shorter than the plant's step
            tau: 2     | tau: delay(level, 1e6)         | 5  | limit of 4000000 steps
            tau: 2     | tau: output("sge25", "lop")    | 5  | did you mean loop?
            tau: 2     | tau: pulses("sge25", "loop")   | 5  | no pulse output
            tau: 2     | tau: silence("valv")           | 5  | did you mean valve?
            tau: 2     | tau: silence(valve)            | 5  | a name in quotes
            tau: 2     | tau: silence("valve", "x")     | 5  | silence takes 1 argument, not 2
            tau: 2     | tau: {value: 2, persist: yes}  | 5  | tau is no state
            tau: 2     | tau: {signal: 2, persist: yes} | 5  | tau is no state
            tank/air,  | tank/air, persist: yes,        | 6  | T is no state
            max: 2     | persist: always                | 3  | write on or off
            plant-step | plant-save                     | 1  | no state of the plant is saved
            "valve",   | "valv",                        | 4  | did you mean valve?
            "opening"  | "openin"                       | 4  | did you mean opening?
            "opening"  | "mode"                         | 4  | in several tables
            "opening"  | "tag"                          | 4  | holds text
            start: 0   | start: 3                       | 3  | outside its limits
            start: 0   | start: inflow                  | 3  | must be a constant
            start: 0   | start: 0,5                     | 3  | no key '5'
            `start: 0,`| ``                             | 3  | 'start' is missing
            max: 2     | max: 2, min: 3                 | 3  | above its max
            20ms       | 0                              | 1  | from 100us to 60s
            tank/water | tank/+                         | 15 | without the wildcards
            tank/water | tank/\uFF08water               | 15 | full-width signs
            unit: F    | unit: bar                      | 15 | write C, F or K
            mqtts://   | http://                        | 8  | mqtts://HOST for TLS
            mqtts://   | mqtts://me:secret@             | 8  | give 'user' and 'password-file'
            publish    | password-file: p, publish      | 8  | a password needs a user
            mqtt: {b   | # {b                           | 6  | a topic needs a broker
            """)
    void mistakeHasItsLineAndFix(String right, String wrong, int line, String sentence) {
        assertThatThrownBy(() -> read(RIG.replace(right, wrong)))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll("rig.yaml:" + line + ": ", sentence)
                .hasMessageNotContaining("secret");
    }

    @Test
    void loopIsNamedWholeAtTheLineOfItsFirstVariable() {
        assertThatThrownBy(
                        () -> read(RIG.replace("tau: 2", "tau: lamp + inflow").replace("/ 100", "/ tau")))
                .hasMessageContainingAll("rig.yaml:4: ", "(inflow -> tau -> inflow)");
    }

    private RigPlan read(String text) throws IOException {
        Files.writeString(folder.resolve("valve.csv"), """
                table,address,name,type,access
                holding,0,opening,uint16,rw
                holding,1,mode,uint16,rw
                holding,2,run,uint16,rw
                holding,3,tag,string(4),rw
                input,0,mode,uint16,r
                coil,0,run,bool,rw
                """);
        return RigFile.read(Files.writeString(folder.resolve("rig.yaml"), text), Models.all());
    }
}
