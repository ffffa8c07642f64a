package pitot.board.linux.port;

import com.sun.jna.Memory;

/** The kernel's settings and queues for a terminal. Only the speed needs {@code termios2}, which qemu-user lacks. */
final class Terminal {
    private static final int TCGETS = 0x5401;
    private static final int TCSETS = 0x5402;
    private static final int TCGETS2 = 0x802C_542A;
    private static final int TCSETS2 = 0x402C_542B;
    private static final int TIOCNXCL = 0x540D;
    private static final int TIOCPKT = 0x5420;
    private static final int TIOCOUTQ = 0x5411;
    private static final int TIOCSERGETLSR = 0x5459;
    private static final int TIOCSER_TEMT = 0x1;
    private static final int TCIFLUSH = 0;
    private static final int TCOFLUSH = 1;

    private static final int IFLAG = 0;
    private static final int OFLAG = 4;
    private static final int CFLAG = 8;
    private static final int LFLAG = 12;
    private static final int VTIME = 22;
    private static final int VMIN = 23;
    private static final int OSPEED = 40;
    private static final int STRUCT_BYTES = 44;

    private static final int IGNBRK = 0x1;
    private static final int CBAUD = 0x100F;
    private static final int BOTHER = 0x1000;
    private static final int PARENB = 0x100;
    private static final int HUPCL = 0x400;
    private static final int CLOCAL = 0x800;
    private static final int EXTPROC = 0x1_0000;

    private final int fd;
    private final Memory struct = new Memory(STRUCT_BYTES);

    /** Fails if the file is not a terminal. */
    Terminal(Descriptor descriptor) throws Libc.Failure {
        this.fd = descriptor.fd();
        Libc.checked(Libc.ioctl(fd, TCGETS, struct));
    }

    int baud() {
        Libc.ioctl(fd, TCGETS2, struct);
        return struct.getInt(OSPEED);
    }

    boolean hasParity() {
        return (load().getInt(CFLAG) & PARENB) != 0;
    }

    /** Whether bytes wait in the kernel's queue or, if the driver can tell, in the UART's FIFO and shift register. */
    boolean isSending() {
        return (Libc.ioctl(fd, TIOCOUTQ, struct) == 0 && struct.getInt(0) > 0)
                || (Libc.ioctl(fd, TIOCSERGETLSR, struct) == 0 && (struct.getInt(0) & TIOCSER_TEMT) == 0);
    }

    /** Has RTS keep its level when the port is closed. */
    void keepModemLines() {
        struct.setInt(CFLAG, load().getInt(CFLAG) & ~HUPCL);
        Libc.ioctl(fd, TCSETS, struct);
    }

    void discardInput() {
        Libc.tcflush(fd, TCIFLUSH);
    }

    void discardOutput() {
        Libc.tcflush(fd, TCOFLUSH);
    }

    /**
     * Has each read of this end of a pty begin with a byte that is 0 before data. Any other comes alone, and tells of
     * something that the other end has done, such as a change of its settings after {@link #unsettle}.
     *
     * @return false if the kernel has no such mode, as a sandbox's may not
     */
    boolean enterPacketMode() {
        struct.setInt(0, 1);
        return Libc.ioctl(fd, TIOCPKT, struct) == 0;
    }

    /** Undoes the exclusive mode that a client may leave behind, which would shut out the next. */
    void share() {
        Libc.ioctl(fd, TIOCNXCL, null);
    }

    /** Passes bytes as they are, with no echo, for a client that sets nothing itself. */
    void makeRaw(int baud) {
        load();
        struct.setInt(IFLAG, 0);
        struct.setInt(OFLAG, 0);
        struct.setInt(LFLAG, 0);
        struct.setByte(VTIME, (byte) 0);
        struct.setByte(VMIN, (byte) 1);
        Libc.ioctl(fd, TCSETS, struct);
        Libc.ioctl(fd, TCGETS2, struct);
        struct.setInt(CFLAG, (struct.getInt(CFLAG) & ~CBAUD) | BOTHER);
        struct.setInt(OSPEED, baud);
        Libc.ioctl(fd, TCSETS2, struct);
    }

    /**
     * Leaves something for the next client to change. A pty drops the parity bit, and the C library reports EINVAL if
     * nothing else changed. Serial libraries set CLOCAL and most clear IGNBRK; neither has any effect on a pty's data.
     * EXTPROC has the change reported in packet mode.
     */
    void unsettle() {
        int iflag = load().getInt(IFLAG);
        int cflag = struct.getInt(CFLAG);
        int lflag = struct.getInt(LFLAG);
        if ((iflag & IGNBRK) == 0 || (cflag & CLOCAL) != 0 || (lflag & EXTPROC) == 0) {
            struct.setInt(IFLAG, iflag | IGNBRK);
            struct.setInt(CFLAG, cflag & ~CLOCAL);
            struct.setInt(LFLAG, lflag | EXTPROC);
            Libc.ioctl(fd, TCSETS, struct);
        }
    }

    private Memory load() {
        Libc.ioctl(fd, TCGETS, struct);
        return struct;
    }
}
