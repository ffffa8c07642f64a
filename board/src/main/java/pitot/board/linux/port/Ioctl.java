package pitot.board.linux.port;

import com.sun.jna.Pointer;

/** The {@code ioctl} call on one open file. Tests put a model of a driver behind it. */
@FunctionalInterface
interface Ioctl {
    boolean succeeds(int request, Pointer argument);
}
