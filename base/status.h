/* The one status type, and the message that goes with a failure. */
#ifndef SPOT_BASE_STATUS_H
#define SPOT_BASE_STATUS_H

#include <stddef.h>

#define SPOT_PRINTF(string, first) __attribute__((format(printf, string, first)))
#define SPOT_CHECKED __attribute__((warn_unused_result))

/* The values are the program's exit statuses. */
typedef enum {
    SPOT_OK = 0,
    SPOT_FAILED = 1,     /* the work could not be done */
    SPOT_BAD_INPUT = 2,  /* the user has something to mend */
    SPOT_UNRESOLVED = 3, /* done, but some simulations failed */
} SpotStatus;

/* Start from {0}. After a failure `message` is set; spot_error_clear releases it. */
typedef struct {
    char *message;
} SpotError;

/* Replaces the message. The arguments may refer to the old one. */
void spot_error_set(SpotError *error, const char *format, ...) SPOT_PRINTF(2, 3);

/* The same, with "file:line: " in front, or "file: " if line is 0. */
void spot_error_set_at(SpotError *error, const char *file, size_t line, const char *format, ...)
    SPOT_PRINTF(4, 5);

void spot_error_clear(SpotError *error);

/* Each sets the message and yields a status: `return SPOT_FAIL(error, "...");`. They are macros
 * so that the static analyser sees the value. */
#define SPOT_FAIL(error, ...) (spot_error_set(error, __VA_ARGS__), SPOT_FAILED)
#define SPOT_REFUSE(error, ...) (spot_error_set(error, __VA_ARGS__), SPOT_BAD_INPUT)
#define SPOT_REFUSE_AT(error, file, line, ...)                                                     \
    (spot_error_set_at(error, file, line, __VA_ARGS__), SPOT_BAD_INPUT)

/* Returns a failed status to the caller. What the function owns must be SPOT_AUTO (memory.h). */
#define SPOT_TRY(call)                                                                             \
    do {                                                                                           \
        SpotStatus tried_ = (call);                                                                \
        if (tried_ != SPOT_OK) {                                                                   \
            return tried_;                                                                         \
        }                                                                                          \
    } while (0)

#endif
