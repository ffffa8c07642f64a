/*
 * A master that times replies. It is in C so that no compiler or collector runs on the measuring side.
 *
 *     master [PTY]
 *
 * It opens the pty, or makes one, and prints the path. Then it obeys lines of "COUNT GAP_MICROS REQUEST_HEX". A reply
 * ends with that gap of silence. When all are in, it prints a line for each: the nanoseconds from just before the
 * request was written until the first byte could be read, and the reply in hex. A reply that never came is empty.
 */
#define _GNU_SOURCE
#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

enum { MAX_FRAME = 256, PATIENCE_MICROS = 2000000 };

struct frame {
    unsigned char bytes[MAX_FRAME];
    size_t length;
};

struct exchange {
    long long nanos;
    struct frame reply;
};

static long long now_nanos(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000000000LL + now.tv_nsec;
}

static int readable(int port, long micros) {
    struct pollfd file = {port, POLLIN, 0};
    struct timespec timeout = {micros / 1000000, micros % 1000000 * 1000};
    return ppoll(&file, 1, &timeout, NULL) > 0;
}

/* The slave's end of a new pty is held open too, so that the pty does not hang up while no slave has it. */
static int open_port(const char *given) {
    int port = open(given ? given : "/dev/ptmx", O_RDWR | O_NOCTTY);
    if (port < 0 || (!given && (unlockpt(port) < 0 || open(ptsname(port), O_RDWR | O_NOCTTY) < 0))) {
        err(1, "cannot open the pty");
    }
    struct termios settings;
    tcgetattr(port, &settings);
    cfmakeraw(&settings);
    tcsetattr(port, TCSANOW, &settings);
    puts(given ? given : ptsname(port));
    return port;
}

static void ask(int port, const struct frame *request, long gap_micros, struct exchange *result) {
    struct frame *reply = &result->reply;
    reply->length = 0;
    long long start = now_nanos();
    if (write(port, request->bytes, request->length) < 0) {
        err(1, "cannot write");
    }
    int more = readable(port, PATIENCE_MICROS);
    result->nanos = now_nanos() - start;
    for (; more; more = readable(port, gap_micros)) {
        ssize_t count = read(port, reply->bytes + reply->length, MAX_FRAME - reply->length);
        if (count <= 0) {
            errx(1, "the slave has gone, or does not stop sending");
        }
        reply->length += count;
    }
}

static void print(const struct exchange *result) {
    printf("%lld ", result->nanos);
    for (size_t at = 0; at < result->reply.length; at++) {
        printf("%02X", result->reply.bytes[at]);
    }
    putchar('\n');
}

int main(int argc, char **argv) {
    int port = open_port(argc > 1 ? argv[1] : NULL);
    int count;
    long gap_micros;
    char hex[2 * MAX_FRAME + 1];
    while (fflush(stdout) == 0 && scanf("%d %ld %512s", &count, &gap_micros, hex) == 3) {
        struct frame request = {.length = 0};
        while (sscanf(hex + 2 * request.length, "%2hhx", request.bytes + request.length) == 1) {
            request.length++;
        }
        struct exchange *results = calloc(count, sizeof *results);
        if (!results) {
            err(1, "cannot hold %d replies", count);
        }
        int done = 0;
        do {
            ask(port, &request, gap_micros, &results[done]);
        } while (results[done++].reply.length > 0 && done < count);
        for (int index = 0; index < count; index++) {
            print(&results[index]);
        }
        free(results);
    }
}
