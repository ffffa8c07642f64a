package pitot.board.fault;

/** The way by which a request came, which decides the kinds of fault that can apply to it. */
public enum Transport {
    SERIAL,
    RTU_OVER_TCP,
    MODBUS_TCP;

    boolean carries(FaultKind kind) {
        return switch (kind) {
            case BAD_CRC, CUT, GAP, NOISE -> this != MODBUS_TCP;
            case DISCONNECT -> this != SERIAL;
            case WRONG_TRANSACTION -> this == MODBUS_TCP;
            default -> true;
        };
    }
}
