"""A libmodbus slave at address 7 on a serial port, with a block of each table that starts at an odd place."""
import ctypes
import sys

modbus = ctypes.CDLL("libmodbus.so.5")


class Mapping(ctypes.Structure):
    _fields_ = [
        ("sizes_and_starts", ctypes.c_int * 8),
        ("coils", ctypes.POINTER(ctypes.c_uint8)),
        ("discrete", ctypes.POINTER(ctypes.c_uint8)),
        ("input", ctypes.POINTER(ctypes.c_uint16)),
        ("holding", ctypes.POINTER(ctypes.c_uint16)),
    ]


modbus.modbus_new_rtu.restype = ctypes.c_void_p
modbus.modbus_mapping_new_start_address.restype = ctypes.POINTER(Mapping)
context = ctypes.c_void_p(modbus.modbus_new_rtu(sys.argv[1].encode(), 9600, ord("N"), 8, 1))
modbus.modbus_set_slave(context, 7)
# After a function that it does not know, libmodbus waits this long for the rest of the frame.
modbus.modbus_set_byte_timeout(context, 0, 100_000)
assert modbus.modbus_connect(context) == 0

mapping = modbus.modbus_mapping_new_start_address(3, 20, 141, 1, 11, 130, 33, 4)
for index in range(20):
    mapping.contents.coils[index] = index % 3 == 0
mapping.contents.discrete[0] = 1
for index in range(130):
    mapping.contents.holding[index] = 65535 - 500 * index
for index in range(4):
    mapping.contents.input[index] = 100 + index

print("ready", flush=True)
request = ctypes.create_string_buffer(260)
while True:
    length = modbus.modbus_receive(context, request)
    if length > 0:
        modbus.modbus_reply(context, request, length, mapping)
