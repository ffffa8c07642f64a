"""Runs the packaged pitot on emulated ARM machines, under a real kernel. See docs/development/emulated-pi.md."""

import argparse
import os
import shutil
import sys
import tempfile
import textwrap
import time
import traceback
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from checks import CHECKS, common, package
from emulator import artifacts
from emulator.guest import Guest

LOGS = artifacts.PROJECT / "test-bench/target/emulated-pi"


def name_of(check):
    return check.__name__.replace("_", "-")


def report(machine, verdict, what, started, details=""):
    line = f"{verdict:4}  {machine.name:8} {what:22} {time.monotonic() - started:4.0f} s\n"
    print(line + textwrap.indent(details, "      "), end="", flush=True)


def prepare(machine, checks, folder):
    """A guest that is switched off, with the packages that these checks need on its disk."""
    with ThreadPoolExecutor() as pool:
        released = pool.submit(artifacts.released_package) if package.upgrade in checks else None
        guest = Guest(machine, artifacts.machine_image(machine), folder)
    guest.put(artifacts.package(), common.PACKAGE)
    if released:
        guest.put(released.result(), common.RELEASED_PACKAGE)
    return guest


def run_checks(guest, checks):
    """Returns how many passed. It stops at the first failure, after which the guest's state is not known."""
    for passed, check in enumerate(checks):
        started = time.monotonic()
        try:
            if check is not package.upgrade:
                common.install(guest)
            check(guest)
        except Exception:
            report(guest.machine, "FAIL", name_of(check), started, traceback.format_exc() + guest.service.last_lines())
            return passed
        report(guest.machine, "ok", name_of(check), started)
    return len(checks)


def run_machine(machine, checks, work):
    started = time.monotonic()
    folder = work / machine.name
    folder.mkdir()
    guest = prepare(machine, checks, folder)
    report(machine, "", "(image)", started)
    try:
        started = time.monotonic()
        guest.boot()
        report(machine, "", "(boot)", started)
        return run_checks(guest, checks)
    finally:
        guest.cut_power()
        LOGS.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / "log", LOGS / f"{machine.name}.log")


def choose(parser, names):
    """The checks with these names, or of the machines with these names, by machine."""
    known = [name for machine, checks in CHECKS.items() for name in (machine.name, *map(name_of, checks))]
    for name in names:
        if name not in known:
            parser.error(f"there is no check or machine '{name}'; --list shows them")
    chosen = {
        machine: [check for check in checks if not names or machine.name in names or name_of(check) in names]
        for machine, checks in CHECKS.items()
    }
    return {machine: checks for machine, checks in chosen.items() if checks}


def main():
    parser = argparse.ArgumentParser(prog="test-bench/emulated-pi/run", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="a check or a machine to run; all by default")
    parser.add_argument("--list", action="store_true", help="list the checks, and run nothing")
    parser.add_argument("--prepare", action="store_true", help="make the machines' images, and run nothing")
    arguments = parser.parse_args()
    chosen = choose(parser, arguments.names)
    if arguments.list:
        for machine, checks in chosen.items():
            for check in checks:
                print(f"{machine.name:8} {name_of(check):22} {check.__doc__}")
        return 0

    os.umask(0o022)  # The files that are made here end up in the guests.
    if arguments.prepare:
        for machine in chosen:
            artifacts.machine_image(machine)
        return 0

    artifacts.package()
    if any(package.upgrade in checks for checks in chosen.values()):
        artifacts.require_released_commit()
    with tempfile.TemporaryDirectory(prefix="pitot-") as work, ThreadPoolExecutor() as pool:
        runs = [pool.submit(run_machine, machine, checks, Path(work)) for machine, checks in chosen.items()]
        passed = [run.result() for run in runs]
    failed = sum(count < len(checks) for count, checks in zip(passed, chosen.values()))
    skipped = sum(map(len, chosen.values())) - sum(passed) - failed
    if failed:
        print(f"The logs of every command, request and reply are in {LOGS}.")
    print(f"{sum(passed)} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))
    return 1 if failed else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except artifacts.Missing as missing:
        print(f"emulated-pi: {missing}", file=sys.stderr)
        sys.exit(2)
