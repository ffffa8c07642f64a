"""What the checks share."""

import subprocess
import xml.etree.ElementTree as ElementTree

from emulator import artifacts

PACKAGE = "/root/pitot.deb"
RELEASED_PACKAGE = "/root/released.deb"

# A busy host can stop the guest in the middle of a request, so pitot is told to wait long for the rest.
PATIENT_SECONDS = 2
PATIENT = f"rx-latency: {PATIENT_SECONDS}s"

# An sge25 at address 1 that measures 3.5 kPa, which is 40 60 00 00 in IEEE 754.
PROBE = "{model: sge25, address: 1, inputs: {pressure: 3.5kPa}}"
READ = "01 03 00 02 00 02"
PRESSURE = "01 03 04 40 60 00 00"


def rig(bus="", instruments=PROBE, port="/dev/ttyAMA0"):
    """The text of a rig file with one bus, which has these further keys."""
    keys = ", ".join(key for key in (f"port: {port}", PATIENT, bus) if key)
    return f"buses:\n  - {{{keys}, instruments: [{instruments}]}}\n"


def assert_equal(actual, expected):
    assert actual == expected, f"expected {expected!r}\n but got {actual!r}"


def assert_contains(text, *parts):
    for part in parts:
        assert part in text, f"expected {part!r} in:\n{text}"


def install(guest):
    """Installs the package under test, unless it is there."""
    version = artifacts.version()
    guest.run(f"[ \"$(dpkg-query -W -f '${{Version}}' pitot)\" = {version} ] || dpkg --install {PACKAGE}")


def pitot_command(arguments):
    """A command line that runs pitot as the service's user, with the service's class-data archive."""
    user = "setpriv --reuid=pitot --regid=pitot --init-groups"
    return f"CACHE_DIRECTORY=/var/cache/pitot PITOT_OPTS=-Djna.tmpdir=/tmp {user} pitot {arguments}"


def play_scenario(guest, wire, model, address, api_port=None):
    """Has the bench on the host play a model's scenario. With the control API, no case may be skipped."""
    report = guest.folder / f"{model}.xml"
    with wire.as_pty() as pty:
        command = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-jar", "board/target/pitot.jar"]
        command += ["bench", "run", f"scenarios/{model}.scenario", "--port", pty, "--address", str(address)]
        command += ["--line", "9600-8N1", "--timeout", "60s", "--allow-writes", "--junit", report]
        command += ["--http", str(api_port)] if api_port else []
        bench = subprocess.run(command, cwd=artifacts.PROJECT, capture_output=True, text=True)
    assert bench.returncode == 0, bench.stdout + bench.stderr
    if api_port:
        assert_equal(ElementTree.parse(report).findall(".//skipped"), [])
