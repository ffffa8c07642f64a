"""An emulated FTDI adapter, through the kernel's ftdi_sio."""

from contextlib import contextmanager

from checks.common import PRESSURE, READ, assert_equal, play_scenario, rig

RIG = rig(port="/dev/serial/by-id/usb-QEMU_QEMU_USB_SERIAL_PITOT-if00-port0")
LATENCY_TIMER = "/sys/bus/usb-serial/devices/*/latency_timer"


def ftdi_scenario(guest):
    """An sge25 passes its scenario through the adapter, except for the cases that need the control API."""
    with adapter(guest) as wire:
        guest.service.start(RIG)
        play_scenario(guest, wire, "sge25", 1)


def ftdi_latency_timer(guest):
    """The service's user gets a latency timer of 1 ms. After a stop, the timer and the port are as before."""
    with adapter(guest):
        # A real adapter starts at 16 ms, and QEMU's at 0.
        guest.run(f"echo 16 >$(echo {LATENCY_TIMER})")
        found = guest.port_state("/dev/ttyUSB0")
        guest.service.start(RIG)
        assert_equal(latency_timer(guest), "1")
        guest.service.stop()
        assert_equal(latency_timer(guest), "16")
        assert_equal(guest.port_state("/dev/ttyUSB0"), found)


def ftdi_replug(guest):
    """The same process answers again after the adapter is unplugged and plugged in, and sets its timer again."""
    with adapter(guest) as wire:
        guest.service.start(RIG)
        process = guest.service.show("MainPID")
        assert_equal(wire.ask(READ), PRESSURE)
        guest.unplug_ftdi()
        guest.service.await_log("has gone")
        wire = guest.plug_in_ftdi()
        guest.service.await_log("is back")
        assert_equal(wire.ask(READ), PRESSURE)
        assert_equal(latency_timer(guest), "1")
        assert_equal(guest.service.show("MainPID"), process)


@contextmanager
def adapter(guest):
    yield guest.plug_in_ftdi()
    guest.service.stop()
    guest.unplug_ftdi()


def latency_timer(guest):
    return guest.run(f"cat {LATENCY_TIMER}")
