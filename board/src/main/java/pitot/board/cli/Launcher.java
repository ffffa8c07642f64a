package pitot.board.cli;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.ExitCode;
import pitot.board.linux.port.NativeLoader;

/** Where the jar starts. It runs a plainly written {@code pitot run} itself, since loading {@link Main} is slow. */
final class Launcher {
    private Launcher() {}

    public static void main(String[] arguments) {
        Optional<RunArguments> plain = Optional.empty();
        if (arguments.length > 0 && arguments[0].equals("run")) {
            NativeLoader.begin();
            plain = RunArguments.ofPlain(List.of(arguments).subList(1, arguments.length));
        }
        if (plain.isPresent()) {
            Shutdown.exit(run(plain.get()));
        } else {
            Main.main(arguments);
        }
    }

    private static int run(RunArguments arguments) {
        try {
            Run.run(arguments);
            return ExitCode.OK;
        } catch (IOException | RuntimeException failure) {
            return Main.complain(failure);
        }
    }
}
