"""SPI, I2C and GPIO through the kernel's drivers, on a 64-bit and on a 32-bit JRE."""

from checks.common import PATIENT, PRESSURE, PROBE, READ, assert_contains, assert_equal
from checks.direction import assert_switches
from emulator.analyser import Analyser, drive_input
from emulator.channel import wait_until
from emulator.wire import frame

MISO = 9
DROP_IN = "/run/systemd/system/pitot.service.d"

RIG = f"""
chips:
  adc: {{type: mcp3008, reference: 4.096V}}
  dac: {{type: mcp4725, reference: 4.096V}}
buses:
  - name: header
    port: /dev/ttyAMA0
    direction: gpio18
    {PATIENT}
    instruments:
      - {PROBE}
      - model: sge25
        address: 2
        inputs: {{pressure: {{chip: adc, channel: 5, from: 0..4.096V, to: 3.5..10kPa}}}}
      - model: apc2000
        address: 3
        options: {{range: 0..100kPa}}
        inputs: {{pressure: 50kPa}}
        outputs: {{loop: {{chip: dac, from: 4..20mA, to: 0.5..2.5V}}}}
  - name: pty
    {PATIENT}
    instruments: [{PROBE}]
"""


def header_arm64(guest):
    """An ADC on SPI, a DAC on I2C, a direction pin, the PL011 and a virtual port work on the 64-bit JRE."""
    use_everything(guest, "openjdk-arm64")


def header_armhf(guest):
    """The same work on the 32-bit JRE, whose calls and structs differ."""
    guest.run(f"mkdir -p {DROP_IN}")
    # With no usable cache folder, no class-data archive is made, which saves two starts.
    guest.write(f"{DROP_IN}/armhf.conf", "[Service]\nEnvironment=JAVA_HOME=/opt/armhf CACHE_DIRECTORY=/dev/null\n")
    guest.run("systemctl daemon-reload")
    try:
        use_everything(guest, "openjdk-armhf")
    finally:
        guest.run(f"rm -r {DROP_IN}; systemctl daemon-reload")


def use_everything(guest, jre):
    guest.service.stop()
    # An earlier program has left SPI in mode 3, least significant bit first.
    guest.run("spi-mode /dev/spidev0.0 11")
    drive_input(guest, MISO, high=False)
    guest.service.start(RIG)
    assert_contains(guest.run(f"readlink /proc/{guest.service.show('MainPID')}/exe"), jre)
    assert_equal(guest.run("spi-mode /dev/spidev0.0"), "0")

    # With MISO low, the ADC reads 0 V.
    wait_until(lambda: guest.uart.ask("02" + READ[2:]) == "02" + PRESSURE[2:], "the ADC's reading arrives")
    with Analyser(guest) as analyser:
        # A start bit, and then single-ended input 5.
        wait_until(lambda: "01 D0 00" in analyser.spi_transfers(), "the ADC is asked for channel 5")
        # Address 0x60, and then 12 mA as 1500 steps of 1 mV.
        wait_until(lambda: "C0 05 DC" in analyser.i2c_transfers(), "the DAC is set to 1.5 V")
    # With MISO high, the ADC's null bit is missing.
    drive_input(guest, MISO, high=True)
    guest.service.await_log("does not answer")
    assert_switches(guest, 18, "low", "high")

    request = "".join(f"\\{byte:03o}" for byte in frame(READ))
    reply = guest.run(f"exec 3<>/var/lib/pitot/ttyPITOT-pty; printf '{request}' >&3; head -c 9 <&3 | od -An -tx1")
    assert_equal(bytes.fromhex(reply), frame(PRESSURE))
    guest.service.stop()
