package pitot.bench.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pitot.bench.process.Program;

/** A client of the control API. It holds each JSON response against the OpenAPI description. */
public final class Api {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private final URI base;
    private final String[] headers;
    private final OpenApi description;

    public record Response(int status, String text) {
        public JsonNode json() {
            try {
                return JSON.readTree(text);
            } catch (IOException failure) {
                throw new UncheckedIOException(text, failure);
            }
        }

        public JsonNode ok() {
            assertThat(status).as(text).isBetween(200, 204);
            return json();
        }

        public void isError(int expected, String reason) {
            assertThat(status).as(text).isEqualTo(expected);
            assertThat(json().path("error").asText()).contains(reason);
        }
    }

    /** The headers, as names and values in turn, go with each request. */
    public Api(String url, String... headers) {
        this.base = URI.create(url);
        this.headers = headers;
        this.description = new OpenApi(unchecked("GET", "/api/openapi.json", HttpRequest.BodyPublishers.noBody())
                .ok());
    }

    /** The address that a running pitot has printed. */
    public static String urlOf(Program pitot) {
        Matcher url = Pattern.compile("http://\\S+/").matcher(pitot.err());
        assertThat(url.find()).as("%s", pitot).isTrue();
        return url.group();
    }

    OpenApi description() {
        return description;
    }

    public JsonNode get(String path) {
        return call("GET", path, "").ok();
    }

    /** Apostrophes in the body stand for double quotes. */
    public Response call(String method, String path, String body) {
        return call(method, path, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')));
    }

    Response call(String method, String path, HttpRequest.BodyPublisher body) {
        Response response = unchecked(method, path, body);
        description.check(method, path.replaceFirst("\\?.*", ""), response);
        return response;
    }

    Response unchecked(String method, String path, HttpRequest.BodyPublisher body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(base.resolve(path)).method(method, body);
        HttpResponse<String> response = CLIENT.sendAsync(
                        (headers.length > 0 ? request.headers(headers) : request).build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
        return new Response(response.statusCode(), response.body());
    }

    /** Sends a request with just these header lines, and leaves the response to be read. */
    Socket open(String request, String... lines) throws IOException {
        Socket socket = new Socket(base.getHost(), base.getPort());
        socket.setSoTimeout(60_000);
        String head = request + " HTTP/1.0\r\n"
                + Stream.of(lines).map(line -> line + "\r\n").collect(Collectors.joining()) + "\r\n";
        socket.getOutputStream().write(head.getBytes(StandardCharsets.UTF_8));
        return socket;
    }

    Response raw(String request, String... lines) throws IOException {
        try (Socket socket = open(request, lines)) {
            String[] parts =
                    new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split("\r\n\r\n", 2);
            return new Response(Integer.parseInt(parts[0].substring(9, 12)), parts[1]);
        }
    }
}
