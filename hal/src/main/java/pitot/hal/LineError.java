package pitot.hal;

/** What a UART can find wrong as it receives. */
public enum LineError {
    /** A character has the wrong parity bit. */
    PARITY,
    /** A character has no stop bit. */
    FRAMING,
    /** The line was low for a whole character or longer. It reads as one zero. */
    BREAK,
    /** Characters were lost, because they were not read in time. */
    OVERRUN
}
