#include "injector/setup/own_defect.h"

#include "base/text.h"
#include "injector/setup/ini_file.h"
#include "injector/setup/keys.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

SpotStatus spot_own_set_between(SpotOwnDefect *own, char *value, SpotError *error) {
    const char *one = spot_ini_next_word(&value);
    const char *other = spot_ini_next_word(&value);
    if (!one || !other || spot_ini_next_word(&value)) {
        return SPOT_REFUSE(error, "between takes two nets, as in 'between = q bl'");
    }
    own->nets[0] = spot_strdup(one);
    own->nets[1] = spot_strdup(other);
    return SPOT_OK;
}

SpotStatus spot_own_set_neighbour(SpotOwnDefect *own, char *value, SpotError *error) {
    value = spot_ini_unquote(value);
    own->neighbour = spot_key_index(value, spot_neighbour_words, SPOT_BENCH_CELLS);
    return own->neighbour < SPOT_BENCH_CELLS
               ? SPOT_OK
               : SPOT_REFUSE(error, "neighbour is row, column, diagonal or none, not '%s'", value);
}

SpotStatus spot_own_set_open(SpotOwnDefect *own, char *value, SpotError *error) {
    bool sound = true;
    for (const char *word = NULL; (word = spot_ini_next_word(&value));) {
        sound =
            sound && (own->open_count % 2 == 0 ||
                      spot_key_index(word, spot_terminal_words, SPOT_TERMINALS) < SPOT_TERMINALS);
        SPOT_PUSH(own->open, own->open_count, spot_strdup(word));
    }
    if (!sound || own->open_count == 0 || (own->open_count > 1 && own->open_count % 2 == 1)) {
        return SPOT_REFUSE(error,
                           "open takes a transistor and its drain, gate, source or bulk, as in "
                           "'open = M3 gate'; several such pairs; or one wiring resistor");
    }
    return SPOT_OK;
}

SpotStatus spot_own_set_twins(SpotOwnDefect *own, char *value, SpotError *error) {
    value = spot_ini_unquote(value);
    size_t answer = spot_word_index("no|yes|false|true|0|1", value);
    own->has_twins = answer % 2 == 1;
    return answer != SIZE_MAX ? SPOT_OK : SPOT_REFUSE(error, "twins is yes or no, not '%s'", value);
}

SpotStatus spot_own_check(const SpotOwnDefect *own, SpotError *error) {
    if (!own->open == !own->nets[0] || (own->open && own->neighbour)) {
        return SPOT_REFUSE(error,
                           "defect %s needs either 'between = NET NET', with or without a "
                           "neighbour, or 'open = TRANSISTOR TERMINAL'",
                           own->name);
    }
    return SPOT_OK;
}

bool spot_name_is_plain(const char *name, const char *punctuation) {
    bool is_signed = (name[0] == '-' || name[0] == '+') && isdigit((unsigned char)name[1]);
    for (const char *at = name; *at; at++) {
        if (!isalnum((unsigned char)*at) &&
            (!strchr(punctuation, *at) || (at == name && !is_signed))) {
            return false;
        }
    }
    return *name && strlen(name) <= SPOT_MAX_NAME_LENGTH;
}

void spot_own_defects_free(SpotOwnDefects *defects) {
    for (size_t k = 0; k < defects->count; k++) {
        SpotOwnDefect *own = &defects->items[k];
        for (size_t i = 0; i < own->open_count; i++) {
            free(own->open[i]);
        }
        free(own->open);
        free(own->name);
        free(own->nets[0]);
        free(own->nets[1]);
    }
    free(defects->items);
    *defects = (SpotOwnDefects){0};
}
