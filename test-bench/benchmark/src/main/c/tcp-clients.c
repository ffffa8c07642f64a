/* tcp-clients PORT CLIENTS MILLISECONDS [BATCH]: Modbus TCP clients on loopback. Each sends BATCH reads, and as many
 * again when it has their replies. Prints the replies a second, and the fewest and most that one client got. */
#include <arpa/inet.h>
#include <err.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <time.h>
#include <unistd.h>

enum { MAX_CLIENTS = 1000, MAX_BATCH = 100 };

static const unsigned char READ[] = {0, 1, 0, 0, 0, 6, 1, 3, 0, 2, 0, 2};
static const unsigned char REPLY[] = {0, 1, 0, 0, 0, 7, 1, 3, 4, 0x40, 0x60, 0, 0};

static struct client {
    int socket;
    size_t bytes;
} clients[MAX_CLIENTS];

static unsigned char requests[MAX_BATCH * sizeof READ];
static int batch = 1;

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec + now.tv_nsec / 1e9;
}

static void ask(struct client *client) {
    if (write(client->socket, requests, batch * sizeof READ) < 0) {
        err(1, "cannot send");
    }
}

/* A connection is made before the server has accepted it. One reply shows that it has. */
static void await_acceptance(struct client *client) {
    unsigned char reply[sizeof REPLY];
    if (write(client->socket, READ, sizeof READ) < 0
        || recv(client->socket, reply, sizeof reply, MSG_WAITALL) != sizeof reply) {
        errx(1, "the server has not taken a connection");
    }
}

static void take_replies(struct client *client) {
    unsigned char bytes[MAX_BATCH * sizeof REPLY];
    ssize_t count = read(client->socket, bytes, sizeof bytes);
    if (count <= 0) {
        errx(1, "the server has closed a connection");
    }
    for (ssize_t index = 0; index < count; index++) {
        if (bytes[index] != REPLY[client->bytes++ % sizeof REPLY]) {
            errx(1, "a reply is wrong");
        }
    }
    if (client->bytes % (batch * sizeof REPLY) == 0) {
        ask(client);
    }
}

int main(int argc, char **argv) {
    int count = argc > 3 ? atoi(argv[2]) : 0;
    batch = argc > 4 ? atoi(argv[4]) : 1;
    if (count < 1 || count > MAX_CLIENTS || batch < 1 || batch > MAX_BATCH) {
        errx(2, "usage: tcp-clients PORT CLIENTS MILLISECONDS [BATCH]");
    }
    for (int index = 0; index < batch; index++) {
        memcpy(requests + index * sizeof READ, READ, sizeof READ);
    }
    struct sockaddr_in server = {.sin_family = AF_INET, .sin_port = htons(atoi(argv[1]))};
    server.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    int all = epoll_create1(0);
    for (struct client *client = clients; client < clients + count; client++) {
        client->socket = socket(AF_INET, SOCK_STREAM, 0);
        setsockopt(client->socket, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
        if (connect(client->socket, (struct sockaddr *)&server, sizeof server) < 0) {
            err(1, "cannot connect");
        }
        await_acceptance(client);
        epoll_ctl(all, EPOLL_CTL_ADD, client->socket, &(struct epoll_event){.events = EPOLLIN, .data.ptr = client});
    }
    double start = seconds(), end = start + atoi(argv[3]) / 1e3;
    for (int index = 0; index < count; index++) {
        ask(&clients[index]);
    }
    while (seconds() < end) {
        static struct epoll_event events[MAX_CLIENTS];
        for (int index = 0, ready = epoll_wait(all, events, count, 100); index < ready; index++) {
            take_replies(events[index].data.ptr);
        }
    }
    size_t total = 0, fewest = -1, most = 0;
    for (int index = 0; index < count; index++) {
        size_t replies = clients[index].bytes / sizeof REPLY;
        total += replies;
        fewest = replies < fewest ? replies : fewest;
        most = replies > most ? replies : most;
    }
    printf("%.0f %zu %zu\n", total / (seconds() - start), fewest, most);
}
