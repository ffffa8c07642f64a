#!/usr/bin/env python3
"""A PI controller that holds the level of the tank in rig.yaml. It needs pymodbus 3."""

import argparse
import inspect
import struct
import time

from pymodbus.client import ModbusTcpClient

PROBE, PRESSURE = 1, 0x0002  # a float, in kPa
VALVE, OPENING = 2, 0x0000  # in hundredths of a percent
KPA_PER_METRE = 9.80665
GAIN = 200  # percent for each metre of error
RESET_SECONDS = 1
CYCLE_SECONDS = 0.05

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--level", type=float, default=1, help="the set point, in metres")
parser.add_argument("--port", type=int, default=5020, help="the rig's Modbus TCP port")
arguments = parser.parse_args()

client = ModbusTcpClient("127.0.0.1", port=arguments.port)
if not client.connect():
    raise SystemExit(f"nothing listens on port {arguments.port}; start the rig first")
# Newer versions of pymodbus have renamed this argument.
UNIT = "device_id" if "device_id" in inspect.signature(client.write_register).parameters else "slave"


def checked(reply):
    if reply.isError():
        raise SystemExit(f"the request failed: {reply}")
    return reply


def read_level():
    words = checked(client.read_holding_registers(PRESSURE, count=2, **{UNIT: PROBE})).registers
    return struct.unpack(">f", struct.pack(">HH", *words))[0] / KPA_PER_METRE


integral = 0
last = time.monotonic()
while True:
    level = read_level()
    now = time.monotonic()
    error = arguments.level - level
    wanted = GAIN * error + integral
    opening = min(max(wanted, 0), 100)
    if opening == wanted:  # While the valve is at a stop, the integral must not grow.
        integral += GAIN * error * (now - last) / RESET_SECONDS
    last = now
    checked(client.write_register(OPENING, round(100 * opening), **{UNIT: VALVE}))
    print(f"level {level:.3f} m, valve {opening:.1f} %", flush=True)
    time.sleep(CYCLE_SECONDS)
