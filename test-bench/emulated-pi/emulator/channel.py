"""A connection to one of QEMU's Unix sockets, and how long the checks wait for anything."""

import socket
import time

# This only guards against a hang. No check depends on how long something takes.
PATIENCE_SECONDS = 600


def wait_until(condition, what, pause_seconds=0.2):
    """Returns the first result of a function that is true."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"gave up waiting until {what}")
        time.sleep(pause_seconds)
    return result


def listen(path):
    """A socket for QEMU to connect to. It exists before QEMU starts, so nothing that the guest sends is lost."""
    path.unlink(missing_ok=True)
    server = socket.socket(socket.AF_UNIX)
    server.bind(str(path))
    server.listen()
    server.settimeout(PATIENCE_SECONDS)
    return server


def accept(server):
    with server:
        connection, _ = server.accept()
    connection.settimeout(PATIENCE_SECONDS)
    return connection


class Channel:
    """Lines of text in both directions. All of them are copied to a log."""

    def __init__(self, connection, log):
        self._connection = connection
        self._lines = connection.makefile("rb")
        self._log = log

    def send(self, line):
        print(">", line, file=self._log, flush=True)
        self._connection.sendall(line.encode() + b"\n")

    def receive(self):
        line = self._lines.readline()
        if not line:
            raise ConnectionError("QEMU has ended")
        text = line.decode(errors="replace").rstrip("\r\n")
        print(text, file=self._log, flush=True)
        return text

    def close(self):
        self._lines.close()
        self._connection.close()
