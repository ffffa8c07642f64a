package pitot.board.net.mqtt;

import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import pitot.firmware.modbus.Register;

/**
 * The masters' writes, on their way from the buses' threads to the broker. It has no lock that the sender holds. When
 * the broker is away or slow, only each register's latest value is kept.
 */
final class Outbox {
    static final int CAPACITY = 1000;

    /** A value that a master has written. */
    static final class Write {
        final String topic;
        private final Register register;
        private final byte[] value;

        Write(String topic, Register register, byte[] value) {
            this.topic = topic;
            this.register = register;
            this.value = value;
        }

        String text() {
            return register.encoding().show(value);
        }
    }

    private final Queue<Write> queue = new ConcurrentLinkedQueue<>();
    private final AtomicInteger queued = new AtomicInteger();
    private final Map<String, Write> latest = new ConcurrentHashMap<>();
    private final AtomicBoolean hasGap = new AtomicBoolean();

    void add(Write write) {
        latest.put(write.topic, write);
        if (queued.get() < CAPACITY) {
            queued.incrementAndGet();
            queue.add(write);
        } else {
            hasGap.set(true);
        }
    }

    /** Has the next {@link #take} give every register's latest value, for a broker that may have missed some. */
    void repeatLatest() {
        hasGap.set(true);
    }

    /** The next writes to publish, in order; none if there are none. */
    List<Write> take() {
        if (hasGap.getAndSet(false)) {
            for (int count = queued.get(); count > 0; count--) {
                poll();
            }
            return List.copyOf(latest.values());
        }
        Write next = poll();
        return next == null ? List.of() : List.of(next);
    }

    private @Nullable Write poll() {
        Write next = queue.poll();
        if (next != null) {
            queued.decrementAndGet();
        }
        return next;
    }
}
