package pitot.firmware.instrument;

/** Why a whole frame got no reply. */
public enum Silence {
    BROADCAST("a broadcast is never answered"),
    NOT_OURS("no instrument here has this address"),
    NOT_A_REQUEST("it is an exception reply, not a request"),
    NOT_LISTENING("the instrument is restarting, or its Modbus is off"),
    OTHER_LINE("the instrument has other line settings"),
    WITHHELD("the instrument does not answer this request"),
    COLLISION("several instruments answer at once, and garble each other"),
    OVERTAKEN("the master went on before the reply had begun"),
    OTHER_PROTOCOL("the instrument speaks HART now"),
    A_REPLY("it comes from a device, not from a master"),
    NO_SUCH_TAG("a HART broadcast is answered only for command 11 with an instrument's tag"),
    OFFLINE("the instrument's cable is out"),
    POWER_OFF("the instrument has no power");

    private final String meaning;

    Silence(String meaning) {
        this.meaning = meaning;
    }

    public String meaning() {
        return meaning;
    }
}
