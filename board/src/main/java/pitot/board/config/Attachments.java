package pitot.board.config;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pitot.board.fault.FaultSpec;
import pitot.firmware.instrument.ConfigurationException;

/**
 * What a test bench adds to a bus.
 *
 * @param tcp where Modbus TCP listens, or null
 * @param rtuTcp where RTU over TCP listens, or null
 * @param capture the pcap file, or null
 * @param faults those that are there from the start
 */
public record Attachments(
        @Nullable InetSocketAddress tcp,
        @Nullable InetSocketAddress rtuTcp,
        @Nullable Path capture,
        List<FaultSpec> faults) {
    public static final Attachments NONE = new Attachments(null, null, null, List.of());

    /** The keys of a rig file's bus, which are the command line's options too. */
    public static final List<String> KEYS = List.of("tcp", "rtu-tcp", "capture");

    /** Reads the settings, and opens nothing. */
    public static Attachments read(UserSettings given, List<FaultSpec> faults) {
        return new Attachments(
                endpoint(given, "tcp"),
                endpoint(given, "rtu-tcp"),
                given.path("capture").orElse(null),
                faults);
    }

    public boolean hasServer() {
        return tcp != null || rtuTcp != null;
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
