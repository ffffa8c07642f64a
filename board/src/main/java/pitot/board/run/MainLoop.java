package pitot.board.run;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import pitot.board.fault.FaultyBus;
import pitot.board.linux.port.Port;
import pitot.firmware.instrument.Bus;

/**
 * The duty cycle of a bus's thread: do one task, sleep on the port for as long as its {@link WaitPolicy} allows, poll.
 */
final class MainLoop {
    static final int MAX_TASKS = 256;

    private static final long WIND_DOWN_NANOS = 5_000_000_000L;

    private record Job<T>(BusTask<T> task, CompletableFuture<T> result) {
        void run(Bus bus, long nowNanos) {
            try {
                result.complete(task.run(bus, nowNanos));
            } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError failure) {
                result.completeExceptionally(failure);
            }
        }

        void refuse(String why) {
            result.completeExceptionally(new RejectedExecutionException(why));
        }
    }

    private final FaultyBus bus;
    private final Port port;
    private final WaitPolicy waitPolicy;
    private final byte[] buffer = new byte[1024];
    private final BlockingQueue<Job<?>> jobs = new ArrayBlockingQueue<>(MAX_TASKS);
    private final long startNanos = System.nanoTime();
    private @Nullable LongUnaryOperator chore;
    private volatile boolean stopping;
    private volatile boolean over;

    /** The bus's time is 0 now. */
    MainLoop(FaultyBus bus, Port port, WaitPolicy waitPolicy) {
        this.bus = bus;
        this.port = port;
        this.waitPolicy = waitPolicy;
    }

    /**
     * Runs until it is stopped, and then until the reply and the writes under way are done.
     *
     * @param onReady called once, when a request would first be heard
     */
    void run(Runnable onReady) {
        warmUp();
        long dueNanos = bus.poll(now());
        while (!stopping && !bus.bus().isIdle()) {
            dueNanos = cycle(dueNanos, true);
        }
        onReady.run();
        while (!stopping) {
            dueNanos = cycle(dueNanos, true);
        }
        bus.bus().shutDown(now());
        long giveUpNanos = now() + WIND_DOWN_NANOS;
        dueNanos = bus.poll(now());
        while (bus.isBusy() && now() < giveUpNanos) {
            dueNanos = cycle(dueNanos, false);
        }
    }

    /** See {@link LiveBus#betweenFrames}. */
    void betweenFrames(LongUnaryOperator work) {
        chore = work;
    }

    /** May be called from any thread. */
    <T> CompletableFuture<T> submit(BusTask<T> task) {
        Job<T> job = new Job<>(task, new CompletableFuture<>());
        if (!jobs.offer(job)) {
            job.refuse("the bus has too much to do");
        } else if (over) {
            refuseTasks();
        } else {
            port.wake();
        }
        return job.result();
    }

    /** Fails the tasks that are waiting, and all later ones. */
    void refuseTasks() {
        over = true;
        for (Job<?> job = jobs.poll(); job != null; job = jobs.poll()) {
            job.refuse("the bus has stopped");
        }
    }

    /** May be called from any thread. */
    void stop() {
        stopping = true;
        port.wake();
    }

    long now() {
        return System.nanoTime() - startNanos;
    }

    /** Does for the loop and the port what {@link WarmUp} does for the bus. Nothing is sent. */
    private void warmUp() {
        if (!port.hasWire()) {
            // A UART's driver might switch to sending even for no bytes.
            port.write(buffer, 0);
        }
        bus.poll(now());
        for (int round = 0; round < WarmUp.ROUNDS; round++) {
            port.wake();
            cycle(0, true);
        }
    }

    /** Ends with the poll, so that the caller sees what came of it before the next sleep. Returns the next deadline. */
    private long cycle(long dueNanos, boolean listening) {
        long lineNanos = bus.lineDeadlineNanos();
        long nowNanos = now();
        boolean hasRoom = listening && waitPolicy.hasRoomForTask(lineNanos, nowNanos);
        Job<?> job = hasRoom ? jobs.poll() : null;
        if (job != null) {
            job.run(bus.bus(), nowNanos);
        }
        long wakeNanos = dueNanos;
        if (hasRoom && chore != null) {
            wakeNanos = Math.min(dueNanos, chore.applyAsLong(nowNanos));
            nowNanos = now();
        }
        int count = port.read(buffer, job != null ? 0 : waitPolicy.sleepNanos(wakeNanos, lineNanos, nowNanos));
        long arrivalNanos = now();
        if (count > 0 && listening) {
            waitPolicy.heard(arrivalNanos);
            bus.receive(buffer, count, arrivalNanos);
        }
        return bus.poll(now());
    }
}
