package pitot.board.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import pitot.board.port.Port;
import pitot.board.rig.Models;
import pitot.board.rig.Roster;
import pitot.board.run.BusLog;
import pitot.board.run.MainLoop;
import pitot.board.run.Rack;
import pitot.board.state.StateFolder;
import pitot.board.text.Printer;
import pitot.board.text.Trace;
import pitot.firmware.instrument.Bus;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.Instrument;
import pitot.firmware.instrument.Personality;
import pitot.firmware.rtu.LinkOptions;
import pitot.hal.DirectionControl;

/** {@code pitot run}. */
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
            description = "The instruments, as in sge25, sge25@7 or sge25@1-247. With none, one of each model.")
    private List<String> entries = new ArrayList<>();

    @Mixin
    private final PortOptions portOptions = new PortOptions();

    @Option(
            names = "--state",
            paramLabel = "DIR",
            description = "Where the EEPROM images live. The default is ~/.local/state/pitot, or under XDG_STATE_HOME.")
    private @Nullable Path stateFolder;

    @Option(
            names = "--set",
            paramLabel = "[NAME:]INPUT=VALUE",
            description = "A simulated input, as in pressure=3.5 (kPa) or pressure=2.5bar.")
    private List<String> inputs = new ArrayList<>();

    @Option(
            names = "--option",
            paramLabel = "[NAME:]KEY=VALUE",
            description = "A model's factory option; 'pitot describe' lists them.")
    private List<String> options = new ArrayList<>();

    @Option(names = "--trace", description = "Print each frame with its time and meaning, and why it got no reply.")
    private boolean trace;

    @Override
    public Integer call() throws IOException {
        List<Personality> models = Models.all();
        portOptions.check(models);
        Roster roster =
                Roster.of(entries.isEmpty() ? Roster.oneOfEach(models) : entries, models, portOptions.line(), options);
        try (Printer out = Printer.toStandardOutput();
                Printer log = Printer.toLog();
                StateFolder state =
                        new StateFolder(stateFolder != null ? stateFolder : StateFolder.defaultPath(System.getenv()))) {
            Rack rack = new Rack(roster, inputs, state, portOptions.replyMode());
            try (Port port = portOptions.open(rack.stations(), state.path(), log)) {
                serve(rack, port, out, log);
            }
        }
        return 0;
    }

    private void serve(Rack rack, Port port, Printer out, Printer log) {
        LinkOptions link = portOptions.link(port.kind());
        BusLog busLog = new BusLog(port, log);
        BusObserver observer = trace ? busLog.andThen(new Trace(out)) : busLog;
        MainLoop loop =
                new MainLoop(new Bus(rack.stations(), port, DirectionControl.AUTOMATIC, link, observer, 0), port);
        Shutdown.onSignal(loop::stop);

        rack.keepDamagedImages(log::printNow);
        log.printNow(portOptions.describe(port, link));
        rack.describe().forEach(log::printNow);
        rack.stations().forEach(busLog::checkHearing);
        loop.run(() -> {
            out.accept("ready on " + port.path());
            if (entries.isEmpty()) {
                out.accept("try: " + firstPoll(rack.stations().get(0).instrument(), port.path()));
            }
        });
    }

    /** A command that reads the first model's pressure, quoted for a shell. */
    private static String firstPoll(Instrument first, Path port) {
        String path = port.toString().matches("[\\w./-]+")
                ? port.toString()
                : "'" + port.toString().replace("'", "'\\''") + "'";
        return "mbpoll -a " + first.address() + " -b " + first.line().baud() + " -t 4:float -B -r 3 -1 " + path;
    }
}
