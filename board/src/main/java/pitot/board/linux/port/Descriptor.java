package pitot.board.linux.port;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** An open file that never blocks. */
final class Descriptor implements Ioctl, AutoCloseable {
    /** How the descriptors that are not terminals are opened. */
    static final int FLAGS = Libc.O_NONBLOCK | Libc.O_CLOEXEC;

    static final int BUFFER_BYTES = 4096;

    private final int fd;
    private final Memory buffer = new Memory(BUFFER_BYTES);
    private final ByteBuffer view = Libc.view(buffer);

    /** Takes over the result of a call that opens a file. */
    Descriptor(int result) throws Libc.Failure {
        this.fd = Libc.checked(result);
    }

    static Descriptor openTerminal(Path path) throws Libc.Failure {
        return openTerminal(path, Libc.O_RDWR);
    }

    static Descriptor openTerminal(Path path, int access) throws Libc.Failure {
        return new Descriptor(Libc.open(path.toString(), access | Libc.O_NOCTTY | FLAGS));
    }

    int fd() {
        return fd;
    }

    /** Returns how many bytes were waiting, or -1 if the file has failed. */
    int read(byte[] into) {
        int count = Libc.read(fd, buffer, Math.min(into.length, BUFFER_BYTES));
        if (count < 0) {
            int errno = Native.getLastError();
            return errno == Libc.EAGAIN || errno == Libc.EINTR ? 0 : -1;
        }
        view.get(0, into, 0, count);
        return count;
    }

    /** Returns whether the file took all of the bytes. */
    boolean write(byte[] bytes, int length) {
        view.put(0, bytes, 0, length);
        return Libc.write(fd, buffer, length) == length;
    }

    @Override
    public boolean succeeds(int request, Pointer argument) {
        return Libc.ioctl(fd, request, argument) == 0;
    }

    @Override
    public void close() {
        Libc.close(fd);
    }
}
