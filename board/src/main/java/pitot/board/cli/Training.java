package pitot.board.cli;

import java.io.IOException;
import java.util.List;

/** Starts pitot in each of its usual ways, so that the classes that they load go into the class-data archive. */
final class Training {
    private Training() {}

    /** The arguments are a rig file and a scratch folder. */
    public static void main(String[] arguments) throws IOException {
        String rig = arguments[0];
        String state = arguments[1];
        List<String> plain = List.of(
                "sge25",
                "--line",
                "19200-8N2",
                "--reply",
                "earliest",
                "--virtual",
                state + "/tty",
                "--state",
                state,
                "--until-ready");
        Run.run(RunArguments.ofPlain(plain).orElseThrow());
        // With its value in the same word, an option goes to picocli, whose classes the other commands need.
        Launcher.main(new String[] {"run", rig, "--set", "pressure=1", "--until-ready", "--state=" + state});
    }
}
