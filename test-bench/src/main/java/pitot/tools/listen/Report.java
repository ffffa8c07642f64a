package pitot.tools.listen;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pitot.bench.Frames;
import pitot.board.files.IoErrors;
import pitot.board.run.capture.PcapFile;
import pitot.tools.capture.Defect;
import pitot.tools.capture.ExchangeMatcher;
import pitot.tools.capture.ExchangeMatcher.Role;
import pitot.tools.capture.ExchangeMatcher.Turn;
import pitot.tools.capture.SeenFrame;
import pitot.tools.master.BenchFailure;

/** Prints a source's frames as they come, as text or as JSON, and then the summary. */
public final class Report {
    private static final String ROW = "%12s %9s  %s";

    /**
     * How and where to print.
     *
     * @param frames takes a line for each frame
     * @param remarks takes the notes and the summary
     */
    public record Output(boolean json, Consumer<String> frames, Consumer<String> remarks) {}

    private final Source source;
    private final FrameDecoder meanings;
    private final Output output;
    private final @Nullable PcapFile capture;
    private final ExchangeMatcher conversation = new ExchangeMatcher();
    private final Summary summary = new Summary();
    private long maxFrames;
    private long frames;

    /** Takes the file, if any, to copy the frames to. */
    public Report(Source source, KnownModels models, Output output, @Nullable PcapFile capture) {
        this.source = source;
        this.meanings = new FrameDecoder(models);
        this.output = output;
        this.capture = capture;
    }

    /** Runs until the source ends or is stopped, or so many frames have come. */
    public void run(long count) {
        maxFrames = count;
        source.play(this::take, output.remarks());
        output.remarks().accept("");
        summary.lines().forEach(output.remarks());
    }

    private void take(SeenFrame frame) {
        if (frames == maxFrames) {
            return;
        }
        if (frames++ == 0 && !output.json()) {
            output.frames().accept(ROW.formatted("seconds", "silence", "frame"));
        }
        Turn turn = conversation.add(frame);
        summary.add(turn);
        if (capture != null) {
            write(capture, turn);
        }
        output.frames().accept(output.json() ? json(frame) : text(turn));
        if (frames == maxFrames) {
            source.stop();
        }
    }

    private String text(Turn turn) {
        SeenFrame frame = turn.frame();
        String defects = labels(frame).collect(Collectors.joining(", "));
        return ROW.formatted(
                seconds(frame),
                silenceCharacters(frame).orElse("-"),
                Frames.hex(frame.bytes()) + "  " + meanings.of(turn)
                        + (defects.isEmpty() ? "" : "  [" + defects + "]"));
    }

    /** Every value is a number, hexadecimal or a fixed word, so nothing needs escaping. */
    private String json(SeenFrame frame) {
        return "{\"seconds\":%s,\"bytes\":\"%s\",\"silenceCharacters\":%s,\"errors\":[%s]}"
                .formatted(
                        seconds(frame),
                        Frames.hex(frame.bytes()),
                        silenceCharacters(frame).orElse("null"),
                        labels(frame).map(label -> '"' + label + '"').collect(Collectors.joining(",")));
    }

    /** Modbus ASCII has no CRC that could be wrong. */
    private static Stream<String> labels(SeenFrame frame) {
        return frame.defects().stream()
                .map(defect -> defect == Defect.CRC && frame.isAscii() ? "ascii" : defect.label());
    }

    private static String seconds(SeenFrame frame) {
        return BigDecimal.valueOf(frame.startNanos(), 9)
                .setScale(6, RoundingMode.HALF_UP)
                .toPlainString();
    }

    private Optional<String> silenceCharacters(SeenFrame frame) {
        return source.line()
                .filter(line -> frame.silenceNanos().isPresent() && frame.isOnSerialLine())
                .map(line -> BigDecimal.valueOf(frame.silenceNanos().getAsLong())
                        .divide(BigDecimal.valueOf(line.nanos(1)), 2, RoundingMode.HALF_UP)
                        .toPlainString());
    }

    /** As in the captures of {@code pitot run}, a reply has the time of its start, and a request that of its end. */
    private void write(PcapFile file, Turn turn) {
        SeenFrame frame = turn.frame();
        boolean reply = turn.role() == Role.REPLY;
        long nanos = source.originNanos() + (reply ? frame.startNanos() : frame.endNanos());
        try {
            file.write(nanos, reply, frame.bytes(), frame.bytes().length);
            file.flush();
        } catch (IOException failure) {
            throw new BenchFailure("cannot write the capture (" + IoErrors.of(failure) + ")");
        }
    }
}
