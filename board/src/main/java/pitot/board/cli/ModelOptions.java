package pitot.board.cli;

import java.util.List;
import picocli.CommandLine.Command;
import pitot.board.rig.Models;
import pitot.firmware.instrument.Personality;

/** Where a command finds its models. */
@Command
final class ModelOptions {
    List<Personality> models() {
        return Models.all();
    }
}
