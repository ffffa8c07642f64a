package pitot.board.cli;

import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import pitot.firmware.instrument.Model;
import pitot.firmware.instrument.Personality;

/** {@code pitot models}. */
@Command(name = "models", description = "List the models, with their factory addresses and line settings.")
final class ModelsCommand implements Runnable {
    @Mixin
    private final ModelOptions modelOptions = new ModelOptions();

    @Override
    public void run() {
        for (Personality personality : modelOptions.models()) {
            Model model = personality.model();
            System.out.printf(
                    Locale.ROOT,
                    "%-12s address %-3d %-10s %s%n",
                    model.name(),
                    model.wire().address(),
                    model.wire().line(),
                    model.title());
        }
    }
}
