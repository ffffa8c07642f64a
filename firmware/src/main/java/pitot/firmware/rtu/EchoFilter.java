package pitot.firmware.rtu;

/**
 * Takes our own transmission out of what the port hears. Each one is taken out once, so a request that equals the
 * reply before it still gets through.
 */
public final class EchoFilter {
    /** How long after it is due an echo is taken to be lost. */
    private static final long PATIENCE_NANOS = 100_000_000;

    /** Where the bytes go that are no echo. */
    @FunctionalInterface
    public interface Sink {
        /** Takes the bytes from {@code start} up to, but without, {@code end}. */
        void receive(byte[] bytes, int start, int end, long nowNanos);
    }

    private final Sink sink;
    private final byte[] sent = new byte[Frame.MAX_LENGTH];
    private int length;
    private int matched;
    private long expiryNanos;

    /** Hands all that is no echo to the sink. */
    public EchoFilter(Sink sink) {
        this.sink = sink;
    }

    /** Says that these bytes will have come back by {@code dueNanos}. */
    public void expect(byte[] bytes, int count, long dueNanos) {
        System.arraycopy(bytes, 0, sent, 0, count);
        length = count;
        matched = 0;
        expiryNanos = dueNanos + PATIENCE_NANOS;
    }

    /** Passes on all but the echo, and returns whether these bytes completed one. */
    public boolean receive(byte[] bytes, int count, long nowNanos) {
        if (nowNanos > expiryNanos) {
            forget();
        }
        int at = 0;
        while (at < count && matched < length && bytes[at] == sent[matched]) {
            at++;
            matched++;
        }
        boolean whole = length > 0 && matched == length;
        if (at < count && !whole && matched > 0) {
            // It only began like the echo, as the next request to the same device does.
            sink.receive(sent, 0, matched, nowNanos);
        }
        if (at < count || whole) {
            forget();
        }
        if (at < count) {
            sink.receive(bytes, at, count, nowNanos);
        }
        return whole;
    }

    private void forget() {
        length = 0;
        matched = 0;
    }
}
