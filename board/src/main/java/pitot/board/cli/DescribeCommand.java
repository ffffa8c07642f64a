package pitot.board.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import pitot.board.catalog.Models;
import pitot.board.cli.datasheet.Datasheet;
import pitot.firmware.instrument.Personality;

/** {@code pitot describe}. */
@Command(name = "describe", description = "Show a model's functions, registers, inputs, outputs and options.")
final class DescribeCommand implements Runnable {
    @Parameters(paramLabel = "MODEL", description = "A name from 'pitot models'.")
    private String model = "";

    @Mixin
    private final ModelOptions modelOptions = new ModelOptions();

    @Override
    public void run() {
        Personality personality = Models.named(model, modelOptions.models());
        System.out.print("# " + personality.model().name() + "\n\n" + Datasheet.of(personality));
    }
}
