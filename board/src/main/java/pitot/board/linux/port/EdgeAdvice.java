package pitot.board.linux.port;

import pitot.board.config.Pin;
import pitot.firmware.rtu.EdgeMatch;

/** What a user can do when a pin's edges do not give a frame its times. */
public final class EdgeAdvice {
    private EdgeAdvice() {}

    /** The fix, for the log and for {@code doctor}. It is empty if nothing is wrong. */
    public static String fixFor(EdgeMatch match, Pin pin) {
        return switch (match) {
            case MATCHED -> "";
            case NO_EDGES -> "check the jumper from the UART's RX pin to " + pin;
            case MISMATCH ->
                "check that the jumper is short and joins the UART's RX pin to " + pin
                        + ", and that the machine is not overloaded";
            case LOST -> "reduce the machine's load, or give the bus a priority";
            case TOO_FAST -> "use a lower speed, or leave rx-edges out";
        };
    }
}
