package pitot.firmware.instrument;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.LongConsumer;
import pitot.hal.Write;

/** One instrument's {@link Context#afterReply} actions, each of which waits for what its request stored. */
final class FollowUps {
    private record FollowUp(Write write, LongConsumer action) {}

    private final Queue<FollowUp> waiting = new ArrayDeque<>();

    void add(Write write, LongConsumer action) {
        waiting.add(new FollowUp(write, action));
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    void clear() {
        waiting.clear();
    }

    /** Runs the actions whose writes have ended, in order. One whose write has failed is dropped. */
    void runDue(long nowNanos) {
        while (!waiting.isEmpty() && !waiting.element().write().isPending()) {
            FollowUp next = waiting.remove();
            if (next.write().failure().isEmpty()) {
                next.action().accept(nowNanos);
            }
        }
    }
}
