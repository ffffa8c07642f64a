package pitot.board.linux.doctor;

import java.util.Optional;
import java.util.stream.Stream;

/** Finds the kernel's console or a login prompt on a port. Either writes to the bus, and a prompt takes requests. */
record SerialConsole(Machine machine) {
    /** What holds a port, such as {@code ttyAMA0}. */
    Optional<Finding> on(String tty, boolean needed) {
        String getty = "serial-getty@" + tty;
        String stopGetty = "run sudo systemctl mask --now " + getty;
        if (consoles().anyMatch(tty::equals)) {
            return Optional.of(Finding.wrong(
                    needed,
                    "the serial console is still on /dev/" + tty + ", and will write to the bus",
                    "run sudo raspi-config nonint do_serial_cons 1, or remove console=serial0,115200 or console=" + tty
                            + " from cmdline.txt, and reboot"));
        }
        // systemd keeps this link for as long as a unit runs.
        if (machine.names("run/systemd/units").contains("invocation:" + getty + ".service")) {
            return Optional.of(Finding.wrong(needed, "a login prompt runs on /dev/" + tty, stopGetty));
        }
        if (machine.names("etc/systemd/system/getty.target.wants").contains(getty + ".service")
                && !machine.isMasked(getty + ".service")) {
            return Optional.of(Finding.wrong(needed, "a login prompt starts on /dev/" + tty + " at boot", stopGetty));
        }
        return Optional.empty();
    }

    /** The kernel's own list has a console that the device tree chose, too. The command line is the second choice. */
    private Stream<String> consoles() {
        String active = "sys/class/tty/console/active";
        if (machine.has(active)) {
            return words(active);
        }
        return words("proc/cmdline")
                .filter(word -> word.matches("console=\\w+(,.*)?"))
                .map(word -> machine.device(word.split("[=,]", -1)[1]));
    }

    private Stream<String> words(String file) {
        return Stream.of(machine.text(file).split("\\s+", -1));
    }
}
