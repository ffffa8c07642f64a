package pitot.board.run.plant;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import pitot.board.state.PendingWrite;
import pitot.hal.Write;

/** Saves a plant's persistent states on a thread of its own, so that neither a bus nor the plant waits for the disk. */
public final class PlantSaver implements AutoCloseable {
    private final PlantImage image;
    private final Supplier<Map<String, Double>> values;
    private final Consumer<String> log;
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread saver = new Thread(task, "plant-saver");
        saver.setDaemon(true);
        return saver;
    });
    private final Future<?> periodic;
    private boolean failing;

    /** Prints the image's start-up text. Then it saves at once, and after each interval of real time. */
    public PlantSaver(
            PlantImage image,
            Supplier<Map<String, Double>> values,
            long intervalNanos,
            Consumer<String> startUpText,
            Consumer<String> log) {
        this.image = image;
        this.values = values;
        this.log = log;
        image.keepIfDamaged(startUpText);
        image.describe(startUpText);
        periodic = thread.scheduleWithFixedDelay(this::save, 0, intervalNanos, TimeUnit.NANOSECONDS);
    }

    /** Saves without waiting for the interval's end. */
    public Write saveNow() {
        return PendingWrite.start(thread, this::save);
    }

    /** Saves for the last time, and waits for that. Call it once the plant has stopped. */
    @Override
    public void close() {
        periodic.cancel(false);
        CompletableFuture<Void> last = CompletableFuture.runAsync(this::saveLast, thread);
        thread.shutdown();
        last.join();
    }

    /** A disk that stays full gets one line in the log. */
    private Write save() {
        Write write = image.save(values.get());
        if (write.failure().isPresent() != failing) {
            failing = !failing;
            log.accept(write.failure()
                    .map(cause -> "cannot save the plant's states (" + cause
                            + "); the plant goes on, and each later save tries again")
                    .orElse("the plant's states have been saved again"));
        }
        return write;
    }

    private void saveLast() {
        Map<String, Double> last = values.get();
        image.save(last)
                .failure()
                .ifPresent(cause -> log.accept("cannot save the plant's states (" + cause + "); it stopped at "
                        + PlantImage.list(last) + ", and --set plant:NAME=VALUE puts a value back"));
    }
}
