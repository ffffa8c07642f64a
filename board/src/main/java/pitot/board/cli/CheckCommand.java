package pitot.board.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import pitot.board.catalog.map.MapFile;
import pitot.board.config.Bindings;
import pitot.board.config.BusPlan;
import pitot.board.config.InstrumentPlan;
import pitot.board.config.PlantPlan;
import pitot.board.config.PortDriver;
import pitot.board.config.PortSettings;
import pitot.board.config.RigPlan;
import pitot.board.config.rigfile.RigFile;
import pitot.board.files.PlainText;
import pitot.board.net.http.Token;
import pitot.board.net.mqtt.Credentials;
import pitot.board.plant.fmu.FmuPlan;
import pitot.firmware.instrument.Plan;
import pitot.firmware.modbus.Numbers;

/** {@code pitot check}. */
@Command(name = "check", description = "Check a rig file or a register map, without touching hardware or stored state.")
final class CheckCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "The rig file or the map.")
    private Path file = Path.of("");

    @Mixin
    private final ModelOptions modelOptions = new ModelOptions();

    @Override
    public void run() {
        List<String> lines = MapFile.isNamedBy(file.toString())
                ? MapFile.read(file).remarks()
                : check(RigFile.read(file, modelOptions.models()));
        lines.forEach(line -> System.out.println(PlainText.of(line)));
        System.out.println(PlainText.of(file + " is ok"));
    }

    /** Checks the files that the rig names, and returns its summary. */
    private static List<String> check(RigPlan rig) {
        Optional.ofNullable(rig.http()).ifPresent(Token::check);
        List<String> lines = new ArrayList<>(rig.remarks());
        for (BusPlan bus : rig.buses()) {
            lines.add(bus.name() + ": " + describe(bus.port()));
            bus.instruments().forEach(instrument -> lines.add("  " + describe(instrument)));
            bus.attachments().faults().forEach(fault -> lines.add("  fault " + bus.describe(fault)));
        }
        rig.chips().forEach(chip -> lines.add(chip.name() + ": " + chip.type() + " at " + chip.place()));
        if (rig.plant() != null) {
            describe(rig.plant(), lines);
        }
        if (rig.mqtt() != null) {
            Credentials.check(rig.mqtt());
            lines.add("mqtt: " + rig.mqtt().broker());
        }
        return lines;
    }

    private static String describe(PortSettings port) {
        boolean portable = port.driver() == PortDriver.JSERIALCOMM;
        if (port.device() == null) {
            return portable ? "no serial port" : "a virtual port";
        }
        return port.device() + (portable ? " through jSerialComm" : "") + ", direction by " + port.direction();
    }

    private static void describe(PlantPlan plant, List<String> lines) {
        int count = plant.shown().size();
        lines.add("plant: " + count + (count == 1 ? " variable" : " variables") + ", with a step of "
                + Numbers.show(plant.equations().stepNanos() / 1e6) + " ms");
        List<String> persistent = plant.equations().persistent();
        if (!persistent.isEmpty()) {
            lines.add(
                    "  saved every " + Numbers.show(plant.saveNanos() / 1e9) + " s: " + String.join(", ", persistent));
        }
        for (FmuPlan fmu : plant.fmus()) {
            lines.add("  " + fmu.name() + ": " + fmu.file().path() + ", FMI "
                    + fmu.file().description().version());
        }
    }

    private static String describe(InstrumentPlan instrument) {
        Plan plan = instrument.plan();
        Bindings bindings = instrument.bindings();
        List<String> real = Stream.of(bindings.inputs(), bindings.outputs(), bindings.keys())
                .flatMap(parts -> parts.keySet().stream().sorted())
                .collect(Collectors.toCollection(ArrayList::new));
        if (bindings.display() != null) {
            real.add("display");
        }
        if (bindings.store() != null) {
            real.add("store");
        }
        return plan.name() + ": " + plan.model().name() + " at address " + plan.address() + ", " + plan.line()
                + (real.isEmpty() ? ", simulated" : ", with real " + String.join(", ", real))
                + plan.model().inputs().stream()
                        .filter(instrument.feeds()::containsKey)
                        .map(input -> ", " + input.name() + " from "
                                + instrument.boundTo(input).orElseThrow())
                        .collect(Collectors.joining());
    }
}
