package pitot.board.net.http;

/** A way in which a master breaks the standard. */
enum Violation {
    TOO_EARLY("less than t3.5 of silence before a request"),
    WHILE_REPLY_DUE("sending while a reply was due, or was going out"),
    GAP_IN_FRAME("silence over t1.5 inside a frame"),
    DAMAGED_FRAME("a frame with a bad CRC, length or character, which the line may have caused"),
    MODBUS_ASCII("a request that seems to be in Modbus ASCII; set the master to RTU"),
    BROADCAST_READ("a read that was sent as a broadcast"),
    BAD_COUNT("a count of 0, or more than the function allows");

    private final String meaning;

    Violation(String meaning) {
        this.meaning = meaning;
    }

    String meaning() {
        return meaning;
    }
}
