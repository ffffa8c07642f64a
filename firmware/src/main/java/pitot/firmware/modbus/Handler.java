package pitot.firmware.modbus;

/** Serves one function code. It reads straight down: parse, check, act, reply. */
@FunctionalInterface
public interface Handler {
    /** Acts on a request and writes the reply, or throws a {@link Refusal}. */
    void serve(Request request, Reply reply);

    /** What the request asks, in words, beyond its function's name. The request may be malformed. */
    default String explain(Request request) {
        return "";
    }

    /** What the reply to a request that was served says, in words. */
    default String explain(Request request, Reply reply) {
        return "";
    }
}
