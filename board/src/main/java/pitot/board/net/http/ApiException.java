package pitot.board.net.http;

import io.javalin.http.HttpStatus;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import pitot.firmware.instrument.Words;

/** Ends a request with an error status, and a reason for the client. */
final class ApiException extends RuntimeException {
    private final HttpStatus status;

    ApiException(HttpStatus status, String reason) {
        super(reason, null, false, false);
        this.status = status;
    }

    static ApiException badRequest(String reason) {
        return new ApiException(HttpStatus.BAD_REQUEST, reason);
    }

    /** The one of some things that has a name, or else 404 with the nearest name. */
    static <T> T find(String what, String name, List<T> things, Function<T, String> nameOf) {
        return things.stream()
                .filter(thing -> nameOf.apply(thing).equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> missing(what, name, things.stream().map(nameOf)));
    }

    static ApiException missing(String what, String name, Stream<String> known) {
        return new ApiException(
                HttpStatus.NOT_FOUND,
                "there is no " + what + " " + Words.quote(name) + "; "
                        + Words.suggest(name, known.limit(300).toList()));
    }

    HttpStatus status() {
        return status;
    }
}
