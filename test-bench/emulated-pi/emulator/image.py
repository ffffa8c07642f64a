"""Builds a machine's kernel, initramfs, device tree and root disk from Debian's packages."""

import lzma
import shutil
from pathlib import Path

from emulator import debian
from emulator.debian import output

GUEST = Path(__file__).parent.parent / "guest"

PACKAGES = """base-files base-passwd bash busybox-static coreutils dash default-jre-headless diffutils dpkg findutils
    grep libc-bin linux-image-arm64 login mount passwd perl-base sed systemd tar tiny-initramfs udev
    util-linux""".split()

# These cost boot time, or would put a login prompt on the agent's console.
MASKED_UNITS = """dev-hugepages.mount dev-mqueue.mount getty-static.service getty@tty1.service kmod-static-nodes.service
    ldconfig.service modprobe@.service serial-getty@ttyS0.service serial-getty@ttyS1.service
    sys-fs-fuse-connections.mount sys-kernel-config.mount sys-kernel-debug.mount sys-kernel-tracing.mount
    systemd-binfmt.service systemd-firstboot.service systemd-hwdb-update.service systemd-journal-catalog-update.service
    systemd-logind.service systemd-modules-load.service systemd-random-seed.service systemd-sysctl.service
    run-lock.mount systemd-journal-flush.service systemd-tmpfiles-setup-dev.service
    systemd-tmpfiles-setup-dev-early.service systemd-udev-load-credentials.service systemd-update-done.service
    systemd-user-sessions.service timers.target""".split()


def build(machine, folder):
    """Makes the files kernel, initramfs, dtb and disk."""
    work = folder / "work"
    root = work / "root"
    debs = debian.download(machine.release, "arm64", PACKAGES, work / "arm64")
    debian.unpack(debs, root)
    debian.register(debs, root)
    _take_kernel(machine, root, folder, work / "initramfs")
    _take_device_tree(machine, root, folder / "dtb")
    _configure(root)
    if machine.armhf_release:
        _add_armhf_jre(machine.armhf_release, root, work)
    # An SD card's size must be a power of two. fakeroot makes the files root's, whoever builds the image.
    output("fakeroot", "mke2fs", "-q", "-t", "ext4", "-E", "lazy_itable_init=0", "-d", root, folder / "disk", "1G")
    shutil.rmtree(work)


def _take_kernel(machine, root, folder, initramfs):
    """Moves the kernel out of the root. The few modules that the machine needs all go into the initramfs."""
    (kernel,) = root.glob("boot/vmlinuz-*")
    version = kernel.name.removeprefix("vmlinuz-")
    kernel.rename(folder / "kernel")

    for name in "bin", "dev", "modules", "root":
        (initramfs / name).mkdir(parents=True)
    shutil.copy(root / "bin/busybox", initramfs / "bin")
    shutil.copy(GUEST / "init", initramfs)
    output("depmod", "--basedir", root, version)
    steps = output("modprobe", "-C", "/dev/null", "-d", root, "-S", version, "--show-depends", "-a", *machine.modules)
    modules = dict.fromkeys(Path(step.split()[1]) for step in steps.splitlines() if step.startswith("insmod"))
    for order, module in enumerate(modules):
        code = lzma.decompress(module.read_bytes()) if module.suffix == ".xz" else module.read_bytes()
        (initramfs / "modules" / f"{order:02}-{module.name.removesuffix('.xz')}").write_bytes(code)
    names = "\n".join(str(file.relative_to(initramfs)) for file in sorted(initramfs.rglob("*")))
    output("cpio", "-o", "-H", "newc", "-R", "0:0", "-O", folder / "initramfs", input=names, cwd=initramfs)

    shutil.rmtree(root / "usr/lib/modules")


def _take_device_tree(machine, root, dtb):
    (kernels_trees,) = root.glob("usr/lib/linux-image-*")
    if machine.device_tree:
        source = output("dtc", "-q", "-I", "dtb", "-O", "dts", kernels_trees / "broadcom" / machine.device_tree)
        source += (GUEST / f"{machine.name}.dts").read_text()
    else:
        options = f"-M {machine.name},dumpdtb={dtb.name} {machine.processor} -nodefaults -nographic"
        output("qemu-system-aarch64", *options.split(), cwd=dtb.parent)
        # pitot takes the GPIO chip whose label has "pinctrl" in it, and the PL061's label comes from its node's name.
        source = output("dtc", "-q", "-I", "dtb", "-O", "dts", dtb).replace("pl061@", "pinctrl@")
    output("dtc", "-q", "-o", dtb, input=source)
    shutil.rmtree(kernels_trees)


def _configure(root):
    """Does the little that is needed of what the packages' scripts would do."""
    output("cp", "-rT", GUEST / "root", root)
    shutil.copy(root / "usr/share/base-passwd/passwd.master", root / "etc/passwd")
    groups = (root / "usr/share/base-passwd/group.master").read_text()
    (root / "etc/group").write_text(groups + "gpio:*:993:\ni2c:*:994:\nspi:*:995:\n")
    (root / "etc/hostname").write_text("localhost\n")
    (root / "etc/hosts").write_text("127.0.0.1 localhost\n")
    (root / "etc/machine-id").touch()
    (root / "usr/bin/java").symlink_to("/usr/lib/jvm/default-java/bin/java")
    units = root / "etc/systemd/system"
    for unit in MASKED_UNITS:
        (units / unit).symlink_to("/dev/null")
    (units / "multi-user.target.wants").mkdir()
    (units / "multi-user.target.wants/agent.service").symlink_to("../agent.service")
    for generator in (root / "usr/lib/systemd/system-generators").iterdir():
        if generator.name != "systemd-getty-generator":
            generator.unlink()


def _add_armhf_jre(release, root, work):
    """Adds a 32-bit JRE and its libraries, with /opt/armhf as its JAVA_HOME."""
    armhf = work / "armhf-root"
    debian.unpack(debian.download(release, "armhf", ["default-jre-headless"], work / "armhf"), armhf)
    jre = (armhf / "usr/lib/jvm/default-java").resolve()
    libraries = armhf / "usr/lib/arm-linux-gnueabihf"
    for part in jre, libraries, armhf / "usr/lib/ld-linux-armhf.so.3", *armhf.glob("etc/java-*"):
        part.rename(root / part.relative_to(armhf))
    (root / "opt").mkdir(exist_ok=True)
    (root / "opt/armhf").symlink_to("/" / jre.relative_to(armhf))
