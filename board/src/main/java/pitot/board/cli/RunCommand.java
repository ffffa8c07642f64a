package pitot.board.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pitot run} as picocli knows it, for its help and for the words that are not written in the plain way. */
@Command(
        name = "run",
        description =
                "Run instruments on a port until stopped. Prints a line that starts with 'ready' once they answer.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = "%nExample: pitot run sge25 --virtual ./ttyPITOT --set pressure=3.5")
final class RunCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "MODEL[@ADDRESS]",
            description = "The instruments, as in sge25, sge25@7 or sge25@1-247. With none, one of each model."
                    + " Or a rig file, as in rig.yaml.")
    private List<String> entries = new ArrayList<>();

    private final Map<String, OptionSpec> specs = new HashMap<>();

    @Spec
    void addOptionsTo(CommandSpec command) {
        for (RunOption option : RunOption.values()) {
            OptionSpec spec = specOf(option);
            specs.put(option.key(), spec);
            command.addOption(spec);
        }
    }

    @Override
    public Integer call() throws IOException {
        Run.run(arguments());
        return ExitCode.OK;
    }

    /** What picocli has read. */
    RunArguments arguments() {
        Map<String, List<String>> options = new HashMap<>();
        specs.forEach((key, spec) -> {
            Object value = spec.getValue();
            if (value instanceof String[] values) {
                options.put(key, List.of(values));
            } else if (value instanceof String text) {
                options.put(key, List.of(text));
            } else if (Boolean.TRUE.equals(value)) {
                options.put(key, List.of(RunArguments.ON));
            }
        });
        return new RunArguments(entries, options);
    }

    private static OptionSpec specOf(RunOption option) {
        OptionSpec.Builder spec =
                OptionSpec.builder(option.flag()).description(option.help).hidden(option.help.isEmpty());
        return switch (option.takes) {
            case NONE -> spec.type(boolean.class).initialValue(false).build();
            case ONE_OR_NONE ->
                spec.paramLabel(option.label).type(String.class).arity("0..1").build();
            case ONE -> spec.paramLabel(option.label).type(String.class).build();
            case MANY -> spec.paramLabel(option.label).type(String[].class).build();
        };
    }
}
