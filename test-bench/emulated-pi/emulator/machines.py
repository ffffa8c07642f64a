"""The two emulated machines. Between them they cover both releases of Raspberry Pi OS, and so Java 17 and 21."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Machine:
    name: str  # QEMU's name for it
    release: str
    modules: tuple
    disk: str
    console: str
    devices: tuple  # QEMU's options for its disk and ports
    processor: str = ""  # and for its CPU and memory
    device_tree: str | None = None  # one of the kernel's, or None for the one that QEMU makes
    armhf_release: str | None = None  # where its second, 32-bit JRE comes from


RASPI3B = Machine(
    name="raspi3b",
    release="trixie",
    modules=("ext4", "bcm2835", "i2c-dev", "i2c-gpio", "spi-gpio"),
    disk="/dev/mmcblk0",
    console="ttyS1",
    devices=("-drive if=sd,format=raw,cache=unsafe,file=disk", "-serial chardev:uart", "-serial chardev:console"),
    device_tree="bcm2837-rpi-3-b.dtb",
    armhf_release="bookworm",
)

VIRT = Machine(
    name="virt",
    release="bookworm",
    modules=("ext4", "virtio_pci", "virtio_blk", "xhci-pci", "ftdi_sio"),
    disk="/dev/vda",
    console="ttyS0",
    processor="-cpu cortex-a53 -m 1G",
    devices=(
        "-drive if=virtio,format=raw,cache=unsafe,file=disk",
        "-serial chardev:uart",
        "-device pci-serial,chardev=console",
        "-device qemu-xhci",
    ),
)
