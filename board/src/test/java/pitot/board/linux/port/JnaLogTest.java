package pitot.board.linux.port;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import org.junit.jupiter.api.Test;

class JnaLogTest {
    @Test
    void passesOnAllButDebuggingLines() {
        List<LogRecord> records = new ArrayList<>();
        Logger real = Logger.getLogger("jna-log-test");
        real.setLevel(Level.ALL);
        real.setFilter(line -> !records.add(line));
        IOException cause = new IOException();

        JnaLog log = JnaLog.getLogger(real.getName());
        log.log(Level.FINE, "dropped");
        log.log(Level.INFO, "looking in {0}", "/lib");
        log.log(Level.WARNING, "cannot load", cause);

        assertThat(records).map(new SimpleFormatter()::formatMessage).containsExactly("looking in /lib", "cannot load");
        assertThat(records.get(1).getThrown()).isSameAs(cause);
    }
}
