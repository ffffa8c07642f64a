package pitot.board.hardware;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A thread for each chip, so that its work is done in turn and one that hangs holds up no other. */
final class Lanes implements AutoCloseable {
    private static final long PATIENCE_SECONDS = 1;

    private final Map<String, ScheduledExecutorService> lanes = new HashMap<>();
    private final List<Future<?>> rounds = new ArrayList<>();
    private final Consumer<String> log;

    Lanes(Consumer<String> log) {
        this.log = log;
    }

    ScheduledExecutorService lane(String name) {
        return lanes.computeIfAbsent(
                name,
                key -> Executors.newSingleThreadScheduledExecutor(task -> {
                    Thread thread = new Thread(task, name);
                    thread.setDaemon(true);
                    return thread;
                }));
    }

    /** Does a step now, and waits for it. Then it is repeated, with a pause between rounds. */
    void repeat(String lane, long pauseMillis, String what, Chore.Step step) {
        schedule(lane, TimeUnit.MILLISECONDS.toNanos(pauseMillis), what, step);
    }

    /** The same, on a thread of its own, for a step that does its own waiting. */
    void repeatAtOnce(String what, Chore.Step step) {
        schedule(what, 1, what, step);
    }

    private void schedule(String lane, long pauseNanos, String what, Chore.Step step) {
        Chore chore = new Chore(what, step, log);
        try {
            CompletableFuture.runAsync(chore::begin, lane(lane)).join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
        rounds.add(lane(lane).scheduleWithFixedDelay(chore, pauseNanos, pauseNanos, TimeUnit.NANOSECONDS));
    }

    /** Ends the rounds, and waits for those under way. */
    @Override
    public void close() {
        rounds.forEach(round -> round.cancel(false));
        lanes.values().forEach(ScheduledExecutorService::shutdown);
        try {
            for (ScheduledExecutorService lane : lanes.values()) {
                lane.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
