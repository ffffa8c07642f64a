package pitot.board.port;

import com.sun.jna.Memory;
import pitot.firmware.instrument.ConfigurationException;

/** Real-time scheduling. */
public final class RealTime {
    private static final int SCHED_FIFO = 1;

    private RealTime() {}

    /** Puts the calling thread ahead of all ordinary ones. */
    public static void enter(int priority) {
        try (Memory parameter = new Memory(Integer.BYTES)) {
            parameter.setInt(0, priority);
            Libc.checked(Libc.schedSetscheduler(0, SCHED_FIFO, parameter));
        } catch (Libc.Failure failure) {
            throw new ConfigurationException(
                    "cannot take the real-time priority " + priority + " (" + failure.getMessage()
                            + "); raise the limit with ulimit -r or LimitRTPRIO, or leave the priority out");
        }
    }
}
