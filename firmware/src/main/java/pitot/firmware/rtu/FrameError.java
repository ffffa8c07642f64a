package pitot.firmware.rtu;

/** Why received bytes are not a frame. */
public enum FrameError {
    TOO_SHORT("too short to be a frame"),
    TOO_LONG("longer than 256 bytes"),
    BAD_CRC("bad CRC"),
    BROKEN("silence over t1.5 inside the frame"),
    TOO_EARLY("less than t3.5 of silence before the frame"),
    CUT_SHORT("the rest of the HART frame never came");

    private final String meaning;

    FrameError(String meaning) {
        this.meaning = meaning;
    }

    /** What is wrong with so many bytes that arrived in good time and still make no frame. */
    static FrameError ofLength(int length) {
        if (length < Frame.MIN_LENGTH) {
            return TOO_SHORT;
        }
        return length > Frame.MAX_LENGTH ? TOO_LONG : BAD_CRC;
    }

    public String meaning() {
        return meaning;
    }
}
