"""What `pitot doctor` says of the header's UART, beside what really comes out of it."""

from checks.common import assert_contains, pitot_command, rig
from emulator.channel import wait_until


def doctor_console(guest):
    """`doctor` finds nothing on a free port, then a login prompt, and then the serial console, when each is there."""
    guest.service.use(rig())
    guest.service.stop()
    assert_contains(doctor(guest, 0), "this is a Raspberry Pi 3 Model B", "a full UART", "the serial console is off")

    guest.run("systemctl start serial-getty@ttyAMA0")
    await_prompt(guest)
    assert_contains(doctor(guest, 1), "problem  a login prompt runs on /dev/ttyAMA0")

    reboot(guest, "console=ttyAMA0,115200")
    await_prompt(guest)
    assert_contains(doctor(guest, 1), "problem  the serial console is still on /dev/ttyAMA0")


def doctor(guest, expected_status):
    status, text = guest.attempt(pitot_command("doctor /etc/pitot/rig.yaml"))
    assert status == expected_status, f"doctor ended with status {status}:\n{text}"
    return text


def await_prompt(guest):
    heard = bytearray()
    wait_until(lambda: heard.extend(guest.uart.drain()) or b"login:" in heard, "a login prompt comes down the line")


def reboot(guest, kernel_parameters):
    guest.run("sync")
    guest.cut_power()
    guest.boot(kernel_parameters)
