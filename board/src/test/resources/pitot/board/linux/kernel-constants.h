/* The headers that KernelHeadersTest takes constants from, and the layouts that the Java code has no constant for. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stddef.h>
#include <sys/inotify.h>
#include <time.h>

#include <asm/ioctls.h>
#include <asm/termios.h>
#include <asm/unistd.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/prctl.h>
#include <linux/sched.h>
#include <linux/sched/types.h>
#include <linux/serial.h>
#include <linux/spi/spidev.h>

#define AT(type, field, offset) _Static_assert(offsetof(struct type, field) == (offset), #type "." #field)

/* PtyClients */
AT(inotify_event, mask, 4);
AT(inotify_event, len, 12);

/* DriverSwitch */
AT(serial_rs485, flags, 0);
AT(serial_rs485, delay_rts_before_send, 4);
AT(serial_rs485, delay_rts_after_send, 8);

/* Scheduling */
_Static_assert(__NR_sched_getattr == __NR_sched_setattr + 1, "sched_getattr");
_Static_assert(sizeof(struct sched_param) == 4, "sched_param");

/* Termios, which gives TCGETS the same memory as TCGETS2 */
AT(termios2, c_iflag, 0);
AT(termios2, c_oflag, 4);
AT(termios2, c_cflag, 8);
AT(termios2, c_lflag, 12);
AT(termios, c_cc, offsetof(struct termios2, c_cc));

/* Waiter. On armhf, the symbol ppoll keeps its 32-bit times even where new programs get __ppoll64. */
AT(pollfd, events, 4);
AT(pollfd, revents, 6);
AT(timespec, tv_nsec, sizeof(long));
_Static_assert(sizeof(struct timespec) == 2 * sizeof(long), "timespec");
