package pitot.bench.cli;

import picocli.CommandLine.Command;
import pitot.board.cli.Subcommand;

/** {@code pitot bench}. */
@Command(
        name = "bench",
        description = "Be the master: find, read, write, test and time pitot or a real device.",
        subcommands = {
            ScanCommand.class,
            ReadCommand.class,
            WriteCommand.class,
            RawCommand.class,
            ScenarioCommand.class,
            TimingCommand.class
        })
public final class BenchCommand extends BenchAction implements Subcommand {
    @Override
    boolean act() {
        commandLine().usage(commandLine().getOut());
        return true;
    }
}
