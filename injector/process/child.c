#include "injector/process/child.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { CHILD_SOCKET = 3, FALLBACK_DESCRIPTORS = 4096 };

#define SLICE_SECONDS 0.25

/* The parent may be any program that links the library: none of its handlers must run here. What
 * it ignores stays ignored, as under nohup. */
static void reset_signals(void) {
    for (int number = 1; number < NSIG; number++) {
        struct sigaction action;
        if (sigaction(number, NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            signal(number, SIG_DFL);
        }
    }
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
}

static void detach(int socket, pid_t parent) {
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent ||
        dup2(socket, CHILD_SOCKET) < 0) {
        _exit(1);
    }
    reset_signals();
    if (close_range(CHILD_SOCKET + 1, ~0U, 0) != 0) {
        for (int descriptor = CHILD_SOCKET + 1; descriptor < FALLBACK_DESCRIPTORS; descriptor++) {
            close(descriptor);
        }
    }
    int nothing = open("/dev/null", O_RDWR);
    if (nothing >= 0) {
        dup2(nothing, STDIN_FILENO);
        dup2(nothing, STDOUT_FILENO);
        close(nothing);
    }
}

SpotStatus spot_child_start(SpotChild *child, void (*serve)(int socket, void *context),
                            void *context, SpotError *error) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        return SPOT_FAIL(error, "cannot start a worker: %s; try a smaller -j", strerror(errno));
    }
    pid_t parent = getpid();
    sigset_t all;
    sigset_t blocked;
    sigfillset(&all);
    sigprocmask(SIG_SETMASK, &all, &blocked);
    pid_t pid = fork();
    if (pid == 0) {
        detach(ends[1], parent);
        serve(CHILD_SOCKET, context);
        _exit(0);
    }
    int cause = errno;
    sigprocmask(SIG_SETMASK, &blocked, NULL);
    close(ends[1]);
    if (pid < 0) {
        close(ends[0]);
        return SPOT_FAIL(error, "cannot start a worker: %s; try a smaller -j", strerror(cause));
    }
    *child = (SpotChild){pid, ends[0]};
    return SPOT_OK;
}

void spot_child_stop(SpotChild *child, double grace_seconds) {
    if (child->pid == 0) {
        return;
    }
    shutdown(child->socket, SHUT_WR);
    (void)spot_message_wait(child->socket, grace_seconds);
    /* Where the parent reaps children by itself, the number may no longer be this child's. */
    if (waitpid(child->pid, NULL, WNOHANG) == 0) {
        kill(child->pid, SIGKILL);
        while (waitpid(child->pid, NULL, 0) < 0 && errno == EINTR) {
        }
    }
    close(child->socket);
    *child = (SpotChild){0};
}

bool spot_child_is_suspended(const SpotChild *child) {
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)child->pid, &info, WSTOPPED | WNOHANG | WNOWAIT) == 0 &&
           info.si_pid != 0;
}

bool spot_message_send(int socket, const SpotText *message) {
    SPOT_AUTO(spot_text_free) SpotText frame = {0};
    spot_text_add_bytes(&frame, &message->length, sizeof message->length);
    spot_text_add_bytes(&frame, message->data, message->length);
    size_t sent = 0;
    while (sent < frame.length) {
        ssize_t count = send(socket, frame.data + sent, frame.length - sent, MSG_NOSIGNAL);
        if (count < 0 && errno != EINTR) {
            break;
        }
        sent += count > 0 ? (size_t)count : 0;
    }
    return sent == frame.length;
}

static bool receive_all(int socket, char *bytes, size_t length) {
    while (length > 0) {
        ssize_t count = recv(socket, bytes, length, MSG_WAITALL);
        if (count == 0 || (count < 0 && errno != EINTR)) {
            return false;
        }
        bytes += count > 0 ? count : 0;
        length -= count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool spot_message_receive(int socket, SpotText *message) {
    size_t length = 0;
    spot_text_free(message);
    if (!receive_all(socket, (char *)&length, sizeof length)) {
        return false;
    }
    *message = (SpotText){spot_alloc(length + 1, 1), length, length + 1};
    return receive_all(socket, message->data, length);
}

/* In slices, so that neither signals nor a spell under Ctrl-Z use up or prolong the time. A slice
 * that a signal cuts short counts for what it took. */
bool spot_message_wait_on(int socket, double *seconds_left) {
    struct pollfd waiting = {.fd = socket, .events = POLLIN};
    bool arrived = false;
    do {
        double slice = fmin(*seconds_left, SLICE_SECONDS);
        double start = spot_clock_seconds();
        arrived = poll(&waiting, 1, (int)ceil(slice * 1000)) > 0;
        *seconds_left -= fmin(slice, spot_clock_seconds() - start);
    } while (!arrived && *seconds_left > 0);
    return arrived;
}

bool spot_message_wait(int socket, double seconds) {
    return spot_message_wait_on(socket, &seconds);
}

static double seconds_on(clockid_t clock) {
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double spot_clock_seconds(void) {
    return seconds_on(CLOCK_MONOTONIC);
}

double spot_cpu_seconds(void) {
    return seconds_on(CLOCK_PROCESS_CPUTIME_ID);
}

void spot_message_take(const char **cursor, void *into, size_t size) {
    if (size > 0) {
        memcpy(into, *cursor, size);
    }
    *cursor += size;
}

void *spot_message_take_array(const char **cursor, size_t count, size_t size) {
    void *items = spot_alloc(count, size);
    spot_message_take(cursor, items, count * size);
    return items;
}

void spot_waves_pack(const SpotWaves *waves, SpotText *message) {
    size_t row_size = waves->point_count * sizeof(double);
    spot_text_add_bytes(message, waves, sizeof *waves);
    spot_text_add_bytes(message, waves->roles, waves->signal_count * sizeof(SpotNodeRole));
    spot_text_add_bytes(message, waves->seconds, row_size);
    spot_text_add_bytes(message, waves->volts, waves->signal_count * row_size);
}

SpotWaves spot_waves_unpack(const char **cursor) {
    SpotWaves waves;
    spot_message_take(cursor, &waves, sizeof waves);
    waves.roles = spot_message_take_array(cursor, waves.signal_count, sizeof(SpotNodeRole));
    waves.seconds = spot_message_take_array(cursor, waves.point_count, sizeof(double));
    waves.volts =
        spot_message_take_array(cursor, waves.signal_count * waves.point_count, sizeof(double));
    return waves;
}
