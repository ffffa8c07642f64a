package pitot.board.recording;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pitot.board.Threads;
import pitot.board.files.IoErrors;
import pitot.firmware.instrument.Station;
import pitot.firmware.map.MapPersonality;
import pitot.firmware.modbus.Numbers;

/**
 * Records the buses of a rig in one file, which a thread of its own writes. If that cannot go on, the recording ends
 * with a line in the log, and the buses know nothing of it.
 */
public final class Recorder implements AutoCloseable {
    /** The limit of a recording's size. */
    public static final long USUAL_MAX_BYTES = 2_000_000_000;

    /** The longest that a call waits to be written. */
    public static final long WRITE_EVERY_NANOS = 500_000_000;

    private static final long LOOK_EVERY_NANOS = 100_000_000;
    private static final long CLOSE_MILLIS = 5000;

    /** This holds a second of a TCP client that never pauses, or an hour of a master on a serial line. */
    private static final int RING_BYTES = 4 << 20;

    private final RecordingPath path;
    private final long maxBytes;
    private final Consumer<String> log;
    private final Map<String, RecordedMap> maps = new HashMap<>();
    private final List<RecordedBus> buses = new ArrayList<>();
    private final List<Ring> rings = new ArrayList<>();
    private final AtomicBoolean endLogged = new AtomicBoolean();
    private @Nullable BlockWriter file;
    private @Nullable Thread writer;
    private boolean described;
    private volatile boolean closing;

    /**
     * Checks that a recording can be made, and changes nothing until {@link #begin}.
     *
     * @param log is told, on any thread, why the recording has ended early
     * @throws ConfigurationException if the file cannot be written
     */
    public Recorder(Path file, long maxBytes, Consumer<String> log) {
        this.path = new RecordingPath(file);
        this.maxBytes = maxBytes;
        this.log = log;
        path.check();
    }

    /** Throws what the constructor would. */
    public static void check(Path file) {
        new RecordingPath(file).check();
    }

    /** Describes an instrument that has been powered up and not yet polled, and whose EEPROM holds this image. */
    public RecordedInstrument describe(Station station, byte[] image) {
        RecordedMap map = station.context().plan().personality() instanceof MapPersonality personality
                ? maps.computeIfAbsent(personality.source(), source -> RecordedMap.of(Path.of(source)))
                : null;
        return RecordedInstrument.of(station, map, image);
    }

    /** Adds a bus. Power its instruments up afresh on the result, and give that to its boundary as the journal. */
    public BusRecorder add(RecordedBus bus) {
        Ring ring = new Ring(buses.isEmpty() ? RING_BYTES : RING_BYTES / 4);
        buses.add(bus);
        rings.add(ring);
        return new BusRecorder(bus, ring);
    }

    /** Begins the file, once the rig is known to run. An earlier recording of that name gets another. */
    public synchronized void begin(Consumer<String> startUpText) {
        try {
            path.keepEarlier().ifPresent(kept -> startUpText.accept("the last run's recording is kept as " + kept));
            file = new BlockWriter(path.open(), maxBytes);
            startUpText.accept("recording to " + path.file() + ", up to " + Numbers.show(maxBytes / 1e6) + " MB");
            writer = new Thread(this::write, "pitot-recorder");
            writer.setDaemon(true);
            writer.start();
        } catch (IOException failure) {
            logEnd(IoErrors.of(failure));
        }
    }

    /** Writes the calls so far. A run in virtual time must do this itself, or it would outrun the thread. */
    public synchronized void flush() {
        if (file != null) {
            try {
                Ending early = writeBlocks(file);
                if (early != null) {
                    logEnd(early.meaning());
                    end(early);
                }
            } catch (IOException failure) {
                logEnd(IoErrors.of(failure));
                end(Ending.CUT_SHORT);
            }
        }
    }

    /** Writes what is left, and closes the file. Call it once the buses have stopped. */
    @Override
    public void close() {
        closing = true;
        if (writer == null) {
            return;
        }
        Threads.awaitEnd(writer, CLOSE_MILLIS);
        if (writer.isAlive()) {
            logEnd(Ending.FELL_BEHIND.meaning());
        }
    }

    private void write() {
        long dueNanos = System.nanoTime();
        while (!closing && !endLogged.get()) {
            if (System.nanoTime() - dueNanos >= 0 || rings.stream().anyMatch(Ring::isFilling)) {
                dueNanos = System.nanoTime() + WRITE_EVERY_NANOS;
                flush();
            }
            LockSupport.parkNanos(LOOK_EVERY_NANOS);
        }
        flush();
        end(Ending.STOPPED);
    }

    /** Returns why the recording must end, or null. */
    private @Nullable Ending writeBlocks(BlockWriter blocks) throws IOException {
        if (!described) {
            described = true;
            blocks.begin();
            String version =
                    Objects.requireNonNullElse(Recorder.class.getPackage().getImplementationVersion(), "");
            for (Section section : RigSections.of(buses, version)) {
                if (!blocks.write(Format.RIG_STREAM, section.encode())) {
                    return Ending.SIZE_LIMIT;
                }
            }
        }
        boolean behind = rings.stream().anyMatch(Ring::hasOverflowed);
        for (int index = 0; index < rings.size(); index++) {
            byte[] calls = rings.get(index).take();
            if (calls.length > 0 && !blocks.write(index + 1, calls)) {
                return Ending.SIZE_LIMIT;
            }
        }
        return behind ? Ending.FELL_BEHIND : null;
    }

    private synchronized void end(Ending why) {
        try (BlockWriter blocks = file) {
            file = null;
            if (blocks != null && why != Ending.CUT_SHORT) {
                blocks.end(why);
            }
        } catch (IOException failure) {
            logEnd(IoErrors.of(failure));
        }
    }

    private void logEnd(String why) {
        if (!endLogged.getAndSet(true)) {
            log.accept("the recording " + path.file() + " has ended (" + why + "); the instruments go on");
        }
    }
}
