package pitot.board.linux.port;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.jna.Memory;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import pitot.firmware.instrument.ConfigurationException;

/** Ways for the calling thread to get a core sooner. */
public final class Scheduling {
    private static final int SCHED_OTHER = 0;
    private static final int SCHED_FIFO = 1;
    private static final int SCHED_BATCH = 3;

    /** The number of {@code sched_setattr}, which older C libraries lack. {@code sched_getattr} is the next. */
    private static final Map<String, Integer> SET_ATTRIBUTES =
            Map.of("x86-64", 314, "aarch64", 274, "arm", 380, "armel", 380);

    private static final int ATTRIBUTES_BYTES = 48;
    private static final int POLICY = 4;
    private static final int RUNTIME = 24;
    private static final long SHORTEST_SLICE_NANOS = 100_000;
    private static final long USUAL_SLICE = 0;

    private Scheduling() {}

    /** Puts it ahead of all ordinary threads. */
    public static void enterRealTime(int priority) {
        try {
            setPolicy(0, SCHED_FIFO, priority);
        } catch (Libc.Failure failure) {
            throw new ConfigurationException(
                    "cannot take the real-time priority " + priority + " (" + failure.getMessage()
                            + "); raise the limit with ulimit -r or LimitRTPRIO, or leave the priority out");
        }
    }

    /**
     * Asks for short time slices, with which it may interrupt a busy thread as it wakes, from Linux 6.12. That needs no
     * rights, and changes nobody's share of the processor. If the kernel refuses, all stays as it was.
     */
    public static void favour() {
        favour(SHORTEST_SLICE_NANOS);
    }

    /**
     * Does the same, but keeps the usual time slices. On an idle machine, short ones make a reply over a pty some 15 us
     * later, which matters only if it has no t3.5 to wait for.
     */
    public static void favourOverCompilers() {
        favour(USUAL_SLICE);
    }

    private static void favour(long sliceNanos) {
        Integer set = SET_ATTRIBUTES.get(Platform.ARCH);
        try (Memory attributes = new Memory(ATTRIBUTES_BYTES)) {
            if (set != null
                    && Libc.syscall(set + 1, 0, attributes, ATTRIBUTES_BYTES, 0) == 0
                    && attributes.getInt(POLICY) == SCHED_OTHER) {
                attributes.setLong(RUNTIME, sliceNanos);
                Libc.syscall(set, 0, attributes, 0, 0);
                holdBackCompilers();
            }
        }
    }

    /** A request can wake the JVM's compiler, which as an ordinary thread may take the core before the reply is out. */
    private static void holdBackCompilers() {
        try (DirectoryStream<Path> threads = Files.newDirectoryStream(Path.of("/proc/self/task"))) {
            for (Path thread : threads) {
                if (Files.readString(thread.resolve("comm"), ISO_8859_1).contains(" Compiler")) {
                    setPolicy(Integer.parseInt(String.valueOf(thread.getFileName())), SCHED_BATCH, 0);
                }
            }
        } catch (IOException ended) {
            // A thread has ended meanwhile. The compilers are among the first, and have been seen.
        }
    }

    private static void setPolicy(int thread, int policy, int priority) throws Libc.Failure {
        try (Memory parameter = new Memory(Integer.BYTES)) {
            parameter.setInt(0, priority);
            Libc.checked(Libc.schedSetscheduler(thread, policy, parameter));
        }
    }
}
