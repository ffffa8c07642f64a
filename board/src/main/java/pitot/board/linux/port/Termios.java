package pitot.board.linux.port;

import com.sun.jna.Memory;
import java.util.List;

/** A copy of a terminal's settings: the kernel's {@code struct termios2}, which is the same on ARM and x86. */
final class Termios {
    static final int IGNBRK = 0x1;
    static final int PARMRK = 0x8;
    static final int INPCK = 0x10;
    static final int IMAXBEL = 0x2000;

    static final int CS8 = 0x30;
    static final int CSTOPB = 0x40;
    static final int CREAD = 0x80;
    static final int PARENB = 0x100;
    static final int PARODD = 0x200;
    static final int HUPCL = 0x400;
    static final int CLOCAL = 0x800;

    static final int EXTPROC = 0x1_0000;

    private static final int TCGETS = 0x5401;
    private static final int TCSETS = 0x5402;
    private static final int TCGETS2 = 0x802C_542A;
    private static final int TCSETS2 = 0x402C_542B;

    private static final int VTIME = 22;
    private static final int VMIN = 23;
    private static final int OSPEED = 40;
    private static final int STRUCT_BYTES = 44;

    private static final int CBAUD = 0x100F;
    private static final int CIBAUD = CBAUD << 16;
    private static final int BOTHER = 0x1000;

    /** The speeds that have a code, by that code. Programs such as {@code stty} can show only these. */
    private static final List<Integer> SPEEDS = List.of(
            0, 50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 9600, 19_200, 38_400, 0, 57_600, 115_200,
            230_400, 460_800, 500_000, 576_000, 921_600);

    private static final int LOW_CODES = 16;

    /** The four words of flags. */
    enum Flags {
        INPUT(0),
        OUTPUT(4),
        CONTROL(8),
        LOCAL(12);

        private final int offset;

        Flags(int offset) {
            this.offset = offset;
        }
    }

    private final Ioctl terminal;
    private final Memory struct = new Memory(STRUCT_BYTES);

    /** False under emulators such as qemu-user, which have only the older struct, without the speed as a number. */
    private final boolean hasSpeed;

    /** Reads the settings. Fails if the file is not a terminal. */
    Termios(Ioctl terminal) throws Libc.Failure {
        this.terminal = terminal;
        struct.clear();
        hasSpeed = terminal.succeeds(TCGETS2, struct);
        if (!hasSpeed && !load()) {
            throw Libc.lastFailure();
        }
    }

    boolean load() {
        return terminal.succeeds(hasSpeed ? TCGETS2 : TCGETS, struct);
    }

    /** A driver drops what it cannot do and still reports success. Only {@link #load} shows what it has taken. */
    boolean store() {
        return terminal.succeeds(hasSpeed ? TCSETS2 : TCSETS, struct);
    }

    /** The flags of one word, without the bits that give the speed. */
    int get(Flags word) {
        return word(word) & ~speedBits(word);
    }

    void set(Flags word, int flags) {
        setWord(word, flags | (word(word) & speedBits(word)));
    }

    int baud() {
        int code = word(Flags.CONTROL) & CBAUD;
        int index = code < BOTHER ? code : code - BOTHER + LOW_CODES;
        return hasSpeed || index >= SPEEDS.size() ? struct.getInt(OSPEED) : SPEEDS.get(index);
    }

    /** Sets the speed for both directions. */
    void setBaud(int baud) {
        int index = SPEEDS.indexOf(baud);
        int code = index < 0 ? BOTHER : index < LOW_CODES ? index : BOTHER + index - LOW_CODES;
        setWord(Flags.CONTROL, get(Flags.CONTROL) | code);
        struct.setInt(OSPEED, baud);
    }

    /** Passes bytes as they are: no echo, line editing, signals, translation or software flow control. */
    void makeRaw() {
        set(Flags.INPUT, 0);
        set(Flags.OUTPUT, 0);
        set(Flags.LOCAL, 0);
        struct.setByte(VTIME, (byte) 0);
        struct.setByte(VMIN, (byte) 1);
    }

    private int word(Flags word) {
        return struct.getInt(word.offset);
    }

    private void setWord(Flags word, int value) {
        struct.setInt(word.offset, value);
    }

    private static int speedBits(Flags word) {
        return word == Flags.CONTROL ? CBAUD | CIBAUD : 0;
    }
}
