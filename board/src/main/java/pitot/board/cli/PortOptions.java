package pitot.board.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import pitot.board.config.Attachments;
import pitot.board.config.PortSettings;
import pitot.board.config.UserSettings;
import pitot.board.fault.FaultSpec;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Personality;
import pitot.firmware.instrument.Words;

/** The options of {@code pitot run} that describe its one bus. */
final class PortOptions implements UserSettings {
    @Option(
            names = "--board",
            paramLabel = "NAME",
            description = "A HAT's port and direction; 'pitot boards' lists them.")
    private @Nullable String board;

    @Option(names = "--port", paramLabel = "TTY", description = "An existing serial port or pty.")
    private @Nullable String port;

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
            names = "--direction",
            paramLabel = "HOW",
            description = "What switches the RS485 driver: auto (the default), kernel, rts, or a pin such as gpio18.")
    private @Nullable String direction;

    @Option(
            names = "--direction-active",
            paramLabel = "LEVEL",
            description = "The level that sends: high or low. For rts, high means asserted.")
    private @Nullable String directionActive;

    @Option(names = "--direction-lead", paramLabel = "50us", description = "How long the driver is on before a reply.")
    private @Nullable String directionLead;

    @Option(names = "--direction-lag", paramLabel = "50us", description = "How much longer it stays on after one.")
    private @Nullable String directionLag;

    @Option(
            names = "--reply",
            paramLabel = "MODE",
            description = "When a reply starts: typical (the real device's delay;"
                    + " the default), earliest (t3.5) or instant (off the standard; on a pty only).")
    private @Nullable String reply;

    @Option(
            names = "--rx-latency",
            paramLabel = "25ms",
            description = "How late the port may deliver a byte. The default comes from the port.")
    private @Nullable String rxLatency;

    @Option(
            names = "--rx-edges",
            paramLabel = "gpioN",
            description = "A pin with a jumper from the UART's RX. Its edges let t1.5 and t3.5 hold on a real port.")
    private @Nullable String rxEdges;

    @Option(names = "--wire-time", description = "A virtual port takes as long as a wire at the line's speed.")
    private boolean wireTime;

    @Option(names = "--echo", description = "The port hears its own transmission.")
    private boolean echo;

    @Option(names = "--strict-line", description = "On a pty, an instrument hears only at its own speed.")
    private boolean strictLine;

    @Option(names = "--priority", paramLabel = "1-99", description = "Run the bus at this real-time priority.")
    private @Nullable String priority;

    @Option(names = "--tcp", paramLabel = "[HOST:]PORT", description = "Serve Modbus TCP too, on loopback by default.")
    private @Nullable String tcp;

    @Option(names = "--rtu-tcp", paramLabel = "[HOST:]PORT", description = "Serve RTU over TCP too, likewise.")
    private @Nullable String rtuTcp;

    @Option(
            names = "--tcp-clients",
            paramLabel = "N",
            description = "The most connections that each TCP server holds. The default is 1024.")
    private @Nullable String tcpClients;

    @Option(names = "--capture", paramLabel = "FILE", description = "Write the traffic to a pcap file for Wireshark.")
    private @Nullable String capture;

    @Option(
            names = "--fault",
            paramLabel = "[NAME:]KIND[,KEY=VALUE]",
            description = "Inject a fault, as in no-reply,probability=0.1 or late,delay=800ms,count=5.")
    private List<String> faults = new ArrayList<>();

    Attachments attachments() {
        return Attachments.read(this, faults.stream().map(FaultSpec::parse).toList());
    }

    /** One of the options that has been given, if any has. */
    Optional<String> anyGiven() {
        Stream<String> given = Stream.concat(PortSettings.KEYS.stream(), Attachments.KEYS.stream())
                .filter(this::has);
        return faults.isEmpty() ? given.findFirst() : Optional.of("fault");
    }

    /** Reads the options, without touching anything. */
    PortSettings settings(List<Personality> models) {
        String link = Objects.requireNonNullElse(virtual, "");
        if (link.matches("(?i).*\\.ya?ml")
                || models.stream().anyMatch(known -> known.model().name().equals(link.split("@", -1)[0]))) {
            throw new ConfigurationException("--virtual took " + link + " for its link; put the models before it");
        }
        return PortSettings.read(this);
    }

    @Override
    public <T> Optional<T> get(String key, Function<String, T> parser) {
        String text = text(key);
        try {
            return Optional.ofNullable(text).map(parser);
        } catch (IllegalArgumentException refused) {
            throw mistake(
                    key, spell(key) + " cannot be " + Words.quote(String.valueOf(text)) + ": " + refused.getMessage());
        }
    }

    @Override
    public Optional<Path> path(String key) {
        return get(key, Path::of)
                .filter(path -> !key.equals("virtual") || !path.toString().isEmpty());
    }

    @Override
    public String spell(String key) {
        return "--" + key;
    }

    @Override
    public ConfigurationException mistake(String key, String sentence) {
        return new ConfigurationException(sentence);
    }

    private @Nullable String text(String key) {
        return switch (key) {
            case "board" -> board;
            case "port" -> port;
            case "virtual" -> virtual;
            case "line" -> line;
            case "direction" -> direction;
            case "direction-active" -> directionActive;
            case "direction-lead" -> directionLead;
            case "direction-lag" -> directionLag;
            case "reply" -> reply;
            case "rx-latency" -> rxLatency;
            case "rx-edges" -> rxEdges;
            case "wire-time" -> wireTime ? "on" : null;
            case "echo" -> echo ? "on" : null;
            case "strict-line" -> strictLine ? "on" : null;
            case "priority" -> priority;
            case "tcp" -> tcp;
            case "rtu-tcp" -> rtuTcp;
            case "tcp-clients" -> tcpClients;
            case "capture" -> capture;
            default -> throw new AssertionError(key);
        };
    }
}
