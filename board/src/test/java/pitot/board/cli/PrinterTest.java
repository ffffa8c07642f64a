package pitot.board.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class PrinterTest {
    @Test
    @Timeout(60)
    void stalledStreamLosesLinesButNeverBlocksTheCaller() {
        CompletableFuture<Void> unblocked = new CompletableFuture<>();
        List<String> printed = new CopyOnWriteArrayList<>();
        CompletableFuture<String> notice = new CompletableFuture<>();
        PrintStream stream = new PrintStream(OutputStream.nullOutputStream()) {
            @Override
            public void println(String line) {
                unblocked.join();
                if (line.contains("dropped")) {
                    notice.complete(line);
                } else {
                    printed.add(line);
                }
            }
        };
        try (Printer printer = new Printer(stream, "")) {
            IntStream.range(0, 5000).forEach(n -> printer.accept("line " + n));
            unblocked.complete(null);
            assertThat(notice.join()).startsWith(5000 - printed.size() + " lines were dropped");
        }
        assertThat(printed).startsWith("line 0", "line 1");
    }
}
