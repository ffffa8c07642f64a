package pitot.tools.listen;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Words;
import pitot.firmware.rtu.Timing;
import pitot.hal.LineSettings;
import pitot.tools.capture.SeenFrame;
import pitot.tools.listen.Waveform.Level;

/** The frames in a logic analyser's file. Several channels are joined into one line, which is low while any is. */
final class WaveformSource extends Source {
    private static final int MIN_SAMPLES_PER_BIT = 3;
    private static final int MAX_NAMES_SHOWN = 20;

    private final Path file;
    private final Waveform waveform;
    private final LineSettings line;
    private final List<Integer> chosen;
    private final boolean inverted;
    private long readableFrames;
    private long otherFrames;

    WaveformSource(Path file, Waveform waveform, LineSettings line, List<String> channels, boolean inverted) {
        this.file = file;
        this.waveform = waveform;
        this.line = line;
        this.inverted = inverted;
        this.chosen = choose(channels);
        if (waveform.resolutionNanos() * MIN_SAMPLES_PER_BIT > 1e9 / line.baud()) {
            throw new ConfigurationException(file + " has fewer than " + MIN_SAMPLES_PER_BIT + " samples for a bit at "
                    + line + "; check --line, or capture at a higher rate");
        }
    }

    @Override
    void play(Consumer<SeenFrame> frames, Consumer<String> notes) {
        List<String> names = waveform.channels();
        notes.accept("reading " + chosen.stream().map(names::get).collect(Collectors.joining(" and ")) + " of " + file
                + " as " + line + (inverted ? ", inverted" : ""));
        Framer framer = new Framer(Timing.of(line), frame -> {
            // Modbus ASCII that can be read shows that the speed and the polarity are right.
            boolean readable = frame.isWhole() || frame.isAscii();
            readableFrames += readable ? 1 : 0;
            otherFrames += readable ? 0 : 1;
            frames.accept(frame);
        });
        JoinedLine joined = new JoinedLine(new SoftwareUart(line, framer::add));
        try {
            waveform.play(chosen, joined);
        } catch (IOException failure) {
            throw CaptureFiles.unreadable(file, failure);
        }
        framer.flush();
        if (readableFrames <= otherFrames && !isStopped()) {
            notes.accept(
                    (readableFrames == 0 ? "no frame has" : "few frames have") + " a good CRC: " + joined.advice());
        }
    }

    @Override
    Optional<LineSettings> line() {
        return Optional.of(line);
    }

    @Override
    long originNanos() {
        return 0;
    }

    @Override
    public void close() {
        CaptureFiles.close(waveform);
    }

    private List<Integer> choose(List<String> asked) {
        List<String> names = waveform.channels();
        if (names.isEmpty()) {
            throw new ConfigurationException(file + " has no digital channel; capture the line on a logic input");
        }
        if (asked.isEmpty() && names.size() > 1) {
            throw new ConfigurationException(file + " has several channels; give --channel with " + shown(names)
                    + ", or one for each direction");
        }
        List<Integer> indexes = asked.stream()
                .flatMap(name -> names.contains(name) ? Stream.of(name) : Stream.of(name.split(",", -1)))
                .map(name -> indexOf(name.strip(), names))
                .distinct()
                .toList();
        if (indexes.size() > Long.SIZE) {
            throw new ConfigurationException("--channel takes up to " + Long.SIZE + " channels");
        }
        return asked.isEmpty() ? List.of(0) : indexes;
    }

    private int indexOf(String name, List<String> names) {
        if (names.contains(name)) {
            return names.indexOf(name);
        }
        return IntStream.range(0, names.size())
                .filter(index -> names.get(index).equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new ConfigurationException(
                        file + " has no channel " + Words.quote(name) + "; choose " + shown(names)));
    }

    private static String shown(List<String> names) {
        return names.size() > MAX_NAMES_SHOWN
                ? Words.either(names.subList(0, MAX_NAMES_SHOWN)) + " (the first of " + names.size() + ")"
                : Words.either(names);
    }

    /** Feeds the UART, and keeps what is needed to say why a waveform does not decode. */
    private final class JoinedLine implements Waveform.Listener {
        private final SoftwareUart uart;

        /** A bit for each channel that is low. */
        private long lows;

        /** The time of the latest changes, which take effect together once time moves on. */
        private long changeNanos = -1;

        private boolean high;
        private long levelSinceNanos = -1;
        private long longestHighNanos;
        private long longestLowNanos;
        private long shortestNanos = Long.MAX_VALUE;

        JoinedLine(SoftwareUart uart) {
            this.uart = uart;
        }

        @Override
        public boolean change(long nanos, int channel, Level level) {
            if (nanos > changeNanos) {
                settle();
                changeNanos = nanos;
            }
            boolean low = level == (inverted ? Level.HIGH : Level.LOW);
            lows = low ? lows | 1L << channel : lows & ~(1L << channel);
            return !isStopped();
        }

        @Override
        public void end(long nanos) {
            settle();
            if (nanos < Long.MAX_VALUE) {
                measureUntil(nanos);
            }
            uart.advance(nanos);
        }

        String advice() {
            if (shortestNanos == Long.MAX_VALUE) {
                return "the line shows no traffic, so check --channel" + (chosen.size() > 1 ? " and --invert" : "");
            }
            if (longestLowNanos > longestHighNanos) {
                return "the line is low when it is idle, so " + (inverted ? "leave out" : "add") + " --invert";
            }
            return String.format(
                    Locale.ROOT,
                    "the shortest pulse is one bit at about %.0f baud, so check --line",
                    1e9 / shortestNanos);
        }

        private void settle() {
            boolean first = levelSinceNanos < 0;
            if (changeNanos < 0 || (!first && high == (lows == 0))) {
                return;
            }
            if (!first) {
                // The first level was cut by the start of the capture, so it is no pulse.
                boolean pulse = longestHighNanos + longestLowNanos > 0;
                shortestNanos = pulse ? Math.min(shortestNanos, changeNanos - levelSinceNanos) : shortestNanos;
                measureUntil(changeNanos);
            }
            high = lows == 0;
            levelSinceNanos = changeNanos;
            uart.level(changeNanos, high);
        }

        private void measureUntil(long nanos) {
            if (high) {
                longestHighNanos = Math.max(longestHighNanos, nanos - levelSinceNanos);
            } else {
                longestLowNanos = Math.max(longestLowNanos, nanos - levelSinceNanos);
            }
        }
    }
}
