"""A logic analyser for raspi3b: what the kernel writes to the SoC's GPIO and PL011 registers, in order.

The addresses and bits are those of the BCM2835 ARM Peripherals manual, chapters 6 and 13.
"""

import re
from dataclasses import dataclass

GPFSEL0 = 0x3F200000
GPSET0 = 0x3F20001C
GPCLR0 = 0x3F200028
GPLEV0 = 0x3F200034
UART_DR = 0x3F201000
UART_IBRD = 0x3F201024
UART_FBRD = 0x3F201028
UART_LCRH = 0x3F20102C
UART_CR = 0x3F201030
CR_RTS = 1 << 11

EVENT = "memory_region_ops_write"
WRITE = re.compile(r"addr (0x3f20[01]\w{3}) value (\w+) .*\n")


@dataclass(frozen=True)
class Sample:
    """The pins after one write. `byte` is what the UART was given to send, if that was the write."""

    levels: dict
    byte: int | None = None


class Analyser:
    """Records while it is entered. A GPIO that is not an output counts as pulled up."""

    def __init__(self, guest):
        self._guest = guest

    def __enter__(self):
        self._guest.monitor("stop")
        self._start = (self._guest.folder / "trace").stat().st_size
        self._first = _read_registers(self._guest)
        self._guest.monitor("trace-event-set-state", name=EVENT, enable=True)
        self._guest.monitor("cont")
        return self

    def __exit__(self, *error):
        self._guest.monitor("trace-event-set-state", name=EVENT, enable=False)

    def samples(self):
        with open(self._guest.folder / "trace") as trace:
            trace.seek(self._start)
            writes = [(int(address, 16), int(value, 16)) for address, value in WRITE.findall(trace.read())]
        registers = dict(self._first)
        samples = [Sample(_levels(registers))]
        for address, value in writes:
            if address == GPSET0:
                registers[GPLEV0] |= value
            elif address == GPCLR0:
                registers[GPLEV0] &= ~value
            else:
                registers[address] = value
            samples.append(Sample(_levels(registers), value & 0xFF if address == UART_DR else None))
        return samples

    def sequence(self, pin):
        """A pin's first level and its changes, among the bytes sent, as in 'low high 01 03 low'."""
        words, level = [], None
        for sample in self.samples():
            if sample.levels[pin] != level:
                level = sample.levels[pin]
                words.append("high" if level else "low")
            if sample.byte is not None:
                words.append(f"{sample.byte:02X}")
        return " ".join(words)

    def spi_transfers(self):
        """What went out on MOSI in each whole transfer to chip select 0, in mode 0."""
        select, mosi, clock = 8, 10, 11
        transfers, bits = [], None
        for before, now in self._steps():
            if before[select] and not now[select]:
                bits = ""
            elif bits is not None and now[select]:
                transfers.append(_hexadecimal(bits, 8))
                bits = None
            elif bits is not None and now[clock] and not before[clock]:
                bits += str(now[mosi])
        return transfers

    def i2c_transfers(self):
        """The bytes between each start and stop, the address byte first."""
        data, clock = 2, 3
        transfers, bits = [], None
        for before, now in self._steps():
            if now[clock] and before[data] and not now[data]:
                bits = ""
            elif bits is not None and now[clock] and now[data] and not before[data]:
                transfers.append(_hexadecimal(bits, 9))
                bits = None
            elif bits is not None and now[clock] and not before[clock]:
                bits += str(now[data])
        return transfers

    def _steps(self):
        levels = [sample.levels for sample in self.samples()]
        return zip(levels, levels[1:])


def level(guest, pin):
    """The present level, 0 or 1, of a GPIO or of 'RTS'."""
    return _levels(_read_registers(guest))[pin]


def drives_high(guest, pin):
    """Whether a GPIO was last set high. The kernel may have made it an input since, as it does with a freed pin."""
    return bool(guest.register(GPLEV0) >> pin & 1)


def drive_input(guest, pin, high):
    """QEMU's GPIO block has no input pins, but an input reads whatever was last written to the pin."""
    guest.qtest(f"writel {GPSET0 if high else GPCLR0:#x} {1 << pin:#x}")


def line_settings(guest):
    """What the PL011 is set to, as in '9600-8E1', with the speed to the nearest 100."""
    clock = int(guest.run("cat /sys/class/tty/ttyAMA0/uartclk"))
    divisor = guest.register(UART_IBRD) + guest.register(UART_FBRD) / 64
    control = guest.register(UART_LCRH)
    parity = "N" if not control & 0x02 else "E" if control & 0x04 else "O"
    return f"{round(clock / 16 / divisor, -2):.0f}-{5 + (control >> 5 & 3)}{parity}{2 if control & 0x08 else 1}"


def _read_registers(guest):
    return {address: guest.register(address) for address in (GPFSEL0, GPFSEL0 + 4, GPFSEL0 + 8, GPLEV0, UART_CR)}


def _levels(registers):
    # The RTS pin is the complement of its bit.
    levels = {"RTS": 0 if registers[UART_CR] & CR_RTS else 1}
    for pin in range(28):
        is_output = registers[GPFSEL0 + pin // 10 * 4] >> pin % 10 * 3 & 7 == 1
        levels[pin] = registers[GPLEV0] >> pin & 1 if is_output else 1
    return levels


def _hexadecimal(bits, clocks_per_byte):
    starts = range(0, len(bits) - 7, clocks_per_byte)
    return " ".join(f"{int(bits[start:start + 8], 2):02X}" for start in starts)
