/* A forked process, and whole messages to and from it. */
#ifndef SPOT_INJECTOR_CHILD_H
#define SPOT_INJECTOR_CHILD_H

#include "base/text.h"
#include "fp_db/behaviour/waves.h"

#include <sys/types.h>

/* {0} is a child that is not running. */
typedef struct {
    pid_t pid;
    int socket;
} SpotChild;

/* The child runs `serve` and exits. It is killed when its parent dies, and keeps no signal
 * handler and no descriptor of the parent's but standard error. */
SPOT_CHECKED SpotStatus spot_child_start(SpotChild *child, void (*serve)(int socket, void *context),
                                         void *context, SpotError *error);

/* Gives it `grace_seconds` to end by itself, kills it and waits for it. */
void spot_child_stop(SpotChild *child, double grace_seconds);

/* Whether a signal has suspended it. */
bool spot_child_is_suspended(const SpotChild *child);

/* Both are false if the other side has gone. */
bool spot_message_send(int socket, const SpotText *message);
bool spot_message_receive(int socket, SpotText *message);

/* False if nothing arrives, and the other side does not close, within the time. */
bool spot_message_wait(int socket, double seconds);

/* The same, for one of several waits under one limit. */
bool spot_message_wait_on(int socket, double *seconds_left);

/* A clock that never jumps, from an arbitrary start. */
double spot_clock_seconds(void);

/* The CPU time that this process has used. */
double spot_cpu_seconds(void);

/* Copies the next `size` bytes of a message and advances the cursor. */
void spot_message_take(const char **cursor, void *into, size_t size);

/* The same into a new array, which the caller frees. */
void *spot_message_take_array(const char **cursor, size_t count, size_t size);

/* Waves in a message. The caller frees the unpacked ones. */
void spot_waves_pack(const SpotWaves *waves, SpotText *message);
SpotWaves spot_waves_unpack(const char **cursor);

#endif
