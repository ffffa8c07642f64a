package pitot.board.run.capture;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pitot.board.Threads;
import pitot.board.files.IoErrors;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.FrameError;

/**
 * Captures one bus. The bus's thread copies each frame into a ring, with no lock and no allocation, and a thread of
 * the capture's own writes it. If that falls behind, frames are dropped and counted, and the bus goes on.
 */
public final class Capture implements AutoCloseable {
    /** The bound on the files' size that suits most. */
    public static final long USUAL_MAX_BYTES = 64L << 20;

    private static final long LEAST_MAX_BYTES = 4096;
    private static final int SLOTS = 4096;
    private static final long WRITE_EVERY_NANOS = 50_000_000;
    private static final long CLOSE_MILLIS = 5000;

    private static final class Slot {
        /** There is room for a whole frame with noise before it. */
        final byte[] bytes = new byte[2 * Frame.MAX_LENGTH];

        int length;
        boolean toMaster;
        long epochNanos;
    }

    private final Path path;
    private final long maxBytes;
    private final Consumer<String> log;
    private final List<Slot> ring = Stream.generate(Slot::new).limit(SLOTS).toList();
    private final AtomicLong filled = new AtomicLong();
    private final AtomicLong written = new AtomicLong();
    private final AtomicLong dropped = new AtomicLong();
    private @Nullable Thread writer;
    private volatile boolean closing;

    /** The time of day at the bus's time 0. */
    private long originNanos;

    private boolean knowsOrigin;

    private Capture(Path path, long maxBytes, Consumer<String> log) {
        this.path = path;
        this.maxBytes = maxBytes;
        this.log = log;
    }

    /**
     * Checks that a capture can be made, and changes nothing until {@link #begin}.
     *
     * @param maxBytes the most that {@code FILE} and {@code FILE.1} hold together
     * @param log is told, on the capture's thread, of a failure and of dropped frames
     * @throws ConfigurationException if the file cannot be written
     */
    public static Capture prepare(Path file, long maxBytes, Consumer<String> log) {
        if (maxBytes < LEAST_MAX_BYTES) {
            throw new ConfigurationException(
                    "a capture cannot fit in " + maxBytes + " bytes; give " + LEAST_MAX_BYTES + " or more");
        }
        try {
            PcapFile.check(file);
        } catch (IOException failure) {
            throw cannotCapture(file, failure);
        }
        return new Capture(file, maxBytes, log);
    }

    /** Begins the file, and returns where an earlier capture of that name has gone. */
    public Optional<Path> begin() {
        try {
            PcapFile file = new PcapFile(path, maxBytes);
            writer = new Thread(() -> write(file), "pitot-capture");
            writer.setDaemon(true);
            writer.start();
            return file.earlier();
        } catch (IOException failure) {
            throw cannotCapture(path, failure);
        }
    }

    /** Says that the bus's time starts at 0. Call it while the bus does not run. */
    public void followNewClock() {
        knowsOrigin = false;
    }

    /** An observer of what arrives. Replies come through {@link #sent}. */
    public BusObserver arrivals() {
        return new BusObserver() {
            @Override
            public void received(Frame frame, long arrivalNanos) {
                arrived(frame, arrivalNanos);
            }

            @Override
            public void discarded(Frame bytes, FrameError error, long arrivalNanos) {
                arrived(bytes, arrivalNanos);
            }
        };
    }

    /** Takes bytes as they went out, faults and all. Only the bus's thread may call it. */
    public void sent(byte[] bytes, int length, long startNanos) {
        Slot slot = claim(true, startNanos);
        if (slot != null) {
            slot.length = Math.min(length, slot.bytes.length);
            System.arraycopy(bytes, 0, slot.bytes, 0, slot.length);
            filled.incrementAndGet();
        }
    }

    /** Writes what is left, and closes the file. */
    @Override
    public void close() {
        if (writer == null) {
            return;
        }
        closing = true;
        Threads.awaitEnd(writer, CLOSE_MILLIS);
    }

    private static ConfigurationException cannotCapture(Path file, IOException failure) {
        return new ConfigurationException(
                "cannot capture to " + file + " (" + IoErrors.of(failure) + "); give another file");
    }

    private void arrived(Frame frame, long nowNanos) {
        Slot slot = claim(false, nowNanos);
        if (slot != null) {
            slot.length = frame.length();
            frame.copyTo(slot.bytes);
            filled.incrementAndGet();
        }
    }

    private @Nullable Slot claim(boolean toMaster, long nowNanos) {
        if (filled.get() - written.get() == SLOTS) {
            dropped.incrementAndGet();
            return null;
        }
        if (!knowsOrigin) {
            knowsOrigin = true;
            originNanos = System.currentTimeMillis() * 1_000_000 - nowNanos;
        }
        Slot slot = ring.get((int) (filled.get() % SLOTS));
        slot.toMaster = toMaster;
        slot.epochNanos = originNanos + nowNanos;
        return slot;
    }

    private void write(PcapFile file) {
        try (file) {
            while (!closing) {
                LockSupport.parkNanos(WRITE_EVERY_NANOS);
                drain(file);
            }
            drain(file);
            if (dropped.get() > 0) {
                log.accept("the capture " + path + " lacks " + dropped
                        + " frames, which came faster than they could be written");
            }
        } catch (IOException failure) {
            log.accept("the capture " + path + " has stopped (" + IoErrors.of(failure) + "); the instruments go on");
        }
    }

    private void drain(PcapFile file) throws IOException {
        for (; written.get() < filled.get(); written.incrementAndGet()) {
            Slot slot = ring.get((int) (written.get() % SLOTS));
            file.write(slot.epochNanos, slot.toMaster, slot.bytes, slot.length);
        }
        file.flush();
    }
}
