package pitot.hal;

/** The enable input of an RS485 driver. */
@FunctionalInterface
public interface DirectionControl {
    /** For a transceiver that switches by itself, and for a port that has none. */
    DirectionControl AUTOMATIC = on -> {};

    /** Takes the bus, or releases it. */
    void drive(boolean on);
}
