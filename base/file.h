/* Reading the text files that people save, and writing files whole or not at all. */
#ifndef SPOT_BASE_FILE_H
#define SPOT_BASE_FILE_H

#include "base/status.h"
#include "base/text.h"

#include <stdbool.h>

/* Reads a text file as UTF-8 with "\n" line ends and no byte-order mark, whether it was saved as
 * UTF-8, UTF-16 or Windows-1252 (Latin-1), with any line ends. A missing, unreadable or binary
 * file, or one above `max_bytes`, is bad input. The caller frees *text. */
SPOT_CHECKED SpotStatus spot_file_read(const char *path, size_t max_bytes, char **text,
                                       SpotError *error);

/* Appends a file's bytes as they are. Free `bytes` whatever the status. */
SPOT_CHECKED SpotStatus spot_file_read_bytes(const char *path, size_t max_bytes, SpotText *bytes,
                                             SpotError *error);

/* Whether this thread has read the file, by whatever name, since it last forgot its inputs. */
bool spot_file_is_input(const char *path);
void spot_file_forget_inputs(void);

/* The decoding step of spot_file_read. `name` is for messages. */
SPOT_CHECKED SpotStatus spot_file_decode(const char *name, const char *bytes, size_t length,
                                         char **text, SpotError *error);

/* Replaces the file in one step; after a failure the old contents are still there. A device or a
 * pipe, such as /dev/stdout, is written to directly. For a user's folders, see output.h. */
SPOT_CHECKED SpotStatus spot_file_write(const char *path, const char *bytes, size_t length,
                                        SpotError *error);

/* Creates a folder and its parents, unless they exist. */
SPOT_CHECKED SpotStatus spot_folder_create(const char *path, SpotError *error);

#endif
