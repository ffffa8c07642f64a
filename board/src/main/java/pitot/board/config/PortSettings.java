package pitot.board.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Option;
import pitot.firmware.measure.Quantity;
import pitot.firmware.measure.Unit;
import pitot.firmware.rtu.LinkOptions;
import pitot.firmware.rtu.ReplyMode;
import pitot.firmware.rtu.RxLatency;
import pitot.hal.LineSettings;

/**
 * A bus's port, and how the link layer behaves on it.
 *
 * @param device an existing port, or null for a virtual one
 * @param link where to link a virtual port, or null for the state folder
 * @param line the port's settings and its instruments' factory settings, or null for the models' own
 * @param rxLatency null for the port's default
 * @param priority the real-time priority of the bus's thread, or 0 for none
 */
public record PortSettings(
        @Nullable Board board,
        @Nullable Path device,
        @Nullable Path link,
        @Nullable LineSettings line,
        Direction direction,
        ReplyMode replyMode,
        @Nullable RxLatency rxLatency,
        boolean echo,
        boolean strictLine,
        int priority) {

    /** The keys of a rig file's bus, which are the command line's options too. */
    public static final List<String> KEYS = List.of(
            "board",
            "port",
            "virtual",
            "line",
            "direction",
            "direction-active",
            "direction-lead",
            "direction-lag",
            "reply",
            "rx-latency",
            "echo",
            "strict-line",
            "priority");

    /** Reads {@code high} as true, and {@code low} as false. */
    public static final Function<String, Boolean> LEVEL = Option.choice(
                    "active", "", "", List.of(true, false), high -> high ? "high" : "low")
            .parser();

    private static final Function<String, Boolean> FLAG =
            Option.flag("", false, "").parser();
    private static final Pattern DIRECTION = Pattern.compile("(auto|kernel|rts)|gpio[ :]?(\\d{1,2})");

    /** Reads the settings, with a board's preset for those that are not given. */
    public static PortSettings read(UserSettings given) {
        Optional<Board> board = given.get("board", Board::named);
        Optional<Path> device = given.path("port")
                .or(() -> board.flatMap(preset -> preset.fact("port")).map(Path::of));
        if (device.isPresent() && given.has("virtual")) {
            throw given.mistake(
                    "virtual",
                    given.spell(given.has("port") ? "port" : "board") + " and " + given.spell("virtual")
                            + " both name the port; give only one");
        }
        Direction direction = direction(given, board);
        if (device.isEmpty() && direction.mode() != Direction.Mode.AUTO) {
            throw given.mistake(
                    "direction",
                    "a virtual port has no driver to switch; give " + given.spell("port") + " or "
                            + given.spell("board") + " too");
        }
        return new PortSettings(
                board.orElse(null),
                device.orElse(null),
                given.path("virtual").orElse(null),
                given.get("line", LineSettings::parse).orElse(null),
                direction,
                given.get(
                                "reply",
                                Option.choice("reply", "", List.of(ReplyMode.values()))
                                        .parser())
                        .orElse(ReplyMode.TYPICAL),
                given.get("rx-latency", text -> new RxLatency(0, nanos(text, 10, "10 s")))
                        .orElse(null),
                given.get("echo", FLAG).orElse(false),
                given.get("strict-line", FLAG).orElse(false),
                given.get("priority", Option.whole("priority", "", "", 1, 99).parser())
                        .orElse(0L)
                        .intValue());
    }

    /** Whether the port's name is one of those for the UART on a Pi's GPIO14 and GPIO15. */
    public boolean isOnHeader() {
        return String.valueOf(device).matches("/dev/(ttyAMA0|ttyS0|serial0)");
    }

    /** Whether the port's name alone shows that it is no pty. */
    public boolean isOnWire() {
        return String.valueOf(device).matches("/dev/(serial.*|tty(AMA|S|SC|USB|ACM)\\d+)");
    }

    /** What the link layer is told, once it is known what kind of port this is. */
    public LinkOptions linkOptions(boolean hasWire, RxLatency portsOwn) {
        if (hasWire && replyMode == ReplyMode.INSTANT) {
            throw new ConfigurationException(
                    "--reply instant would talk over the master on a real UART; use --reply earliest");
        }
        return new LinkOptions(rxLatency != null ? rxLatency : portsOwn, echo, replyMode);
    }

    private static Direction direction(UserSettings given, Optional<Board> board) {
        Direction plain =
                orPreset(given, board, "direction", PortSettings::switcher).orElseGet(() -> switcher("auto"));
        for (String key : List.of("direction-active", "direction-lead", "direction-lag")) {
            if (plain.mode() == Direction.Mode.AUTO && given.has(key)) {
                throw given.mistake(
                        key,
                        given.spell(key) + " does nothing while the transceiver switches by itself; give "
                                + given.spell("direction") + " too");
            }
        }
        Function<String, Long> margin = text -> nanos(text, 0.1, "100 ms");
        Optional<Boolean> level = orPreset(given, board, "direction-active", LEVEL);
        return new Direction(
                plain.mode(),
                plain.gpio(),
                level.orElse(true),
                level.isPresent(),
                orPreset(given, board, "direction-lead", margin).orElse(0L),
                orPreset(given, board, "direction-lag", margin).orElse(0L));
    }

    private static <T> Optional<T> orPreset(
            UserSettings given, Optional<Board> board, String key, Function<String, T> parser) {
        return given.get(key, parser)
                .or(() -> board.flatMap(preset -> preset.fact(key)).map(parser));
    }

    private static Direction switcher(String text) {
        Matcher parts = DIRECTION.matcher(text.toLowerCase(Locale.ROOT));
        if (!parts.matches() || (parts.group(2) != null && Integer.parseInt(parts.group(2)) > Pin.LAST)) {
            throw new IllegalArgumentException("write auto, kernel, rts, or a pin from gpio0 to gpio" + Pin.LAST);
        }
        return parts.group(2) != null
                ? new Direction(Direction.Mode.GPIO, Integer.parseInt(parts.group(2)), true, 0, 0)
                : new Direction(Direction.Mode.valueOf(text.toUpperCase(Locale.ROOT)), 0, true, 0, 0);
    }

    private static long nanos(String text, double maxSeconds, String max) {
        double seconds = Quantity.TIME.withBareUnit(Unit.of("ms", 1e-3)).parse(text);
        if (seconds < 0 || seconds > maxSeconds) {
            throw new IllegalArgumentException("give 0 to " + max);
        }
        return Math.round(seconds * 1e9);
    }
}
