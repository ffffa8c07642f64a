"""A pymodbus server with scattered holding registers and an identification. It prints its TCP port."""
import asyncio
import logging

from pymodbus.datastore import ModbusServerContext, ModbusSlaveContext, ModbusSparseDataBlock
from pymodbus.device import ModbusDeviceIdentification
from pymodbus.server.async_io import ModbusTcpServer

logging.disable(logging.CRITICAL)


async def serve():
    slave = ModbusSlaveContext(
        hr=ModbusSparseDataBlock({0: 11, 1: 12, 57: 65535, 123: 7}),
        ir=ModbusSparseDataBlock({5: 500}),
        co=ModbusSparseDataBlock({9: True, 10: False}),
        di=ModbusSparseDataBlock({149: True}),
        zero_mode=True,
    )
    identity = ModbusDeviceIdentification(info={0: "Acme, Inc", 1: "M-1", 2: "2.5"})
    server = ModbusTcpServer(ModbusServerContext({7: slave}, single=False), identity=identity, address=("127.0.0.1", 0))
    task = asyncio.create_task(server.serve_forever())
    await server.serving
    print("port", server.server.sockets[0].getsockname()[1], flush=True)
    await task


asyncio.run(serve())
