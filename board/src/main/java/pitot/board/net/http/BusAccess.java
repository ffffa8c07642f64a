package pitot.board.net.http;

import io.javalin.http.HttpStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import pitot.board.run.BusTask;
import pitot.board.run.LiveBus;

/** The way from HTTP threads to one bus. However many clients there are, the bus has at most one task of theirs. */
final class BusAccess {
    private static final long PATIENCE_SECONDS = 10;

    private final LiveBus bus;
    private final Traffic traffic;
    private final ReentrantLock turn = new ReentrantLock(true);

    BusAccess(LiveBus bus, Traffic traffic) {
        this.bus = bus;
        this.traffic = traffic;
    }

    String name() {
        return bus.plan().name();
    }

    LiveBus live() {
        return bus;
    }

    Traffic traffic() {
        return traffic;
    }

    /** Runs a short task on the bus's thread, and returns or throws what it does. */
    <T> T call(BusTask<T> task) {
        turn.lock();
        try {
            return await(task);
        } finally {
            turn.unlock();
        }
    }

    /** Works through a list on the bus's thread, so many items a task. */
    <S, T> List<T> callEach(List<S> items, int perTask, Function<S, T> work) {
        List<T> results = new ArrayList<>(items.size());
        for (int start = 0; start < items.size(); start += perTask) {
            List<S> slice = items.subList(start, Math.min(start + perTask, items.size()));
            results.addAll(call((line, nowNanos) -> slice.stream().map(work).toList()));
        }
        return results;
    }

    private <T> T await(BusTask<T> task) {
        try {
            return bus.submit(task).get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof RejectedExecutionException refused) {
                throw unavailable(String.valueOf(refused.getMessage()));
            }
            throw failure.getCause() instanceof RuntimeException cause ? cause : new CompletionException(failure);
        } catch (TimeoutException late) {
            throw unavailable("the bus does not answer");
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
            throw unavailable("pitot is stopping");
        }
    }

    private static ApiException unavailable(String reason) {
        return new ApiException(HttpStatus.SERVICE_UNAVAILABLE, reason);
    }
}
