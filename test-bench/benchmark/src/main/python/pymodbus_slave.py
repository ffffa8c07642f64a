"""A pymodbus 3.0 slave at address 1, with the float 3.5 in holding registers 2 and 3."""

import asyncio
import sys

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server.async_io import ModbusSerialServer
from pymodbus.transaction import ModbusRtuFramer


async def serve(port: str) -> None:
    registers = ModbusSlaveContext(hr=ModbusSequentialDataBlock(0, [0, 0, 0x4060, 0]), zero_mode=True)
    context = ModbusServerContext({1: registers}, single=False)
    server = ModbusSerialServer(context, ModbusRtuFramer, port=port, baudrate=115200, stopbits=2)
    await server.start()
    print("ready", flush=True)
    await server.serve_forever()


asyncio.run(serve(sys.argv[1]))
