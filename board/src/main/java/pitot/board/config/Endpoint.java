package pitot.board.config;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Words;

/** Where a server listens, as users write it: {@code [HOST:]PORT}. */
public final class Endpoint {
    private static final Pattern TEXT = Pattern.compile("(?:(\\[[^\\]]+]|[^:\\s]+):)?(\\d{1,5})");
    private static final int MAX_PORT = 65_535;

    private Endpoint() {}

    /** With no host it is loopback. Port 0 is any that is free. */
    public static InetSocketAddress parse(String text) {
        Matcher parts = TEXT.matcher(text.strip());
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > MAX_PORT) {
            throw new ConfigurationException("cannot read " + Words.quote(text)
                    + "; write PORT or HOST:PORT, with a port up to " + MAX_PORT + ", as in 5020");
        }
        try {
            InetAddress host = parts.group(1) == null
                    ? InetAddress.getLoopbackAddress()
                    : InetAddress.getAllByName(parts.group(1))[0];
            return new InetSocketAddress(host, Integer.parseInt(parts.group(2)));
        } catch (UnknownHostException unknown) {
            throw new ConfigurationException(
                    "there is no host " + Words.quote(parts.group(1)) + "; give an address of this machine");
        }
    }

    /** The form that {@link #parse} reads. */
    public static String text(InetSocketAddress address) {
        String host = address.getAddress().getHostAddress();
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
    }
}
