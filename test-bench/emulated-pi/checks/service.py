"""The service under systemd: its sandbox, and what it survives."""

from checks.common import PRESSURE, READ, assert_contains, assert_equal, rig


def sandbox(guest):
    """The service runs as its own user on Java 21, with no capabilities, a system call filter and a read-only /usr."""
    guest.service.use(rig())
    process = f"/proc/{guest.service.show('MainPID')}"
    assert_equal(guest.run(f"stat -c %U {process}"), "pitot")
    assert_contains(guest.run(f"readlink {process}/exe"), "java-21-openjdk-arm64")
    assert_contains(guest.run(f"cat {process}/status"), "CapBnd:\t0000000000000000", "NoNewPrivs:\t1", "Seccomp:\t2")
    assert not guest.succeeds(f"touch {process}/root/usr/written")
    assert_contains(guest.run(f"grep /var/cache/pitot {process}/maps"), ".jsa")


def kill_9(guest):
    """The service comes back after kill -9, and answers."""
    guest.service.use(rig())
    restarts = int(guest.service.show("NRestarts"))
    guest.run(f"kill -9 {guest.service.show('MainPID')}")
    guest.service.await_log("Main process exited")
    guest.service.await_ready()
    assert_equal(guest.uart.ask(READ), PRESSURE)
    assert_equal(guest.service.show("NRestarts"), str(restarts + 1))


def power_cut(guest):
    """The power is cut as a new address is acknowledged. The service starts at boot, and answers at that address."""
    guest.service.use(rig())
    guest.run("systemctl enable pitot; sync")
    assert guest.uart.ask("01 66 09").startswith("01 66")
    guest.cut_power()
    guest.boot()
    guest.service.await_ready()
    guest.run("systemctl disable pitot")
    assert_equal(guest.uart.ask("09" + READ[2:]), "09" + PRESSURE[2:])
