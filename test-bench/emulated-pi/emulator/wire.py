"""The master's end of an emulated serial line.

QEMU's ports have no speed, and a busy host may stop the guest for any time in the middle of a reply. So a reply is
collected until its CRC is good. The next request is held back until that reply would have left a real wire, and the
guest has nothing left to do.
"""

import fcntl
import os
import select
import termios
import threading
import time
import tty
from contextlib import contextmanager

from emulator.channel import wait_until

CHARACTER_SECONDS = 11 / 9600
SILENCE_SECONDS = 0.05
REPLY_PATIENCE_SECONDS = 120


def crc(data):
    value = 0xFFFF
    for byte in data:
        value ^= byte
        for _ in range(8):
            value = value >> 1 ^ (0xA001 if value & 1 else 0)
    return value.to_bytes(2, "little")


def frame(text):
    """The bytes that are given in hexadecimal, with their CRC."""
    data = bytes.fromhex(text)
    return data + crc(data)


class Wire:
    def __init__(self, connection, await_idle, log):
        self._connection = connection
        self._connection.settimeout(REPLY_PATIENCE_SECONDS)
        self._await_idle = await_idle
        self._log = log
        self._free_at = 0

    def send(self, data):
        self.await_turn()
        self.deliver(data)

    def await_turn(self):
        time.sleep(max(0, self._free_at - time.monotonic()))
        self._await_idle()

    def deliver(self, data):
        """Sends at once, and waits until QEMU has taken the bytes."""
        print("request", data.hex(" "), file=self._log, flush=True)
        self._connection.sendall(data)
        wait_until(self.is_delivered, "QEMU has taken the bytes", 0.005)
        self._mark_busy(data)

    def offer(self, data):
        """Sends, unless earlier bytes still wait. They do when no program reads the port and the UART is full."""
        self.await_turn()
        if self.is_delivered():
            self._connection.sendall(data)
        self._mark_busy(data)

    def is_delivered(self):
        return not any(fcntl.ioctl(self._connection, termios.TIOCOUTQ, bytes(4)))

    def receive(self):
        """Waits for a frame with a good CRC."""
        data = b""
        while len(data) < 4 or crc(data[:-2]) != data[-2:] or self.has_data(SILENCE_SECONDS):
            more = self._connection.recv(4096)
            if not more:
                raise ConnectionError("the line has gone")
            data += more
        self._mark_busy(data)
        print("reply", data.hex(" "), file=self._log, flush=True)
        return data

    def ask(self, request):
        """Sends a request, and returns the reply. Both are in hexadecimal, without their CRC."""
        self.send(frame(request))
        return self.receive()[:-2].hex(" ").upper()

    def stay_silent(self, seconds):
        """Leaves the line silent for at least so long, counted from when the guest has read what was sent."""
        self.await_turn()
        self._free_at = time.monotonic() + seconds + SILENCE_SECONDS

    def has_data(self, seconds=0):
        return bool(select.select([self._connection], [], [], seconds)[0])

    def drain(self):
        """Whatever has arrived."""
        return self._connection.recv(4096) if self.has_data() else b""

    def _mark_busy(self, data):
        self._free_at = time.monotonic() + len(data) * CHARACTER_SECONDS + SILENCE_SECONDS

    @contextmanager
    def as_pty(self):
        """Offers the line to another program, as the path of a pty."""
        ours, theirs = os.openpty()
        tty.setraw(theirs)
        done = threading.Event()

        def relay():
            while not done.is_set():
                readable = select.select([ours, self._connection], [], [], 0.1)[0]
                if self._connection in readable:
                    os.write(ours, self.receive())
                elif readable:
                    self.send(os.read(ours, 4096))

        thread = threading.Thread(target=relay, daemon=True)
        thread.start()
        try:
            yield os.ttyname(theirs)
        finally:
            done.set()
            thread.join()
            os.close(ours)
            os.close(theirs)
