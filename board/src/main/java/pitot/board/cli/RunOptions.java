package pitot.board.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import pitot.board.OperatingSystem;
import pitot.board.config.Attachments;
import pitot.board.config.Endpoint;
import pitot.board.config.HttpPlan;
import pitot.board.config.PortDriver;
import pitot.board.config.PortSettings;
import pitot.board.config.RigPlan;
import pitot.board.config.Simulation;
import pitot.board.config.UserSettings;
import pitot.board.fault.FaultSpec;
import pitot.board.state.StateFolder;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Personality;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Words;

/**
 * The options of {@code pitot run}, in the order of its help. Those that describe the bus are kept as text and looked
 * up by name, so that the code that reads a rig file's keys reads them too.
 */
final class RunOptions implements UserSettings {
    @Option(
            names = "--board",
            paramLabel = "NAME",
            description = "A HAT's port and direction; 'pitot boards' lists them.")
    @Nullable
    String board;

    @Option(
            names = "--port",
            paramLabel = "TTY",
            description = "An existing serial port or pty; 'pitot ports' lists the ports.")
    @Nullable
    String port;

    @Option(
            names = "--virtual",
            paramLabel = "LINK",
            arity = "0..1",
            description = "Make a pty and link it there. This is the default, with ttyPITOT in the state folder.")
    @Nullable
    String virtual;

    @Option(names = "--driver", paramLabel = "NAME", description = PortDriver.HELP)
    @Nullable
    String driver;

    @Option(
            names = "--line",
            paramLabel = "9600-8E1",
            description = "The port's settings, and the factory settings of the instruments on it.")
    @Nullable
    String line;

    @Option(
            names = "--direction",
            paramLabel = "HOW",
            description = "What switches the RS485 driver: auto (the default), kernel, rts, or a pin such as gpio18.")
    @Nullable
    String direction;

    @Option(
            names = "--direction-active",
            paramLabel = "LEVEL",
            description = "The level that sends: high or low. For rts, high means asserted.")
    @Nullable
    String directionActive;

    @Option(names = "--direction-lead", paramLabel = "50us", description = "How long the driver is on before a reply.")
    @Nullable
    String directionLead;

    @Option(names = "--direction-lag", paramLabel = "50us", description = "How much longer it stays on after one.")
    @Nullable
    String directionLag;

    @Option(
            names = "--reply",
            paramLabel = "MODE",
            description = "When a reply starts: typical (the real device's delay; the default), earliest (t3.5) or"
                    + " instant (off the standard; on a pty only).")
    @Nullable
    String reply;

    @Option(
            names = "--rx-latency",
            paramLabel = "25ms",
            description = "How late the port may deliver a byte. The default comes from the port.")
    @Nullable
    String rxLatency;

    @Option(
            names = "--rx-edges",
            paramLabel = "gpioN",
            description = "A pin with a jumper from the UART's RX. Its edges let t1.5 and t3.5 hold on a real port.")
    @Nullable
    String rxEdges;

    @Option(
            names = "--t15",
            paramLabel = "2.5|3ms",
            description = "The longest silence inside a frame, in characters or as a time. Off the standard.")
    @Nullable
    String t15;

    @Option(names = "--t35", paramLabel = "5|10ms", description = "The silence that ends a frame, likewise.")
    @Nullable
    String t35;

    @Option(names = "--wire-time", description = "A virtual port takes as long as a wire at the line's speed.")
    boolean wireTime;

    @Option(names = "--echo", description = "The port hears its own transmission.")
    boolean echo;

    @Option(names = "--strict-line", description = "On a pty, an instrument hears only at its own speed.")
    boolean strictLine;

    @Option(names = "--priority", paramLabel = "1-99", description = "Run the bus at this real-time priority.")
    @Nullable
    String priority;

    @Option(names = "--tcp", paramLabel = "[HOST:]PORT", description = "Serve Modbus TCP too, on loopback by default.")
    @Nullable
    String tcp;

    @Option(names = "--rtu-tcp", paramLabel = "[HOST:]PORT", description = "Serve RTU over TCP too, likewise.")
    @Nullable
    String rtuTcp;

    @Option(
            names = "--tcp-clients",
            paramLabel = "N",
            description = "The most connections that each TCP server holds. The default is 1024.")
    @Nullable
    String tcpClients;

    @Option(
            names = "--tcp-unit-0",
            paramLabel = "NAME",
            description = "The instrument that is unit 0 on Modbus TCP. Without it, unit 0 is a broadcast to several.")
    @Nullable
    String tcpUnitZero;

    @Option(names = "--capture", paramLabel = "FILE", description = "Write the traffic to a pcap file for Wireshark.")
    @Nullable
    String capture;

    @Option(names = "--record", paramLabel = "FILE", description = "Record the run, for 'pitot replay'.")
    @Nullable
    Path recording;

    @Option(
            names = "--fault",
            paramLabel = "[NAME:]KIND[,KEY=VALUE]",
            description = "Inject a fault, as in no-reply,probability=0.1 or late,delay=800ms,count=5.")
    List<String> faults = new ArrayList<>();

    @Option(
            names = "--state",
            paramLabel = "DIR",
            description =
                    "Where the EEPROM images live. The default is pitot in XDG_STATE_HOME, or else in ~/.local/state"
                            + " (Linux), LOCALAPPDATA (Windows) or ~/Library/Application Support (macOS).")
    @Nullable
    Path state;

