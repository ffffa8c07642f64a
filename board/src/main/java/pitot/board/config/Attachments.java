package pitot.board.config;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pitot.board.fault.FaultSpec;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Option;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Words;

/**
 * What a test bench adds to a bus.
 *
 * @param tcp where Modbus TCP listens, or null
 * @param rtuTcp where RTU over TCP listens, or null
 * @param capture the pcap file, or null
 * @param faults those that are there from the start
 * @param tcpClients how many clients each of the servers holds at once
 * @param tcpUnitZero the name of the instrument that is unit 0 on Modbus TCP, or null
 */
public record Attachments(
        @Nullable InetSocketAddress tcp,
        @Nullable InetSocketAddress rtuTcp,
        @Nullable Path capture,
        List<FaultSpec> faults,
        int tcpClients,
        @Nullable String tcpUnitZero) {
    public static final int USUAL_TCP_CLIENTS = 1024;

    public static final Attachments NONE = new Attachments(null, null, null, List.of());

    /** The keys of a rig file's bus, which are the command line's options too. */
    public static final List<String> KEYS = List.of("tcp", "rtu-tcp", "tcp-clients", "tcp-unit-0", "capture");

    private static final int MAX_TCP_CLIENTS = 10_000;

    /** Attachments with the default limit of TCP clients. */
    public Attachments(
            @Nullable InetSocketAddress tcp,
            @Nullable InetSocketAddress rtuTcp,
            @Nullable Path capture,
            List<FaultSpec> faults) {
        this(tcp, rtuTcp, capture, faults, USUAL_TCP_CLIENTS, null);
    }

    /** Reads the settings for a bus of these instruments, and opens nothing. */
    public static Attachments read(UserSettings given, List<FaultSpec> faults, List<Plan> plans) {
        Optional<Long> clients = given.get(
                "tcp-clients",
                Option.whole("tcp-clients", "", "", 1, MAX_TCP_CLIENTS).parser());
        if (clients.isPresent() && !given.has("tcp") && !given.has("rtu-tcp")) {
            throw given.mistake(
                    "tcp-clients",
                    "a limit of clients needs a server; add " + given.spell("tcp") + " or " + given.spell("rtu-tcp"));
        }
        return new Attachments(
                endpoint(given, "tcp"),
                endpoint(given, "rtu-tcp"),
                given.path("capture").orElse(null),
                faults,
                clients.map(Long::intValue).orElse(USUAL_TCP_CLIENTS),
                given.get("tcp-unit-0", String::strip)
                        .map(name -> unitZero(given, name, plans))
                        .orElse(null));
    }

    public boolean hasServer() {
        return tcp != null || rtuTcp != null;
    }

    Attachments withTcp(InetSocketAddress server) {
        return new Attachments(server, rtuTcp, capture, faults, tcpClients, tcpUnitZero);
    }

    private static String unitZero(UserSettings given, String name, List<Plan> plans) {
        String key = "tcp-unit-0";
        if (!given.has("tcp")) {
            throw given.mistake(
                    key,
                    given.spell(key) + " needs Modbus TCP, as address 0 in an RTU frame is always a broadcast; add "
                            + given.spell("tcp"));
        }
        List<String> names = plans.stream().map(Plan::name).toList();
        String wanted = name.toLowerCase(Locale.ROOT);
        if (!names.contains(wanted)) {
            throw given.mistake(
                    key,
                    "there is no instrument " + Words.quote(name) + " for " + given.spell(key) + "; "
                            + Words.suggest(name, names));
        }
        return wanted;
    }

    private static @Nullable InetSocketAddress endpoint(UserSettings given, String key) {
        Optional<String> text = given.get(key, String::strip);
        try {
            return text.map(Endpoint::parse).orElse(null);
        } catch (ConfigurationException refused) {
            throw given.mistake(key, String.valueOf(refused.getMessage()));
        }
    }
}
