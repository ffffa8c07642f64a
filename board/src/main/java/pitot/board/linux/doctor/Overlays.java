package pitot.board.linux.doctor;

import java.util.List;
import java.util.Optional;
import pitot.board.config.Board;

/** Which lines of config.txt a board needs on this machine's kernel. The facts are in {@code boards.properties}. */
record Overlays(Machine machine) {
    /** How to make the board's port appear, if it needs an overlay. */
    Optional<String> fixFor(Board board) {
        return board.fact(kernelIsBefore(board, "config-since") ? "old-config" : "config")
                .map(lines -> "put " + lines + " in " + machine.configTxt() + ", and reboot");
    }

    /** With an overlay that hangs, the port exists and looks well, so only config.txt shows the fault. */
    Optional<Finding> hangingOverlay(Board board, boolean needed) {
        if (kernelIsBefore(board, "config-since") || !kernelIsBefore(board, "old-config-fixed")) {
            return Optional.empty();
        }
        String old = withoutParameters(board.fact("old-config").orElseThrow());
        List<String> inUse = machine.text(machine.configTxt().substring(1))
                .lines()
                .map(Overlays::withoutParameters)
                .toList();
        if (!inUse.contains(old)) {
            return Optional.empty();
        }
        return Optional.of(Finding.wrong(
                needed,
                old + " makes the ports of the " + board.title() + " hang on kernel "
                        + machine.kernel().orElseThrow(),
                "remove that line, " + fixFor(board).orElseThrow()));
    }

    private boolean kernelIsBefore(Board board, String fact) {
        return board.fact(fact)
                .flatMap(KernelVersion::find)
                .flatMap(limit -> machine.kernel().map(kernel -> kernel.isBefore(limit)))
                .orElse(false);
    }

    private static String withoutParameters(String line) {
        return line.strip().split("[,:\\s#]", 2)[0];
    }
}
