package pitot.board.linux.port;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The C library calls that the JDK lacks, mapped directly so that a call allocates nothing. The constants are those
 * of Linux on ARM and x86. A C {@code long} or {@code size_t} is declared as {@code int}: it fills a register on 32
 * bits, libffi widens it on 64, and no value is large. A Java {@code long} would take two registers on 32 bits.
 */
public final class Libc {
    static final int O_RDONLY = 0x0;
    public static final int O_RDWR = 0x2;
    static final int O_NOCTTY = 0x100;
    static final int O_NONBLOCK = 0x800;
    public static final int O_CLOEXEC = 0x8_0000;

    public static final int ENOENT = 2;
    static final int EINTR = 4;
    static final int EAGAIN = 11;
    public static final int EACCES = 13;
    public static final int EBUSY = 16;

    static final int LOCK_EX = 0x2;
    static final int LOCK_NB = 0x4;

    static final int PR_SET_TIMERSLACK = 29;

    static {
        // The Java names are the C names in camel case.
        FunctionMapper toCName = (library, method) ->
                method.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
        Native.register(
                Libc.class,
                NativeLibrary.getInstance(Platform.C_LIBRARY_NAME, Map.of(Library.OPTION_FUNCTION_MAPPER, toCName)));
    }

    private Libc() {}

    public static native int open(String path, int flags);

    public static native int close(int fd);

    public static native int read(int fd, Pointer buffer, int count);

    public static native int write(int fd, Pointer buffer, int count);

    static native int ppoll(Pointer fds, int count, Pointer timeout, @Nullable Pointer signals);

    public static native int ioctl(int fd, int request, @Nullable Pointer argument);

    static native int flock(int fd, int operation);

    static native int tcflush(int fd, int queue);

    static native int unlockpt(int fd);

    static native String ptsname(int fd);

    static native int eventfd(int initial, int flags);

    static native int inotifyInit1(int flags);

    static native int inotifyAddWatch(int fd, String path, int mask);

    static native int prctl(int option, int value, int unused3, int unused4, int unused5);

    static native int schedSetscheduler(int thread, int policy, Pointer parameter);

    static native int syscall(int number, int first, Pointer second, int third, int fourth);

    static native String strerror(int errno);

    /** A view of native memory. Unlike the memory's own accessors, its accessors do not leave Java. */
    static ByteBuffer view(Memory memory) {
        return memory.getByteBuffer(0, memory.size());
    }

    /** A view of structs that are read from a file. */
    static ByteBuffer view(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    }

    /** Passes a call's result on, unless it says that the call failed. */
    public static int checked(int result) throws Failure {
        if (result < 0) {
            throw lastFailure();
        }
        return result;
    }

    /** Why this thread's latest call failed. */
    static Failure lastFailure() {
        return new Failure(Native.getLastError());
    }

    /** A call that failed. */
    public static final class Failure extends IOException {
        public final int errno;

        Failure(int errno) {
            super(strerror(errno).toLowerCase(Locale.ROOT));
            this.errno = errno;
        }
    }
}
