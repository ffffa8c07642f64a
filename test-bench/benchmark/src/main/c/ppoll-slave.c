/* The least that keeps the standard: read until ppoll has seen t3.5 of silence, then send a fixed reply. */
#define _GNU_SOURCE
#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <unistd.h>

int main(int argc, char **argv) {
    static const unsigned char reply[] = {0x01, 0x03, 0x04, 0x40, 0x60, 0x00, 0x00, 0xEF, 0xED};
    static const struct timespec t35 = {0, 1750000};
    struct pollfd port = {argc > 1 ? open(argv[1], O_RDWR | O_NOCTTY) : -1, POLLIN, 0};
    if (port.fd < 0) {
        err(1, "cannot open the port");
    }
    /* pitot turns off the kernel's 50 us of timer slack, so this does too. */
    prctl(PR_SET_TIMERSLACK, 1);
    puts("ready");
    fflush(stdout);
    unsigned char request[256];
    while (read(port.fd, request, sizeof request) > 0) {
        if (ppoll(&port, 1, &t35, NULL) == 0 && write(port.fd, reply, sizeof reply) < 0) {
            err(1, "cannot write");
        }
    }
}
