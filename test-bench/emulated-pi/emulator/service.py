"""pitot.service in a guest, and its log."""


class Service:
    def __init__(self, guest):
        self._guest = guest
        self._rig = None
        self._lines_read = 0

    def use(self, rig):
        """Has the service run a rig file's text. A start is slow, so one that runs that rig already goes on."""
        if rig != self._rig:
            self.start(rig)

    def start(self, rig):
        """Starts it with a rig and an empty state folder. Returns the start-up text."""
        self.stop()
        self._guest.write("/etc/pitot/rig.yaml", rig)
        self._guest.run("rm -rf /var/lib/pitot/*; systemctl start pitot")
        text = self.await_ready()
        self._rig = rig
        return text

    def stop(self):
        self._rig = None
        log = self._guest.run("systemctl stop pitot; journalctl --sync; journalctl -q -b -u pitot -o cat | wc -l")
        self._lines_read = int(log)

    def forget(self):
        """After this, the next user of a rig starts it again."""
        self._rig = None

    def rebooted(self):
        self._rig = None
        self._lines_read = 0

    def await_ready(self):
        return self.await_log("^ready")

    def await_log(self, pattern):
        """Returns the log's new lines, up to one that matches a regular expression. Fails if the service does."""
        failure = "Main process exited"
        script = f"{self._lines_read + 1}~1 {{ p; \\#{pattern}|{failure}# q }}"
        text = self._guest.run(
            "rm -f /run/log-pipe; mkfifo /run/log-pipe; journalctl -q -b -u pitot -o cat -f -n all >/run/log-pipe &"
            f" sed -n -E '{script}' /run/log-pipe; kill $! 2>/dev/null || true"
        )
        self._lines_read += len(text.split("\n"))
        assert failure in pattern or failure not in text, f"the service has failed:\n{text}"
        return text

    def last_lines(self):
        """The end of the log, for a report of a failure."""
        try:
            return self._guest.run("journalctl -q -b -u pitot -o cat -n 30") + "\n"
        except (AssertionError, OSError):
            return "The guest does not answer.\n"

    def show(self, name):
        """One of systemd's properties of the unit."""
        return self._guest.run(f"systemctl show -P {name} pitot")
