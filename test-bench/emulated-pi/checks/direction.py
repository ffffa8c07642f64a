"""What switches the RS485 driver, seen in the order of the kernel's writes to the SoC."""

from checks.common import PRESSURE, READ, assert_contains, assert_equal, rig
from emulator.analyser import Analyser, drives_high, level
from emulator.channel import wait_until
from emulator.wire import frame

REPLY = frame(PRESSURE).hex(" ").upper()
SER_RS485_ENABLED = 0x1


def gpio_direction(guest):
    """A GPIO goes on before the first byte and off after the last, and is off after a stop."""
    guest.service.use(rig("direction: gpio18"))
    assert_switches(guest, 18, "low", "high")
    guest.service.stop()
    assert not drives_high(guest, 18)


def rts_direction(guest):
    """With `rts`, the PL011's RTS pin is high to send, as with `kernel`. It is low after a stop."""
    assert_contains(guest.service.start(rig("direction: rts")), "3.3 V")
    assert_switches(guest, "RTS", "low", "high")
    guest.service.stop()
    assert_equal(level(guest, "RTS"), 0)


def rts_active_high(guest):
    """With `rts` and `direction-active: high`, RTS is asserted to send, which makes the pin low."""
    assert_contains(guest.service.start(rig("direction: rts, direction-active: high")), "0 V")
    assert_switches(guest, "RTS", "high", "low")


def kernel_direction(guest):
    """With `kernel`, the RTS pin is high to send. After a stop, the port's settings and RS485 mode are as before."""
    guest.service.stop()
    guest.run("stty -F /dev/ttyAMA0 sane 2400 -hupcl cstopb ixoff")
    found = guest.port_state("/dev/ttyAMA0")
    assert not found["rs485"] & SER_RS485_ENABLED
    assert_contains(guest.service.start(rig("direction: kernel")), "3.3 V")
    assert_switches(guest, "RTS", "low", "high")
    # Bytes that only arrive must leave the driver off. With PARMRK set, they would make the kernel start to send.
    with Analyser(guest) as analyser:
        guest.uart.send(frame("02" + READ[2:]))
        guest.uart.await_turn()
    assert_equal(analyser.sequence("RTS"), "low")
    assert_equal(guest.uart.ask("01 03 FF FF 00 01"), "01 83 02")
    assert guest.port_state("/dev/ttyAMA0")["rs485"] & SER_RS485_ENABLED
    guest.service.stop()
    assert_equal(level(guest, "RTS"), 0)
    # Whoever turns RS485 mode off, the kernel clears the mode's other flags too.
    assert_equal(guest.port_state("/dev/ttyAMA0"), found | {"rs485": 0})


def assert_switches(guest, pin, off, on):
    with Analyser(guest) as analyser:
        assert_equal(guest.uart.ask(READ), PRESSURE)
        wait_until(lambda: analyser.sequence(pin).endswith(off), f"{pin} is {off} again")
    assert_equal(analyser.sequence(pin), f"{off} {on} {REPLY} {off}")
