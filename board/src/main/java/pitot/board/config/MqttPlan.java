package pitot.board.config;

import java.net.URI;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A rig's MQTT broker, and what is published there.
 *
 * @param broker with the scheme mqtt or mqtts, a host and a port
 * @param caFile the certificates to trust, or null for the system's
 * @param clientId null for one that is made up at each start
 * @param prefix the start of every topic that is published
 * @param intervalNanos how often outputs and variables are looked at for a change
 */
public record MqttPlan(
        URI broker,
        @Nullable String user,
        @Nullable Path passwordFile,
        @Nullable Path caFile,
        @Nullable String clientId,
        String prefix,
        Set<Published> published,
        long intervalNanos) {
    /** What can be published. */
    public enum Published {
        WRITES,
        OUTPUTS,
        PLANT
    }

    public boolean usesTls() {
        return broker.getScheme().equals("mqtts");
    }
}
