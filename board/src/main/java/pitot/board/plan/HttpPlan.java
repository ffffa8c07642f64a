package pitot.board.plan;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import pitot.board.tcp.Endpoint;

/**
 * Where the control API and its page are served.
 *
 * @param endpoint {@code [HOST:]PORT}
 * @param tokenFile holds the token; null to look in the environment
 * @param movable whether any free port will do if that one is taken
 */
public record HttpPlan(String endpoint, @Nullable Path tokenFile, boolean movable) {
    /** The demo's. */
    public static final HttpPlan DEMO = new HttpPlan("8485", null, true);

    public HttpPlan {
        Endpoint.parse(endpoint);
    }
}
