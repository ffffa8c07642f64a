package pitot.board.recording;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Optional;
import pitot.board.files.EarlierRuns;
import pitot.board.files.IoErrors;
import pitot.firmware.instrument.ConfigurationException;

/** The place of a new recording. Nothing that is there is ever replaced. */
record RecordingPath(Path file) {
    private static final String TAKEN = "another program has begun to write it";

    /** Refuses a path at which no recording can begin, and changes nothing. */
    void check() {
        try {
            if (isDevice()) {
                IoErrors.requireWritable(file);
                return;
            }
            IoErrors.requireWritable(
                    Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file));
            if (!Files.exists(file)) {
                return;
            }
            if (!Files.isRegularFile(file) || !holdsRecording()) {
                throw refusal("it is there and is no recording; move it away, or give another name");
            }
            EarlierRuns.claim(file)
                    .orElseThrow(() -> refusal("another pitot is writing it; stop that one, or give another name"))
                    .close();
        } catch (IOException failure) {
            throw refusal(IoErrors.of(failure) + "; give another file");
        }
    }

    /** Gives an earlier recording another name, and returns that. */
    Optional<Path> keepEarlier() throws IOException {
        if (!Files.isRegularFile(file) || Files.size(file) == 0) {
            return Optional.empty();
        }
        return Optional.of(Files.move(file, new EarlierRuns(file).next()));
    }

    FileChannel open() throws IOException {
        if (isDevice()) {
            return FileChannel.open(file, StandardOpenOption.WRITE);
        }
        FileChannel channel = EarlierRuns.claim(file).orElseThrow(() -> new IOException(TAKEN));
        if (channel.size() > 0) {
            channel.close();
            throw new IOException(TAKEN);
        }
        return channel;
    }

    /** A pipe or the like is written to as it is. */
    private boolean isDevice() {
        return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    }

    /** A power cut may leave only a part of the first line, or zeros in its place. */
    private boolean holdsRecording() throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            String head = new String(in.readNBytes(Format.SIGNATURE.length()), StandardCharsets.US_ASCII);
            return Format.SIGNATURE.startsWith(head.replaceFirst("\0+$", ""));
        }
    }

    private ConfigurationException refusal(String why) {
        return new ConfigurationException("cannot record to " + file + ": " + why);
    }
}
