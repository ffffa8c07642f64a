/*
 * Makes a pty pass for a Pi's UART with a jumper to a GPIO pin, so that pitot's own code reads and matches edge events.
 *
 *     gcc -shared -fPIC -o edge-shim.so edge-shim.c
 *     env LD_PRELOAD=$PWD/edge-shim.so SHIM_DEV=FOLDER pitot run sge25 --port FOLDER/ttyAMA0 --line 38400-8N2 ...
 *
 * FOLDER holds a link "pty" and an empty file "gpiochip0", and stands in for /dev when that is listed. The bytes of each
 * read get the falling edges that they would have at 38400-8N2, if their last stop bit had just ended. So the master
 * must leave the time that a wire would take: for the last reply, t3.5 and its own request.
 */
#define _GNU_SOURCE
#include <err.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/gpio.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

enum { BAUD = 38400, BITS = 11, MAX_BYTES = 256, MAX_EDGES_IN_BYTE = 5 };

static int uart = -1;
static int events = -1;

static int open_file(const char *path, int flags, va_list rest) {
    int mode = (flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE ? va_arg(rest, int) : 0;
    const char *dev = getenv("SHIM_DEV");
    char other[PATH_MAX];
    if (dev && strncmp(path, dev, strlen(dev)) == 0 && strcmp(path + strlen(dev), "/ttyAMA0") == 0) {
        snprintf(other, sizeof other, "%s/pty", dev);
        return uart = syscall(SYS_openat, AT_FDCWD, other, flags, mode);
    }
    if (dev && (strcmp(path, "/dev") == 0 || strcmp(path, "/dev/gpiochip0") == 0)) {
        snprintf(other, sizeof other, "%s%s", dev, path + strlen("/dev"));
        path = other;
    }
    return syscall(SYS_openat, AT_FDCWD, path, flags, mode);
}

int open(const char *path, int flags, ...) {
    va_list rest;
    va_start(rest, flags);
    int file = open_file(path, flags, rest);
    va_end(rest);
    return file;
}

int open64(const char *path, int flags, ...) __attribute__((alias("open")));

int ioctl(int file, unsigned long request, ...) {
    va_list rest;
    va_start(rest, request);
    void *argument = va_arg(rest, void *);
    va_end(rest);
    /* Like the kernel, this looks only at the low 32 bits. */
    if ((unsigned) request == GPIO_GET_CHIPINFO_IOCTL) {
        strcpy(((struct gpiochip_info *) argument)->label, "pinctrl-shim");
        return 0;
    }
    if ((unsigned) request == GPIO_V2_GET_LINE_IOCTL) {
        int ends[2];
        if (pipe2(ends, O_CLOEXEC | O_NONBLOCK) < 0) {
            return -1;
        }
        ((struct gpio_v2_line_request *) argument)->fd = ends[0];
        events = ends[1];
        return 0;
    }
    return syscall(SYS_ioctl, file, request, argument);
}

static void raise_edges(const unsigned char *bytes, int count) {
    static struct gpio_v2_line_event edges[MAX_BYTES * MAX_EDGES_IN_BYTE];
    static unsigned number;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    int found = 0;
    int bits = 0;
    for (int at = 0; at < count && bits < MAX_BYTES * BITS; at++, bits += BITS) {
        /* The idle line, the start bit, and then the data. */
        int levels = bytes[at] << 2 | 1;
        for (int bit = 0; bit <= 8; bit++) {
            if ((levels >> bit & 3) == 1) {
                number++;
                edges[found++] = (struct gpio_v2_line_event) {
                    .timestamp_ns = (bits + bit) * 1000000000LL / BAUD,
                    .id = GPIO_V2_LINE_EVENT_FALLING_EDGE,
                    .seqno = number,
                    .line_seqno = number,
                };
            }
        }
        /* With PARMRK, the kernel has doubled it. */
        at += bytes[at] == 0xFF;
    }
    for (int edge = 0; edge < found; edge++) {
        edges[edge].timestamp_ns += now.tv_sec * 1000000000LL + now.tv_nsec - bits * 1000000000LL / BAUD;
    }
    if (write(events, edges, found * sizeof *edges) < 0) {
        err(1, "edge-shim: cannot queue the edges");
    }
}

ssize_t read(int file, void *buffer, size_t size) {
    ssize_t count = syscall(SYS_read, file, buffer, size);
    if (file == uart && events >= 0 && count > 0) {
        raise_edges(buffer, count);
    }
    return count;
}
