/* A libmodbus TCP server on loopback: one poll loop over all its clients, with 3.5 in holding registers 2 and 3. */
#include <arpa/inet.h>
#include <err.h>
#include <modbus/modbus.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

/* libmodbus waits with select(), which takes no descriptor above this. */
enum { MAX_SOCKETS = 1016 };

int main(void) {
    modbus_t *server = modbus_new_tcp("127.0.0.1", 0);
    modbus_mapping_t *map = modbus_mapping_new(0, 0, 4, 0);
    static struct pollfd sockets[MAX_SOCKETS] = {{.events = POLLIN}};
    struct sockaddr_in address;
    if (!server || !map || (sockets[0].fd = modbus_tcp_listen(server, MAX_SOCKETS)) < 0
        || getsockname(sockets[0].fd, (struct sockaddr *)&address, &(socklen_t){sizeof address}) < 0) {
        err(1, "cannot listen");
    }
    map->tab_registers[2] = 0x4060;
    printf("ready on 127.0.0.1:%d\n", ntohs(address.sin_port));
    fflush(stdout);
    for (int count = 1; poll(sockets, count, -1) > 0;) {
        for (int index = count - 1; index > 0; index--) {
            if (!sockets[index].revents) {
                continue;
            }
            uint8_t request[MODBUS_TCP_MAX_ADU_LENGTH];
            modbus_set_socket(server, sockets[index].fd);
            int length = modbus_receive(server, request);
            if (length < 0 || modbus_reply(server, request, length, map) < 0) {
                close(sockets[index].fd);
                sockets[index] = sockets[--count];
            }
        }
        if (sockets[0].revents && count < MAX_SOCKETS) {
            int client = accept(sockets[0].fd, NULL, NULL);
            setsockopt(client, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
            sockets[count++] = (struct pollfd){.fd = client, .events = POLLIN};
        }
    }
}
