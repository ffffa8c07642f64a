package pitot.firmware.instrument;

/** A failure of a device's own hardware. Each model shows it in its own way. */
public enum Fault {
    ADC,
    SENSOR,
    MEMORY,
    OSCILLATOR
}
