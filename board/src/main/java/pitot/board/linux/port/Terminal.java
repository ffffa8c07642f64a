package pitot.board.linux.port;

import static pitot.board.linux.port.Termios.Flags.CONTROL;
import static pitot.board.linux.port.Termios.Flags.INPUT;
import static pitot.board.linux.port.Termios.Flags.LOCAL;

import com.sun.jna.Memory;

/** The queues of a terminal, and what a pty needs between its clients. */
final class Terminal {
    private static final int TIOCNXCL = 0x540D;
    private static final int TIOCPKT = 0x5420;
    private static final int TIOCOUTQ = 0x5411;
    private static final int TIOCSERGETLSR = 0x5459;
    private static final int TIOCSER_TEMT = 0x1;
    private static final int TCIFLUSH = 0;
    private static final int TCOFLUSH = 1;

    private final int fd;
    private final Ioctl ioctl;
    private final Termios settings;
    private final Memory word = new Memory(Integer.BYTES);

    /** IMAXBEL or 0, as the last reset left it. */
    private int resetMark;

    /** Fails if the file is not a terminal. */
    Terminal(Descriptor descriptor) throws Libc.Failure {
        this(descriptor, descriptor);
    }

    Terminal(Descriptor descriptor, Ioctl ioctl) throws Libc.Failure {
        this.fd = descriptor.fd();
        this.ioctl = ioctl;
        this.settings = new Termios(ioctl);
    }

    int baud() {
        settings.load();
        return settings.baud();
    }

    /** Whether bytes wait in the kernel's queue or, if the driver can tell, in the UART's FIFO and shift register. */
    boolean isSending() {
        return (ioctl.succeeds(TIOCOUTQ, word) && word.getInt(0) > 0)
                || (ioctl.succeeds(TIOCSERGETLSR, word) && (word.getInt(0) & TIOCSER_TEMT) == 0);
    }

    void discardInput() {
        Libc.tcflush(fd, TCIFLUSH);
    }

    void discardOutput() {
        Libc.tcflush(fd, TCOFLUSH);
    }

    /**
     * Has each read of this end of a pty begin with a byte that is 0 before data. Any other comes alone, and tells of
     * something that the other end has done, such as a change of its settings after {@link #resetForNextClient}.
     *
     * @return false if the kernel has no such mode, as a sandbox's may not
     */
    boolean enterPacketMode() {
        word.setInt(0, 1);
        return ioctl.succeeds(TIOCPKT, word);
    }

    /** Undoes the exclusive mode that a client may leave behind, which would shut out the next. */
    void share() {
        ioctl.succeeds(TIOCNXCL, word);
    }

    /** Passes bytes as they are, with no echo, for a client that sets nothing itself. */
    void makeRaw(int baud) {
        settings.load();
        settings.makeRaw();
        settings.setBaud(baud);
        settings.store();
    }

    /**
     * Leaves something for the next client to change. A pty drops the parity bit, and the C library reports EINVAL if
     * nothing else changed. Serial libraries set CLOCAL and most clear IGNBRK; neither has any effect on a pty's data.
     * EXTPROC has the change reported in packet mode.
     *
     * <p>A reset may come between the library's look at the old settings and its look at the new. So each reset differs
     * from the last in IMAXBEL, which Linux ignores.
     */
    void resetForNextClient() {
        settings.load();
        int input = settings.get(INPUT);
        int control = settings.get(CONTROL);
        int local = settings.get(LOCAL);
        if ((input & Termios.IGNBRK) == 0 || (control & Termios.CLOCAL) != 0 || (local & Termios.EXTPROC) == 0) {
            resetMark ^= Termios.IMAXBEL;
            settings.set(INPUT, (input & ~Termios.IMAXBEL) | resetMark | Termios.IGNBRK);
            settings.set(CONTROL, control & ~Termios.CLOCAL);
            settings.set(LOCAL, local | Termios.EXTPROC);
            settings.store();
        }
    }
}
