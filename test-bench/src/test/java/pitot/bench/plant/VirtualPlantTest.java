package pitot.bench.plant;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.bench.Frames;
import pitot.bench.VirtualBus;
import pitot.bench.junit.Pitot;
import pitot.tools.scenario.Scenario;
import pitot.tools.scenario.Verdict;

class VirtualPlantTest {
    private static final String TANK = """
            plant:
              level: {start: 0, rate: (inflow - level) / 2}
              inflow: register("valve", "opening") / 100
            buses:
              - instruments:
                  - {model: valve.csv, name: valve, address: 2}
                  - model: sge25
                    inputs:
                      pressure: {plant: 50 * level}
            """;
    private static final String TWO_BUSES = """
            plant:
              pump: coil("valve", "pump") * demand
              demand: {signal: 4}
              current: output("probe", "loop")
              warm: input("probe", "temperature") + air
              air: {thermal: cpu-thermal}
            buses:
              - name: field
                board: waveshare-rs485-can
                instruments: [{model: valve.csv, name: valve, address: 2}]
              - name: tanks
                instruments:
                  - model: sge25
                    name: probe
                    options: {range: 0..10kPa, damping: 0}
                    inputs:
                      pressure: {plant: 1 + pump ^ 0.5}
                      temperature: {ds18b20: only}
            """;

    @TempDir
    Path folder;

    @Test
    void openingTheValveFillsTheTank() throws IOException {
        VirtualBus bus = start(TANK).pause(ofSeconds(1));
        assertThat(pressure(bus)).isZero();
        long beforeNanos = bus.nowNanos();
        bus.send(Frames.frame("02 06 00 00 00 50")).awaitReply();
        bus.pause(beforeNanos + 2_020_000_000L - bus.nowNanos());
        assertThat(bus.variable("level")).isCloseTo(0.8 * (1 - Math.exp(-1)), within(0.002));
        assertThat(pressure(bus.pause(ofSeconds(60)))).isCloseTo(40, within(1e-4f));
        assertThatThrownBy(() -> bus.set("pressure=1")).hasMessageContaining("bound to the plant");
    }

    @Test
    void dampedInstrumentStartsFromThePlantsFirstValue() throws IOException {
        VirtualBus bus = start(TANK.replace("start: 0", "start: 1")
                .replace("/ 2}", "* 0}")
                .replace("    inputs:", "    options: {damping: 30}\n        inputs:"));
        assertThat(pressure(bus)).isEqualTo(50);
    }

    @Test
    void powerCycleResetsTheRegisterAndNotThePlant() throws IOException {
        VirtualBus bus = start(TANK);
        bus.ask("02 06 00 00 00 64");
        bus.pause(ofSeconds(60)).powerCycle().pause(ofSeconds(2));
        assertThat(bus.variable("level")).isCloseTo(Math.exp(-1), within(0.005));
    }

    @Test
    void writeOnOneBusMovesAnInputOnAnotherAndHardwareIsSimulated() throws IOException {
        VirtualBus field = start(TWO_BUSES);
        field.ask("02 05 00 00 FF 00");
        field.set("temperature=68F").set("plant:air=1.5").pause(ofMillis(200));
        assertThat(pressure(field.bus("tanks"))).isEqualTo(3);
        assertThat(field.variable("current")).isCloseTo(4 + 16 * 0.3, within(1e-3));
        assertThat(field.variable("warm")).isCloseTo(21.5, within(1e-9));
    }

    @Test
    void valueThatTurnsNanIsASensorFaultWithOneLine() throws IOException {
        VirtualBus bus = start(TWO_BUSES);
        bus.ask("02 05 00 00 FF 00");
        bus.set("plant:demand=-1").pause(ofSeconds(5));
        assertThat(bus.output("probe", "loop")).as("the alarm current").isCloseTo(22, within(1e-3));
        assertThat(bus.log()).singleElement().asString().contains("rig.yaml:17: the input pressure of probe is NaN");
        assertThat(pressure(bus.set("plant:demand=9").pause(ofSeconds(1)).bus("tanks")))
                .isEqualTo(4);
    }

    @Test
    void plantCountsAMetersPulses() throws IOException {
        VirtualBus bus = start("""
                plant: {litres: 'pulses("pem500", "pulse")'}
                buses: [instruments: [{model: pem500, inputs: {flow: {plant: 36}}}]]
                """);
        bus.ask("05 05 03 EC FF 00");
        assertThat(bus.pause(ofSeconds(20)).variable("litres"))
                .as("10 l/s, to within one sample")
                .isCloseTo(200, within(6.0));
    }

    @Test
    void silenceCountsFromTheLastRequestThatTheInstrumentHeard() throws IOException {
        VirtualBus bus = start(TANK.replace("plant:\n", "plant:\n  quiet: silence(\"Valve\")\n"));
        assertThat(bus.pause(5_000_000_000L - bus.nowNanos()).variable("quiet"))
                .as("since the start, although the plant reads its register")
                .isEqualTo(5);
        bus.ask("01 03 00 02 00 02");
        assertThat(bus.pause(6_000_000_000L - bus.nowNanos()).variable("quiet")).isEqualTo(6);
        for (String request : List.of("02 03 00 00 00 01", "02 03 00 63 00 01", "00 06 00 00 00 01")) {
            bus.send(Frames.frame(request));
            assertThat(bus.pause(ofSeconds(2)).variable("quiet")).as(request).isCloseTo(2, within(0.03));
        }
        assertThat(bus.powerCycle().pause(ofSeconds(1)).variable("quiet")).isCloseTo(3, within(0.05));
    }

