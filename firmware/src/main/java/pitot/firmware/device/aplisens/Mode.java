package pitot.firmware.device.aplisens;

/** The protocol that a transmitter speaks. The manuals call HART its configuration mode (8.4). */
enum Mode {
    MODBUS,
    HART
}
