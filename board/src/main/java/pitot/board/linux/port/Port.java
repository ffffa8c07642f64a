package pitot.board.linux.port;

import java.nio.file.Path;
import pitot.hal.Uart;

/** A {@link Uart} together with its receiving side. Only {@link #wake} may be called from another thread. */
public interface Port extends Uart, AutoCloseable {
    /** The path that a master opens, or that the user gave. */
    Path path();

    /** What kind of port it is, and how late it delivers. */
    PortKind kind();

    /** Waits for bytes, to the microsecond, and returns how many came. It may return 0 before the time is up. */
    int read(byte[] into, long timeoutNanos);

    /** Makes a {@link #read} return now. */
    void wake();

    @Override
    void close();
}