    @ParameterizedTest
    @ValueSource(strings = {"offline", "power-off"})
    void requestToAnUnpluggedInstrumentDoesNotEndItsSilence(String fault) throws IOException {
        VirtualBus bus = start(TANK.replace("plant:\n", "plant:\n  quiet: silence(\"valve\")\n"));
        bus.fault("valve:" + fault + ",for=3s").pause(ofSeconds(1)).ask("02 03 00 00 00 01");
        assertThat(bus.pause(5_000_000_000L - bus.nowNanos()).variable("quiet")).isEqualTo(5);
        bus.ask("02 03 00 00 00 01");
        assertThat(bus.pause(ofSeconds(1)).variable("quiet")).isCloseTo(1, within(0.03));
    }

    @Test
    void silenceCountsHartRequests() throws IOException {
        VirtualBus bus = start("""
                plant: {quiet: silence("sge25")}
                buses: [instruments: [{model: sge25, options: {mode: hart}}]]
                """);
        bus.pause(ofSeconds(9)).send(Frames.bytes("FF FF FF FF FF 02 80 01 00 83"));
        assertThat(bus.pause(ofSeconds(2)).variable("quiet")).isBetween(1.8, 2.0);
    }

    @Test
    void persistentStateBeginsAtItsStartAndTouchesNoStateFolder() throws IOException {
        String rig = "state: kept\n" + TANK.replace("start: 0", "start: 0, persist: yes");
        try (VirtualBus bus = start(rig)) {
            bus.ask("02 06 00 00 00 64");
            assertThat(bus.pause(ofSeconds(60)).restart().variable("level")).isCloseTo(1, within(0.01));
        }
        assertThat(start(rig).variable("level")).isZero();
        assertThat(folder.resolve("kept")).doesNotExist();
    }

    @Test
    void scenarioLoadsARigAndChoosesItsBus() throws IOException {
        start(TWO_BUSES.replace("coil(\"valve\", \"pump\")", "1"));
        Path file = Files.writeString(folder.resolve("a.scenario"), """
                rig rig.yaml
                bus tanks
                set plant:demand=9
                wait 1s
                send @ 03 00 02 00 02
                expect @ 03 04 40 80 00 00
                """);
        assertThat(play(file)).extracting(Verdict::kind).containsExactly(Verdict.Kind.PASS);
        Files.writeString(file, "rig rig.yaml\nbus tank\n");
        assertThatThrownBy(() -> Scenario.read(file)).hasMessageContainingAll("a.scenario:2:", "did you mean tanks?");
        Files.writeString(file, "rig rig.yaml\ninstrument sge25\n");
        assertThatThrownBy(() -> Scenario.read(file)).hasMessageContaining("stands alone");
    }

    @Test
    void dosingExamplePasses() {
        assertThat(play(Path.of("../examples/dosing/batch.scenario")))
                .singleElement()
                .satisfies(
                        verdict -> assertThat(verdict.kind()).as("%s", verdict).isEqualTo(Verdict.Kind.PASS));
    }

    @Test
    @Pitot(value = "../examples/tank-loop/rig.yaml", set = "plant:drain=1")
    void annotationLoadsARig(VirtualBus bus) {
        bus.ask("02 06 00 00 13 88");
        assertThat(bus.pause(ofSeconds(60)).variable("level"))
                .as("where 1 l/s drains")
                .isCloseTo(1, within(1e-9));
    }

    @Test
    @Pitot(value = "../examples/energy-meter/rig.yaml", set = "plant:power=3600")
    void exampleMeterCountsOneWattHourEachSecondAt3600WattsInEitherDirection(VirtualBus bus) {
        bus.pause(ofSeconds(100)).set("plant:power=-3600").pause(ofSeconds(16));
        assertThat(bus.ask("01 03 00 00 00 06")).isEqualTo("01 03 0C C5 61 00 00 00 00 00 64 00 00 00 10");
    }

    static float pressure(VirtualBus bus) {
        return ByteBuffer.wrap(Frames.bytes(bus.ask("01 03 00 02 00 02"))).getFloat(3);
    }

    private static List<Verdict> play(Path file) {
        List<Verdict> verdicts = new ArrayList<>();
        Scenario.read(file).playInVirtualTime(ofSeconds(1), verdicts::add);
        return verdicts;
    }

    private VirtualBus start(String rig) throws IOException {
        Files.writeString(
                folder.resolve("valve.csv"),
                "table,address,name,type,access\nholding,0,opening,uint16,rw\ncoil,0,pump,bool,rw\n");
        return VirtualBus.with(
                        Files.writeString(folder.resolve("rig.yaml"), rig).toString())
                .start();
    }
}