    @Option(
            names = "--simulate",
            description = "Run a hardware rig on any computer: virtual ports, inputs for its sensors, and the page.")
    boolean simulate;

    @Option(
            names = "--speed",
            paramLabel = "60",
            description =
                    "How fast the instruments, signals and plant run. 0 starts them paused. The line keeps real time.")
    @Nullable
    String speed;

    @Option(
            names = "--set",
            paramLabel = "[NAME:]INPUT=VALUE",
            description = "A simulated input, as in pressure=3.5 (kPa), pressure=2.5bar or"
                    + " pressure=sine,20..80,period=30s.")
    List<String> inputs = new ArrayList<>();

    @Option(
            names = "--sensor-error",
            paramLabel = "[NAME:]INPUT,KEY=VALUE",
            description = "What a sensor adds to the true value, as in pressure,offset=0.5,gain=1%%. The other keys are"
                    + " bow, hysteresis, drift, lag and noise.")
    List<String> sensorErrors = new ArrayList<>();

    @Option(
            names = "--realistic",
            negatable = true,
            description = "Make each built-in instrument one particular unit, with small errors, a start-up time and a"
                    + " reply delay that varies. It is on in the demo.")
    @Nullable
    Boolean realistic;

    @Option(
            names = "--option",
            paramLabel = "[NAME:]KEY=VALUE",
            description = "A model's factory option; 'pitot describe' lists them.")
    List<String> factoryOptions = new ArrayList<>();

    @Option(names = "--trace", description = "Print each frame with its time and meaning, and why it got no reply.")
    boolean trace;

    @Option(names = "--trace-link", description = "Print each change of the link's state, with its time and cause.")
    boolean traceLink;

    @Option(
            names = "--watch",
            description = "Restart the instruments when a plugin, map or rig file changes. The ports stay open.")
    boolean watch;

    @Option(
            names = "--http",
            paramLabel = "[HOST:]PORT",
            description = "Serve the control API and its page, on loopback by default. Port 0 is any that is free.")
    @Nullable
    String http;

    @Option(
            names = "--http-token-file",
            paramLabel = "FILE",
            description = "The API's token, which any host but loopback needs. Or set PITOT_HTTP_TOKEN.")
    @Nullable
    Path httpTokenFile;

    /** Ends the run once it is ready, for the launcher, which notes the classes that a start needs. */
    @Option(names = "--until-ready", hidden = true)
    boolean untilReady;

    @Spec
    private @Nullable CommandSpec command;

    PortSettings port(List<Personality> models) {
        if (virtual != null) {
            OperatingSystem.requireLinux("a virtual port", "give --port or --tcp in place of --virtual");
            String name = virtual.split("@", -1)[0];
            if (virtual.matches("(?i).*\\.ya?ml")
                    || models.stream().anyMatch(known -> known.model().name().equals(name))) {
                throw new ConfigurationException(
                        "--virtual took " + virtual + " for its link; put the models before it");
            }
        }
        return PortSettings.read(this);
    }

    /** The rig with its hardware replaced if that was asked for, and else as it is. */
    Simulation simulation(RigPlan rig) {
        return simulate ? Simulation.of(rig, OperatingSystem.current()) : new Simulation(rig, List.of());
    }

    /** The state folder that was asked for. A simulation keeps its totals and settings apart from the real ones. */
    @Nullable
    Path stateFolder() {
        return state == null && simulate ? StateFolder.defaultPath().resolve("simulated") : state;
    }

    Attachments attachments(List<Plan> plans) {
        return Attachments.read(this, faults.stream().map(FaultSpec::parse).toList(), plans);
    }

    /** The key of an option that describes the command line's one bus, if any has been given. */
    Optional<String> anyForTheBus() {
        return Stream.of(List.of("option", "fault"), PortSettings.KEYS, Attachments.KEYS)
                .flatMap(List::stream)
                .filter(this::has)
                .findFirst();
    }

    /** The control API that was planned, if any, as the options change it. */
    @Nullable
    HttpPlan http(@Nullable HttpPlan planned) {
        Path token = Optional.ofNullable(httpTokenFile).orElse(planned == null ? null : planned.tokenFile());
        if (http != null) {
            return new HttpPlan(Endpoint.parse(http), token, false);
        }
        if (planned == null && token != null) {
            throw new ConfigurationException("a token needs the control API; add --http");
        }
        return planned == null ? null : new HttpPlan(planned.address(), token, planned.movable());
    }

    @Override
    public <T> Optional<T> get(String key, Function<String, T> parser) {
        return text(key).map(text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException refused) {
                throw mistake(key, spell(key) + " cannot be " + Words.quote(text) + ": " + refused.getMessage());
            }
        });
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

    /** What was typed for an option. A flag reads as it would in a rig file. */
    private Optional<String> text(String key) {
        OptionSpec option = Objects.requireNonNull(command).findOption(spell(key));
        Object value = option == null ? null : option.getValue();
        if (value instanceof Boolean set) {
            return set ? Optional.of("on") : Optional.empty();
        }
        return (value instanceof List<?> values ? values.stream().findFirst() : Optional.ofNullable(value))
                .map(Object::toString);
    }
}
