"""A pytest fixture that runs pitot on a virtual port. Copy this file next to your own tests.

It needs only pytest. It runs `pitot` from the PATH, or the launcher that the variable PITOT names.
"""

import json
import os
import select
import socket
import subprocess
import urllib.error
import urllib.request

import pytest

START_SECONDS = 60


class Pitot:
    """A running pitot. `port` is the serial port that a master opens."""

    def __init__(self, port, http_port):
        self.port = port
        self._url = f"http://127.0.0.1:{http_port}/api/"
        self._http = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def call(self, method, path, body=None):
        """Calls the control API, and returns its answer."""
        data = None if body is None else json.dumps(body).encode()
        try:
            with self._http.open(urllib.request.Request(self._url + path, data, method=method), timeout=30) as answer:
                return json.loads(answer.read() or "null")
        except urllib.error.HTTPError as refused:
            raise ValueError(json.load(refused)["error"]) from None

    def fault(self, text):
        """Adds a fault, such as "no-reply,count=1"."""
        self.call("POST", "faults", {"text": text})

    def clear_faults(self):
        self.call("DELETE", "faults")

    def register(self, instrument, name):
        """Reads a register's value without a Modbus request."""
        return self.call("GET", f"instruments/{instrument}/registers/{name}")["value"]


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@pytest.fixture(scope="module")
def running_pitot(request, tmp_path_factory):
    """One pitot for a test module, which gives the arguments of `pitot run` in a list named PITOT_ARGUMENTS."""
    folder = tmp_path_factory.mktemp("pitot")
    port, log, http_port = folder / "tty", folder / "log", free_port()
    command = [os.environ.get("PITOT", "pitot"), "run", *request.module.PITOT_ARGUMENTS]
    command += ["--virtual", str(port), "--state", str(folder / "state"), "--http", str(http_port)]
    with log.open("w") as errors, subprocess.Popen(command, stdout=subprocess.PIPE, stderr=errors) as process:
        try:
            printed, _, _ = select.select([process.stdout], [], [], START_SECONDS)
            if not printed or not process.stdout.readline().startswith(b"ready"):
                pytest.fail(f"pitot did not start:\n{log.read_text()}", pytrace=False)
            yield Pitot(str(port), http_port)
        finally:
            process.terminate()


@pytest.fixture
def pitot(running_pitot):
    """The module's pitot. The faults that a test adds end with that test."""
    yield running_pitot
    running_pitot.clear_faults()
