package pitot.board.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import pitot.board.catalog.Models;
import pitot.board.catalog.plugin.Plugins;
import pitot.board.files.PlainText;
import pitot.firmware.instrument.Personality;

/** Where a command finds its models. */
public final class ModelOptions {
    static final String PLUGINS_HELP = "A folder of jars with your own models. May be given more than once.";

    @Option(names = "--plugins", paramLabel = "DIR", description = PLUGINS_HELP)
    private List<Path> plugins = new ArrayList<>();

    public List<Personality> models() {
        return models(plugins);
    }

    static List<Personality> models(List<Path> plugins) {
        return Plugins.load(Models.all(), plugins, warning -> System.err.println("pitot: " + PlainText.of(warning)));
    }
}
