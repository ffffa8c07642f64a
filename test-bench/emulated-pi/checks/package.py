"""The package, under dpkg and a running systemd."""

from checks.common import PACKAGE, PRESSURE, READ, RELEASED_PACKAGE, assert_contains, assert_equal, pitot_command, rig
from emulator import artifacts


def upgrade(guest):
    """An upgrade from the released package restarts the service, and keeps its rig file and a stored address."""
    guest.run(f"dpkg --install {RELEASED_PACKAGE}")
    guest.service.start(rig())
    assert guest.uart.ask("01 66 09").startswith("01 66")
    guest.service.forget()

    guest.run(f"dpkg --install {PACKAGE}")
    guest.service.await_ready()
    assert_equal(guest.uart.ask("09" + READ[2:]), "09" + PRESSURE[2:])
    assert_equal(guest.run("cat /etc/pitot/rig.yaml"), rig().strip())
    assert_contains(guest.run(pitot_command("--version")), f"pitot {artifacts.version()}")
    assert_contains(guest.run(f"readlink /proc/{guest.service.show('MainPID')}/exe"), "java-17-openjdk-arm64")


def purge(guest):
    """A purge stops and disables the service, and leaves only the stored settings and their user."""
    guest.service.use(rig())
    assert guest.uart.ask("01 66 09").startswith("01 66")
    guest.service.forget()
    process = guest.service.show("MainPID")
    guest.run("systemctl enable pitot; dpkg --purge pitot")

    assert not guest.succeeds(f"kill -0 {process}")
    assert_equal(guest.service.show("LoadState"), "not-found")
    assert_equal(guest.run("find /etc /usr /var -path /usr/lib/jvm -prune -o -name 'pitot*' -print"), "/var/lib/pitot")
    assert_equal(guest.run("stat -c %U /var/lib/pitot/sge25*").split()[0], "pitot")
