"""Every model, through the PL011."""

from checks.common import assert_equal, play_scenario, rig
from emulator import artifacts, bridge

# No one line suits all of them.
LINES = {"9600-8E1": ["sge25", "apc2000", "pem500"], "38400-8N1": ["edt101", "generic-pt"]}


def rig_for(line):
    """The models of a line, at addresses from 1, with the control API."""
    instruments = (f"{{model: {model}, address: {address}}}" for address, model in enumerate(LINES[line], 1))
    return f"http: {bridge.PORT}\n" + rig(f"line: {line}", ", ".join(instruments))


def scenarios(guest):
    """Every model passes every case of its scenario, played by the bench on the host."""
    files = (artifacts.PROJECT / "scenarios").glob("*.scenario")
    assert_equal({model for models in LINES.values() for model in models}, {file.stem for file in files})
    for line, models in LINES.items():
        guest.service.use(rig_for(line))
        # The first request loads the server's classes, which can take longer than the bench waits.
        bridge.request(guest, "GET", "/api/instruments")
        with bridge.control_api(guest) as port:
            for address, model in enumerate(models, 1):
                play_scenario(guest, guest.uart, model, address, port)
