package pitot.board.cli;

import java.util.Optional;
import pitot.firmware.instrument.Words;

/** The options of {@code pitot run}, in the order of its help. */
enum RunOption {
    BOARD(Takes.ONE, "NAME", "A HAT's port and direction; 'pitot boards' lists them."),
    PORT(Takes.ONE, "TTY", "An existing serial port or pty."),
    VIRTUAL(
            Takes.ONE_OR_NONE,
            "LINK",
            "Make a pty and link it there. This is the default, with ttyPITOT in the state folder."),
    LINE(Takes.ONE, "9600-8E1", "The port's settings, and the factory settings of the instruments on it."),
    DIRECTION(
            Takes.ONE,
            "HOW",
            "What switches the RS485 driver: auto (the default), kernel, rts, or a pin such as gpio18."),
    DIRECTION_ACTIVE(Takes.ONE, "LEVEL", "The level that sends: high or low. For rts, high means asserted."),
    DIRECTION_LEAD(Takes.ONE, "50us", "How long the driver is on before a reply."),
    DIRECTION_LAG(Takes.ONE, "50us", "How much longer it stays on after one."),
    REPLY(
            Takes.ONE,
            "MODE",
            "When a reply starts: typical (the real device's delay; the default), earliest (t3.5) or instant (off the"
                    + " standard; on a pty only)."),
    RX_LATENCY(Takes.ONE, "25ms", "How late the port may deliver a byte. The default comes from the port."),
    RX_EDGES(
            Takes.ONE,
            "gpioN",
            "A pin with a jumper from the UART's RX. Its edges let t1.5 and t3.5 hold on a real port."),
    WIRE_TIME("A virtual port takes as long as a wire at the line's speed."),
    ECHO("The port hears its own transmission."),
    STRICT_LINE("On a pty, an instrument hears only at its own speed."),
    PRIORITY(Takes.ONE, "1-99", "Run the bus at this real-time priority."),
    TCP(Takes.ONE, "[HOST:]PORT", "Serve Modbus TCP too, on loopback by default."),
    RTU_TCP(Takes.ONE, "[HOST:]PORT", "Serve RTU over TCP too, likewise."),
    TCP_CLIENTS(Takes.ONE, "N", "The most connections that each TCP server holds. The default is 1024."),
    CAPTURE(Takes.ONE, "FILE", "Write the traffic to a pcap file for Wireshark."),
    FAULT(
            Takes.MANY,
            "[NAME:]KIND[,KEY=VALUE]",
            "Inject a fault, as in no-reply,probability=0.1 or late,delay=800ms,count=5."),
    STATE(
            Takes.ONE,
            "DIR",
            "Where the EEPROM images live. The default is ~/.local/state/pitot, or under XDG_STATE_HOME."),
    SET(
            Takes.MANY,
            "[NAME:]INPUT=VALUE",
            "A simulated input, as in pressure=3.5 (kPa), pressure=2.5bar or pressure=sine,20..80,period=30s."),
    OPTION(Takes.MANY, "[NAME:]KEY=VALUE", "A model's factory option; 'pitot describe' lists them."),
    TRACE("Print each frame with its time and meaning, and why it got no reply."),
    HTTP(
            Takes.ONE,
            "[HOST:]PORT",
            "Serve the control API and its page, on loopback by default. Port 0 is any that is free."),
    HTTP_TOKEN_FILE(Takes.ONE, "FILE", "The API's token, which any host but loopback needs. Or set PITOT_HTTP_TOKEN."),
    PLUGINS(Takes.MANY, "DIR", ModelOptions.PLUGINS_HELP),

    /** For the launcher, which notes the classes that a start needs. It has no help. */
    UNTIL_READY("");

    /** How many values an option takes. With {@code MANY}, it is given once for each. */
    enum Takes {
        NONE,
        ONE_OR_NONE,
        ONE,
        MANY
    }

    final Takes takes;
    final String label;
    final String help;

    RunOption(String help) {
        this(Takes.NONE, "", help);
    }

    RunOption(Takes takes, String label, String help) {
        this.takes = takes;
        this.label = label;
        this.help = help;
    }

    /** The option that a word of the command line names. */
    static Optional<RunOption> named(String word) {
        for (RunOption option : values()) {
            if (option.flag().equals(word)) {
                return Optional.of(option);
            }
        }
        return Optional.empty();
    }

    /** Its name in a rig file. */
    String key() {
        return Words.of(this);
    }

    String flag() {
        return "--" + key();
    }
}
