package pitot.board.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import pitot.board.config.Chip;
import pitot.board.config.InstrumentPlan;
import pitot.board.config.RigPlan;
import pitot.board.config.rigfile.RigFile;
import pitot.board.files.IoErrors;
import pitot.board.files.PlainText;
import pitot.board.linux.hardware.Hardware;
import pitot.board.run.plant.PlantImage;
import pitot.board.state.StateFolder;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Words;

/** {@code pitot erase}. */
@Command(name = "erase", description = "Blank an instrument's EEPROM chip, after copying it into the state folder.")
final class EraseCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "RIG", description = "The rig file.")
    private Path file = Path.of("");

    @Parameters(index = "1", paramLabel = "NAME", description = "An instrument that has a store.")
    private String name = "";

    @Option(names = "--state", paramLabel = "DIR", description = "The state folder that the rig runs with.")
    private @Nullable Path stateFolder;

    @Mixin
    private final ModelOptions modelOptions = new ModelOptions();

    @Override
    public Integer call() throws IOException {
        RigPlan rig = RigFile.read(file, modelOptions.models());
        Map<String, Chip> stores = new TreeMap<>();
        for (InstrumentPlan instrument : rig.instruments()) {
            Optional.ofNullable(instrument.bindings().store()).ifPresent(chip -> stores.put(instrument.name(), chip));
        }
        Chip chip = stores.get(name);
        if (chip == null && name.equals("plant") && rig.plant() != null) {
            throw new ConfigurationException("the plant's states are in no chip; stop pitot, and delete "
                    + PlantImage.NAME + ".eeprom in the state folder");
        }
        if (chip == null) {
            throw new ConfigurationException("there is no instrument " + Words.quote(name) + " with a store; "
                    + Words.suggest(name, List.copyOf(stores.keySet())));
        }
        try (Printer log = Printer.toLog();
                StateFolder state = StateFolder.first(stateFolder, rig.state());
                Hardware hardware = Hardware.local(log)) {
            Path copy = hardware.store(chip, state, name).erase();
            System.out.println(PlainText.of(chip + " is blank, and what it held is in " + copy));
        } catch (IOException failure) {
            throw new ConfigurationException("cannot erase " + chip + " (" + IoErrors.of(failure) + ")");
        }
        return 0;
    }
}
