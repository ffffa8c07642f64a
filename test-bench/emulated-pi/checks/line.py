"""The kernel's settings for a serial line, and what it does with a break."""

import subprocess

from checks.common import PATIENT_SECONDS, PRESSURE, READ, assert_contains, assert_equal, rig
from emulator import analyser
from emulator.channel import wait_until
from emulator.wire import frame


def mbpoll(guest):
    """mbpoll on the host reads the pressure."""
    guest.service.use(rig())
    assert_equal(guest.uart.ask(READ), PRESSURE)  # mbpoll waits 10 s at most, and a first reply is the slowest.
    with guest.uart.as_pty() as pty:
        command = f"mbpoll -m rtu -b 9600 -P none -o 10 -t 4:float -B -r 3 -1 {pty}"
        assert_contains(subprocess.run(command.split(), capture_output=True, text=True).stdout, "[3]: \t3.5\n")


def break_after_request(guest):
    """A request is answered although a break follows it, as on a bus with no bias: 15 times out of 15."""
    guest.service.use(rig())
    assert_answers_before_a_break(guest, 15)


def break_inside_request(guest):
    """A break inside a request voids it, and the log gives the likely cause. A byte of FF is no error."""
    guest.service.use(rig())
    assert_breaks_void_requests(guest)
    # The kernel doubles FF to tell it from the mark of an error. Exception 02 shows that the CRC was good.
    assert_equal(guest.uart.ask("01 03 FF FF 00 01"), "01 83 02")


def breaks_in_kernel_mode(guest):
    """In the kernel's RS485 mode too, a break after a request is passed over, and one inside is named in the log."""
    guest.service.use(rig("direction: kernel"))
    assert_answers_before_a_break(guest, 5)
    assert_breaks_void_requests(guest)
    assert_equal(guest.uart.ask(READ), PRESSURE)


def speed_and_parity(guest):
    """A master changes the speed, the parity and the stop bits, and the PL011's registers follow."""
    guest.service.use(rig())
    guest.service.forget()
    assert_equal(analyser.line_settings(guest), "9600-8E1")
    # Function 0x67 takes RS_mode_1 and RS_mode_2. Linux has no code for 28800 baud.
    for modes, line in ("02 04", "19200-8O1"), ("04 02", "28800-8N2"), ("20 00", "115200-8E1"):
        assert_equal(guest.uart.ask(f"01 67 {modes} 00"), f"01 67 {modes} 00")
        wait_until(lambda: analyser.line_settings(guest) == line, f"the PL011 is set to {line}")
        assert_equal(guest.uart.ask(READ), PRESSURE)


def assert_answers_before_a_break(guest, times):
    for _ in range(times):
        guest.send_with_breaks(frame(READ), b"")
        assert_equal(guest.uart.receive(), frame(PRESSURE))


def assert_breaks_void_requests(guest):
    other = frame("01 03 00 00 00 01")
    for _ in range(3):
        guest.send_with_breaks(other[:4], other[4:])
        guest.uart.stay_silent(PATIENT_SECONDS)
    assert_contains(guest.service.await_log("were bad"), "break", "A and B")
