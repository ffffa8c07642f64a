package pitot.firmware.device.pem500;

/** What the event archive records, with the type and parameter of 1.3.9.2. */
enum Event {
    START(1, 0),
    USER_LOGIN(2, 1),
    ADMIN_LOGIN(2, 2),
    LOGOUT(2, 4),
    STATUS_OK(3, 0),
    BOARD_ERROR(4, 1),
    SENSOR_ERROR(5, 1),
    /** Bit 4 says that it is the EEPROM's. */
    MEMORY_ERROR(6, 0x10),
    EMPTY_PIPE(7, 0),
    UNFILLED_PIPE(8, 0),
    TOTALIZERS_ERASED(9, 5),
    TIME_ERASED(9, 6),
    ERRORS_ERASED(9, 7),
    ERASED_BY_INPUT(9, 8),
    DEFAULT_PARAMETERS(10, 0),
    FACTORY_PARAMETERS(11, 0),
    ELECTRONICS_CALIBRATED(12, 9),
    ZERO_CALIBRATED(12, 10),
    SENSOR_CALIBRATED(12, 11),
    COIL_ERROR(13, 0),
    LOW_FLOW(14, 0);

    private final int type;
    private final int parameter;

    Event(int type, int parameter) {
        this.type = type;
        this.parameter = parameter;
    }

    int type() {
        return type;
    }

    int parameter() {
        return parameter;
    }
}
