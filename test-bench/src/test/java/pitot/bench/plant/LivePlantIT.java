package pitot.bench.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;
import pitot.bench.VirtualBus;
import pitot.bench.junit.Pitot;
import pitot.bench.junit.RunningBus;
import pitot.bench.process.Program;
import pitot.bench.process.Tool;
import pitot.bench.process.Workbench;
import pitot.board.cli.Main;
import pitot.board.plant.PlantView;
import pitot.hal.Write;

@EnabledOnOs(OS.LINUX)
class LivePlantIT {
    private static final String READ_PRESSURE = "01 03 00 02 00 02";
    private static final String COUNTER = """
            speed: 0
            plant-step: 1s
            plant:
              quiet: silence("sge25")
              kept: {start: 0, rate: 1, persist: yes}
              lost: {start: 0, rate: 1}
            buses: [{tcp: 0, instruments: [model: sge25]}]
            """;

    @RegisterExtension
    final Workbench bench = new Workbench();

    @Test
    @Pitot("../examples/tank-loop/rig.yaml")
    void exampleControllerHoldsTheTankAtItsSetPoint(RunningBus bus) throws IOException {
        String script =
                Path.of("../examples/tank-loop/controller.py").toAbsolutePath().toString();
        Program controller = bench.start(Tool.PYMODBUS.command(
                script, "--level", "0.64", "--port", "" + bus.modbusTcp().getPort()));
        Program.await(
                () -> !controller.process().isAlive()
                        || hasSettled(controller.out().lines().toList()),
                controller::toString);
        assertThat(bus.variable("level")).as("%s", controller).isCloseTo(0.64, within(0.03));
        assertThat(bus.variable("inflow")).as("what drains at that level").isCloseTo(0.5 * 0.8, within(0.05));
    }

    @Test
    void realAndVirtualTimeGiveTheSameBits() throws IOException {
        String rig = """
                plant-step: 1ms
                plant:
                  noise: {signal: "noise,0,sigma=1"}
                  x: {start: 1, rate: (time < 0.2) * (v + noise)}
                  v: {start: 0, rate: '(time < 0.2) * (sin(40 * time) - 900 * delay(x, 0.0025) ^ 3)'}
                buses: [{tcp: 0, instruments: [model: sge25]}]
                """;
        try (LiveRig live = new LiveRig(bench.path(""), rig)) {
            PlantView plant = live.rig.plant().orElseThrow();
            Program.await(() -> plant.seconds() > 0.21, () -> "the plant's time");
            VirtualBus virtual =
                    VirtualBus.with(bench.path("rig.yaml").toString()).start().pause(210_000_000);
            assertThat(plant.value("x")).isNotEqualTo(1).isEqualTo(virtual.variable("x"));
            assertThat(plant.value("v")).isEqualTo(virtual.variable("v"));
        }
    }

    @Test
    void silenceCountsTheRigsTimeFromARequestOverTcp() throws IOException {
        try (LiveRig live = new LiveRig(bench.path(""), COUNTER)) {
            live.rig.clock().advance(30);
            assertThat(live.variable("quiet")).isEqualTo(30);
            live.ask(READ_PRESSURE);
            live.rig.clock().advance(4);
            assertThat(live.variable("quiet")).isEqualTo(4);
            live.rig.reset();
            live.rig.clock().advance(100);
            assertThat(live.variable("quiet")).isEqualTo(100);
            live.rig.clock().setSpeed(1);
            live.ask(READ_PRESSURE);
            Program.await(() -> live.variable("quiet") < 100, () -> "the request to count in real time");
        }
    }

    @Test
    void persistentStateGoesOnAfterAStopAndARestartAndGoesBackWithAReset() throws IOException {
        Path folder = bench.path("");
        try (LiveRig live = new LiveRig(folder, COUNTER, "plant:kept=100")) {
            live.rig.clock().advance(10);
            live.rig.restart(LiveRig.plan(folder, COUNTER.replace("rate: 1", "rate: 2"), "plant:kept=100"), line -> {});
            assertThat(live.variable("kept")).isEqualTo(110);
            live.rig.clock().advance(10);
        }
        try (LiveRig live = new LiveRig(folder, COUNTER)) {
            assertThat(live.startUpText).anyMatch(line -> line.startsWith("plant: goes on from the stored kept=130;"));
            assertThat(live.variable("kept")).isEqualTo(130);
            assertThat(live.variable("lost")).isZero();
            live.rig.clock().advance(10);
            live.rig.restart(live.rig.plan(), line -> {});
            live.rig.clock().advance(10);
            List<Write> writes = live.rig.reset();
            Program.await(() -> writes.stream().noneMatch(Write::isPending), () -> "the reset's writes");
            assertThat(live.variable("kept")).isEqualTo(140);
        }
        String image = bench.path("state/plant.states.eeprom").toString();
        String[] export = {
            "eeprom", "export", image, "-o", bench.path("export.txt").toString()
        };
        assertThat(Main.commandLine(export).execute(export)).isZero();
        assertThat(bench.path("export.txt")).content().contains("kept = 140.0").doesNotContain("lost");
    }

    private static boolean hasSettled(List<String> lines) {
        return lines.size() > 10
                && lines.subList(lines.size() - 11, lines.size() - 1).stream()
                        .allMatch(line -> Math.abs(Double.parseDouble(line.split(" ", 3)[1]) - 0.64) < 0.02);
    }
}
