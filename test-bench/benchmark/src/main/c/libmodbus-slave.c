/* A libmodbus slave at address 1, with the float 3.5 in holding registers 2 and 3. */
#include <err.h>
#include <modbus/modbus.h>
#include <stdio.h>

int main(int argc, char **argv) {
    modbus_t *line = argc > 1 ? modbus_new_rtu(argv[1], 115200, 'N', 8, 2) : NULL;
    modbus_mapping_t *map = modbus_mapping_new(0, 0, 4, 0);
    if (!line || !map || modbus_set_slave(line, 1) < 0 || modbus_connect(line) < 0) {
        err(1, "cannot open the port");
    }
    map->tab_registers[2] = 0x4060;
    puts("ready");
    fflush(stdout);
    uint8_t request[MODBUS_RTU_MAX_ADU_LENGTH];
    for (int length; (length = modbus_receive(line, request)) >= 0;) {
        modbus_reply(line, request, length, map);
    }
}
