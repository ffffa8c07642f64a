package pitot.board.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import pitot.board.config.Endpoint;
import pitot.board.config.HttpPlan;
import pitot.firmware.instrument.ConfigurationException;

/** The options of {@code pitot run} for the control API. They win over a rig file's. */
final class HttpOptions {
    @Option(
            names = "--http",
            paramLabel = "[HOST:]PORT",
            description = "Serve the control API and its page, on loopback by default. Port 0 is any that is free.")
    private @Nullable String endpoint;

    @Option(
            names = "--http-token-file",
            paramLabel = "FILE",
            description = "The API's token, which any host but loopback needs. Or set PITOT_HTTP_TOKEN.")
    private @Nullable Path tokenFile;

    /** What was planned, if anything, as these options change it. */
    @Nullable
    HttpPlan over(@Nullable HttpPlan planned) {
        Path token = tokenFile != null || planned == null ? tokenFile : planned.tokenFile();
        if (endpoint != null) {
            return new HttpPlan(Endpoint.parse(endpoint), token, false);
        }
        if (planned == null && token != null) {
            throw new ConfigurationException("a token needs the control API; add --http");
        }
        return planned == null ? null : new HttpPlan(planned.address(), token, planned.movable());
    }
}
