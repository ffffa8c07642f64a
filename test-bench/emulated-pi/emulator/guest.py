"""A running machine: its power switch, a root shell in it, and QEMU's monitor."""

import json
import select
import shlex
import subprocess
import threading
import time
from pathlib import Path

from emulator import channel
from emulator.channel import Channel
from emulator.debian import output
from emulator.service import Service
from emulator.wire import Wire

BUSY_SECONDS = 5

# All work stays on one CPU, and the kernel leaves out what no check needs.
QUICK_BOOT = "isolcpus=1-3 irqaffinity=0 mitigations=off init_on_alloc=0 cryptomgr.notests nowatchdog lsm=capability"


class Guest:
    def __init__(self, machine, image, folder):
        """Copies an image's disk into a folder, where the machine's log goes too."""
        self.machine = machine
        self.folder = folder
        self.service = Service(self)
        self._image = image
        self._qemu = None
        self._ftdi = None
        self._shell_lock = threading.Lock()
        self._log = open(folder / "log", "w")
        output("cp", "--sparse=always", image / "disk", folder)

    def put(self, file, path):
        """Copies a file onto the disk, while the machine is off."""
        output("debugfs", "-w", "-R", f'write "{file}" {path}', self.folder / "disk")

    def boot(self, kernel_parameters=""):
        """Switches the machine on, and waits for its shell."""
        servers = {name: channel.listen(self.folder / name) for name in ("console", "monitor", "qtest", "uart")}
        # The last console is /dev/console, which the agent uses.
        parameters = f"{kernel_parameters} console={self.machine.console} loglevel=1 disk={self.machine.disk}"
        command = ["qemu-system-aarch64", "-M", self.machine.name, "-nodefaults", "-display", "none"]
        # Each machine has one core of the host. With a thread for each CPU, they would spend it waiting for each other.
        command += ["-accel", "tcg,thread=single"]
        command += ["-kernel", self._image / "kernel", "-initrd", self._image / "initramfs"]
        command += ["-dtb", self._image / "dtb"]
        command += ["-append", f"{parameters} {QUICK_BOOT}"]
        command += "-chardev socket,id=console,path=console -chardev socket,id=uart,path=uart".split()
        command += "-qmp unix:monitor -qtest unix:qtest -qtest-log /dev/null -D trace".split()
        command += " ".join((self.machine.processor, *self.machine.devices)).split()
        self._qemu = subprocess.Popen(
            ["setpriv", "--pdeathsig", "KILL", *command], cwd=self.folder, stdin=subprocess.DEVNULL, stderr=self._log
        )
        channel.wait_until(lambda: self._has_connected(servers["console"]), "QEMU starts")
        self._monitor, self._qtest, self._console = (
            Channel(channel.accept(servers[name]), self._log) for name in ("monitor", "qtest", "console")
        )
        self.uart = Wire(channel.accept(servers["uart"]), self.await_idle, self._log)
        self.service.rebooted()
        self.monitor("qmp_capabilities")
        while not self._console.receive().endswith("@@ready"):
            pass

    def _has_connected(self, server):
        assert self._qemu.poll() is None, "QEMU did not start; its messages are in the machine's log"
        return select.select([server], [], [], 0)[0]

    def cut_power(self):
        """Kills QEMU. Whatever the guest has not written to its disk is lost."""
        if self._qemu:
            self._qemu.kill()
            self._qemu.wait()
            self._qemu = None

    def await_idle(self):
        """Waits until all of QEMU's threads sleep. A guest that stays busy has had time enough after BUSY_SECONDS."""
        deadline = time.monotonic() + BUSY_SECONDS
        quiet_rounds = 0
        while quiet_rounds < 3 and time.monotonic() < deadline:
            quiet_rounds += all(_sleeps(thread) for thread in Path(f"/proc/{self._qemu.pid}/task").iterdir())
            time.sleep(0.01)

    def send_with_breaks(self, *parts):
        """Sends bytes to the PL011 with a break between the parts. All of it is in the FIFO when the driver looks."""
        self.uart.await_turn()
        self.monitor("stop")
        for index, part in enumerate(parts):
            if index > 0:
                self.monitor("chardev-send-break", id="uart")
            self.uart.deliver(part)
        self.monitor("cont")

    def plug_in_ftdi(self):
        """Plugs in an emulated FT232 adapter, and returns its line."""
        path = self.folder / "ftdi"
        server = channel.listen(path)
        address = {"type": "unix", "data": {"path": str(path)}}
        self.monitor("chardev-add", id="ftdi", backend={"type": "socket", "data": {"addr": address, "server": False}})
        # QEMU unplugs the adapter when its socket closes, so the guest keeps hold of it.
        self._ftdi = Wire(channel.accept(server), self.await_idle, self._log)
        self.monitor("device_add", driver="usb-serial", id="adapter", chardev="ftdi", serial="PITOT")
        self.run("until [ -e /dev/serial/by-id/*PITOT* ]; do sleep 0.5; done")
        return self._ftdi

    def unplug_ftdi(self):
        self.monitor("device_del", id="adapter")
        self.run("while [ -e /dev/serial/by-id ]; do sleep 0.5; done")
        self.monitor("chardev-remove", id="ftdi")

    def attempt(self, script):
        """Runs a shell script as root, up to its first failure. Returns its status and its output."""
        with self._shell_lock:
            self._console.send(script.replace("\\", "\\\\").replace("\n", "\\n"))
            while not self._console.receive().endswith("@@begin"):
                pass
            lines = []
            while not (line := self._console.receive()).startswith("@@end "):
                lines.append(line)
            return int(line.split()[1]), "\n".join(lines).strip()

    def run(self, script):
        """Runs a shell script that must succeed, and returns its output."""
        status, text = self.attempt(script)
        assert status == 0, f"in the guest, '{script}' ended with status {status}:\n{text}"
        return text

    def succeeds(self, script):
        return self.attempt(script)[0] == 0

    def write(self, path, text):
        self.run(f"printf %s {shlex.quote(text)} >{path}")

    def port_state(self, tty):
        """The kernel's termios, serial flags and RS485 flags for a port."""
        return json.loads(self.run(f"port-state {tty}"))

    def monitor(self, command, **arguments):
        """Runs a command of the QEMU Machine Protocol."""
        self._monitor.send(json.dumps({"execute": command, "arguments": arguments}))
        while True:
            reply = json.loads(self._monitor.receive())
            assert "error" not in reply, f"QEMU refused {command}: {reply}"
            if "return" in reply:
                return reply["return"]

    def qtest(self, command):
        """Runs a command of QEMU's qtest protocol, which reaches the devices' registers and input pins."""
        self._qtest.send(command)
        status, _, value = self._qtest.receive().partition(" ")
        assert status == "OK", f"QEMU refused {command}: {value}"
        return value

    def register(self, address):
        return int(self.qtest(f"readl {address:#x}"), 16)


def _sleeps(thread):
    try:
        return (thread / "stat").read_text().rpartition(") ")[2].startswith("S")
    except OSError:
        return True  # It has ended.
