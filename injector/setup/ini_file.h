/* An INI file as a list of entries. */
#ifndef SPOT_INJECTOR_INI_FILE_H
#define SPOT_INJECTOR_INI_FILE_H

#include "base/text.h"

typedef struct {
    char *section;
    char *key;   /* NULL for the section's heading; in lower case, with _ for - and for a space */
    char *value; /* whole, whatever its length, without its comment */
    size_t line;
} SpotIniEntry;

typedef struct {
    SpotIniEntry *entries;
    size_t count;
} SpotIniFile;

/* Comments start at ; or #, at the start of a line or after white space, outside double quotes.
 * Indentation means nothing. Free the file whatever the status. */
SPOT_CHECKED SpotStatus spot_ini_read(const char *path, SpotIniFile *file, SpotError *error);
void spot_ini_free(SpotIniFile *file);

/* Cuts the next word off *rest, in place, or returns NULL. Words are parted by white space
 * or commas. Double quotes around them are dropped, and a doubled one inside stands for itself. */
char *spot_ini_next_word(char **rest);

/* Appends a blank and the word, in quotes if it needs them to be read back. */
void spot_ini_add_word(SpotText *text, const char *word);

/* Takes off the quotes around a whole value, in place. */
char *spot_ini_unquote(char *value);

#endif
