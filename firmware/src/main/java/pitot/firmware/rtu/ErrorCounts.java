package pitot.firmware.rtu;

import pitot.hal.LineError;

/** Line errors that a port has counted, without saying which characters they were. */
public final class ErrorCounts {
    private int parities;
    private int framings;
    private int breaks;

    /** Adds errors of one kind. Overruns have no characters, and are left out. */
    public void add(LineError error, int count) {
        parities += error == LineError.PARITY ? count : 0;
        framings += error == LineError.FRAMING ? count : 0;
        breaks += error == LineError.BREAK ? count : 0;
    }

    /** How many characters had a parity or framing error. */
    public int damaged() {
        return parities + framings;
    }

    /** How many breaks there were. */
    public int breaks() {
        return breaks;
    }

    /** How many zeros stand for these errors. */
    public int total() {
        return damaged() + breaks;
    }

    /** The error that stands for them all. A wrong speed gives every kind, and a wrong parity only the one. */
    public FrameError likeliest() {
        if (framings > 0) {
            return FrameError.FRAMING;
        }
        return parities > 0 ? FrameError.PARITY : FrameError.BREAK;
    }

    /** Starts again from none. */
    public void clear() {
        parities = 0;
        framings = 0;
        breaks = 0;
    }
}
