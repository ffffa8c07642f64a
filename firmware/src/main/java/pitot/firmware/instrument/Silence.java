package pitot.firmware.instrument;

/** Why a frame with a good CRC got no reply. */
public enum Silence {
    BROADCAST("a broadcast is never answered"),
    NOT_OURS("no instrument here has this address"),
    NOT_A_REQUEST("it is an exception reply, not a request"),
    NOT_LISTENING("the instrument is restarting, or its Modbus is off"),
    OTHER_LINE("the instrument has other line settings"),
    WITHHELD("the instrument does not answer this request"),
    COLLISION("several instruments answer at once, and garble each other"),
    OVERTAKEN("the master went on before the reply had begun");

    private final String meaning;

    Silence(String meaning) {
        this.meaning = meaning;
    }

    public String meaning() {
        return meaning;
    }
}
