package pitot.board.cli;

import com.sun.jna.Platform;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import pitot.board.port.Port;
import pitot.board.port.PortKind;
import pitot.board.port.SerialDevice;
import pitot.board.port.VirtualPort;
import pitot.firmware.instrument.Bus;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Personality;
import pitot.firmware.instrument.Station;
import pitot.firmware.instrument.Words;
import pitot.firmware.measure.Quantity;
import pitot.firmware.measure.Unit;
import pitot.firmware.modbus.Numbers;
import pitot.firmware.rtu.LinkOptions;
import pitot.firmware.rtu.ReplyMode;
import pitot.firmware.rtu.RxLatency;
import pitot.hal.LineSettings;

/** The options of {@code pitot run} that choose the port and the link layer's behaviour. */
final class PortOptions {
    private static final double MAX_LATENCY_SECONDS = 10;

    @Option(names = "--port", paramLabel = "TTY", description = "An existing serial port or pty.")
    private @Nullable Path port;

    @Option(
            names = "--virtual",
            paramLabel = "LINK",
            arity = "0..1",
            description = "Make a pty and link it there. This is the default, with ttyPITOT in the state folder.")
    private @Nullable String virtual;

    @Option(
            names = "--line",
            paramLabel = "9600-8E1",
            description = "The port's settings, and the factory settings of the instruments on it.")
    private @Nullable String line;

    @Option(
            names = "--reply",
            paramLabel = "MODE",
            description = "When a reply starts: typical (the real device's delay;"
                    + " the default), earliest (t3.5) or instant (off the standard; on a pty only).")
    private String reply = "typical";

    @Option(
            names = "--rx-latency",
            paramLabel = "25ms",
            description = "How late the port may deliver a byte. The default comes from the port.")
    private @Nullable String rxLatency;

    @Option(names = "--echo", description = "The port hears its own transmission.")
    private boolean echo;

    @Option(names = "--strict-line", description = "On a pty, an instrument hears only at its own speed.")
    private boolean strictLine;

    /** Refuses what is wrong with the options, without touching anything. */
    void check(List<Personality> models) {
        if (port != null && virtual != null) {
            throw new ConfigurationException("--port and --virtual both name the port; give only one");
        }
        if (virtual != null
                && models.stream()
                        .anyMatch(known -> known.model()
                                .name()
                                .equals(String.valueOf(virtual).split("@", -1)[0]))) {
            throw new ConfigurationException(
                    "--virtual took the model " + virtual + " for its link; put the models before it");
        }
        if (!Platform.isLinux()) {
            throw new ConfigurationException("serial and virtual ports need Linux; run pitot there");
        }
        replyMode();
        givenLatency();
    }

    @Nullable
    LineSettings line() {
        return line == null ? null : parse("--line", line, LineSettings::parse);
    }

    ReplyMode replyMode() {
        return parse(
                "--reply",
                reply,
                pitot.firmware.instrument.Option.choice("reply", "", List.of(ReplyMode.values()))
                        .parser());
    }

    Port open(List<Station> stations, Path stateFolder, Consumer<String> log) {
        LineSettings settings = Bus.portLine(stations, line());
        if (port != null) {
            return new SerialDevice(port, settings, strictLine, log);
        }
        Path link = virtual == null || virtual.isEmpty() ? stateFolder.resolve("ttyPITOT") : Path.of(virtual);
        return new VirtualPort(link, settings, strictLine, log);
    }

    LinkOptions link(PortKind kind) {
        if (kind.hasWire() && replyMode() == ReplyMode.INSTANT) {
            throw new ConfigurationException(
                    "--reply instant would talk over the master on a real UART; use --reply earliest");
        }
        return new LinkOptions(givenLatency().orElse(kind.rxLatency()), echo, replyMode());
    }

    /** The start-up text's line for the port. */
    String describe(Port opened, LinkOptions link) {
        double millis = Math.round(link.rxLatency().nanos(opened.line()) / 1e4) / 100.0;
        return "port " + opened.path() + ": " + opened.kind().description() + ", " + opened.line() + ", rx-latency "
                + Numbers.show(millis) + " ms (" + (rxLatency == null ? "the default for such a port" : "as given")
                + "), " + Words.of(link.replyMode()) + " replies";
    }

    private Optional<RxLatency> givenLatency() {
        return Optional.ofNullable(rxLatency).map(text -> parse("--rx-latency", text, PortOptions::latency));
    }

    private static RxLatency latency(String text) {
        double seconds = Quantity.TIME.withBareUnit(Unit.of("ms", 1e-3)).parse(text);
        if (seconds < 0 || seconds > MAX_LATENCY_SECONDS) {
            throw new IllegalArgumentException("give 0 to 10 s");
        }
        return new RxLatency(0, Math.round(seconds * 1e9));
    }

    private static <T> T parse(String flag, String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException refused) {
            throw new ConfigurationException(flag + " cannot be " + Words.quote(text) + ": " + refused.getMessage());
        }
    }
}
