package pitot.board.linux.doctor;

/**
 * One thing that was looked at.
 *
 * @param fix what to do about it; empty if all is well
 */
public record Finding(Level level, String fact, String fix) {
    /** How much it matters. */
    public enum Level {
        OK,
        /** It matters only to a rig that uses the thing. */
        NOTE,
        PROBLEM
    }

    static Finding ok(String fact) {
        return new Finding(Level.OK, fact, "");
    }

    static Finding wrong(boolean matters, String fact, String fix) {
        return new Finding(matters ? Level.PROBLEM : Level.NOTE, fact, fix);
    }
}
