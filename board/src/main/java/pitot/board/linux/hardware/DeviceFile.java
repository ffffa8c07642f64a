package pitot.board.linux.hardware;

import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Path;
import pitot.board.linux.port.Libc;

/** The system calls on an open file in /dev. It stays open until the process ends. */
interface DeviceFile {
    /** Each call returns the kernel's result, and throws where that is an error. */
    int ioctl(int request, Pointer argument) throws IOException;

    int read(Pointer buffer, int count) throws IOException;

    int write(Pointer buffer, int count) throws IOException;

    static DeviceFile open(Path path) throws IOException {
        int fd = Libc.checked(Libc.open(path.toString(), Libc.O_RDWR | Libc.O_CLOEXEC));
        return new DeviceFile() {
            @Override
            public int ioctl(int request, Pointer argument) throws IOException {
                return Libc.checked(Libc.ioctl(fd, request, argument));
            }

            @Override
            public int read(Pointer buffer, int count) throws IOException {
                return Libc.checked(Libc.read(fd, buffer, count));
            }

            @Override
            public int write(Pointer buffer, int count) throws IOException {
                return Libc.checked(Libc.write(fd, buffer, count));
            }
        };
    }

    /** Fails unless a transfer moved all of its bytes. */
    static void requireWhole(int moved, int length) throws IOException {
        if (moved != length) {
            throw new IOException("only " + moved + " of " + length + " bytes were transferred");
        }
    }
}
