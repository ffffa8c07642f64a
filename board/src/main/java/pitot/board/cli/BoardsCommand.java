package pitot.board.cli;

import java.util.Locale;
import picocli.CommandLine.Command;
import pitot.board.config.Board;

/** {@code pitot boards}. */
@Command(name = "boards", description = "List the presets of --board, with their ports and directions.")
final class BoardsCommand implements Runnable {
    @Override
    public void run() {
        for (Board board : Board.all()) {
            String direction = board.fact("direction").orElse("auto")
                    + board.fact("direction-active").map(level -> " " + level).orElse("");
            System.out.printf(
                    Locale.ROOT,
                    "%-20s %-13s %-11s %s%n",
                    board.name(),
                    board.fact("port").orElse(""),
                    direction,
                    board.title());
        }
    }
}
