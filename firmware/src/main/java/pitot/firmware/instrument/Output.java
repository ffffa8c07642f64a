package pitot.firmware.instrument;

/** Something that a model drives. */
public record Output(String name, String unit, String meaning) {}
