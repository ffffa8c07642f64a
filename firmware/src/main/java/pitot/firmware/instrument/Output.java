package pitot.firmware.instrument;

/** Something that a model drives. */
public record Output(String name, Kind kind, String unit, String meaning) {
    /** Which of the {@link Wiring}'s methods gives it. */
    public enum Kind {
        ANALOG,
        DIGITAL,
        PULSE
    }
}
