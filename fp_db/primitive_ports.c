#include "fp_db/primitive_ports.h"

#include "fp_db/behaviour/ports.h"
#include "fp_db/spelling.h"

#include <assert.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_NAMED = 16 };

/* One alternative: 1 << port for each operation. */
typedef struct {
    uint16_t ports[MAX_NAMED];
    size_t count;
    unsigned all;
} NamedPorts;

/* False for anything but letters of ports, each perhaps after the word "port". */
static bool read_letters(const char *text, NamedPorts *named) {
    static const char separators[] = " :,;+&/";
    *named = (NamedPorts){0};
    while (*(text += strspn(text, separators))) {
        size_t length = strcspn(text, separators);
        int port = tolower((unsigned char)*text) - 'a';
        if (length == 1 && port >= 0 && port < MAX_NAMED && named->count < MAX_NAMED) {
            named->ports[named->count++] = (uint16_t)(1U << port);
            named->all |= 1U << port;
        } else if (length != 4 || strncasecmp(text, "port", length) != 0) {
            return false;
        }
        text += length;
    }
    return named->count > 0;
}

static unsigned most_at_once(const SpotLinked *linked) {
    unsigned most = 0;
    for (size_t i = 0; i < linked->count; i++) {
        unsigned operations = spot_primitive_operations(&linked->primitives[i]);
        most = operations > most ? operations : most;
    }
    return most;
}

static bool is_one_cycle(const SpotLinked *linked) {
    return linked->count == 1 && spot_primitive_cycles(linked->primitives) == 1;
}

/* For one cycle: the aggressors' operations come first, and then the victim's. */
static SpotPortChoice by_operation(const SpotPrimitive *primitive, const char *spelling,
                                   const NamedPorts *named) {
    SPOT_AUTO(spot_spelling_free) SpotSpelling folded = spot_spelling_fold(spelling);
    const char *at = folded.symbols + strcspn(folded.symbols, "<");
    SpotPortChoice choice = {0};
    size_t next = 0;
    for (size_t i = 1; i <= primitive->part_count; i++) {
        size_t cell = i % primitive->part_count;
        SpotStep step = spot_part_step(&primitive->parts[cell], 0);
        for (unsigned left = spot_step_operations(step); left > 0; left--) {
            at += strcspn(at, "rw");
            bool writes =
                step.write != SPOT_NONE && !choice.writers[cell] && (*at == 'w' || left == 1);
            *(writes ? &choice.writers[cell] : &choice.readers[cell]) |= named->ports[next++];
            at += *at != '\0';
        }
    }
    return choice;
}

/* Every operation of the fault may use any of these ports. */
static SpotPortChoice throughout(const SpotLinked *linked, unsigned ports) {
    SpotPortChoice choice = {0};
    for (const SpotPrimitive *it = linked->primitives; it < linked->primitives + linked->count;
         it++) {
        for (size_t cell = 0; cell < it->part_count; cell++) {
            for (size_t i = 0; i < it->parts[cell].step_count; i++) {
                SpotStep step = it->parts[cell].steps[i];
                choice.writers[cell] |= (uint16_t)(step.write != SPOT_NONE ? ports : 0);
                choice.readers[cell] |= (uint16_t)(step.reads > 0 ? ports : 0);
            }
        }
    }
    return choice;
}

static void join(SpotPortChoice *choice, const SpotPortChoice *more) {
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        choice->writers[cell] |= more->writers[cell];
        choice->readers[cell] |= more->readers[cell];
    }
}

static bool names_none(const char *text, unsigned at_once) {
    char *end = NULL;
    bool is_count = strtoul(text, &end, 10) == at_once && *end == '\0';
    static const char *const words[] = {"", "any", "all", "both", "either", "-", "n/a"};
    bool is_word = false;
    for (size_t i = 0; i < SPOT_COUNT(words); i++) {
        is_word |= strcasecmp(text, words[i]) == 0;
    }
    return at_once == 0 || is_count || is_word;
}

SpotStatus spot_linked_read_ports(SpotLinked *linked, const char *spelling, const char *text,
                                  SpotError *error) {
    unsigned at_once = most_at_once(linked);
    if (names_none(text, at_once)) {
        return SPOT_OK;
    }
    SPOT_AUTO_FREE char *copy = spot_strdup(text);
    SpotPortChoice choice = {0};
    unsigned first = 0;
    for (char *rest = copy; rest;) {
        NamedPorts named;
        bool is_read = read_letters(strsep(&rest, "|"), &named);
        bool lists_choices = at_once == 1 && is_one_cycle(linked);
        if (!is_read || (!lists_choices && __builtin_popcount(named.all) != (int)at_once) ||
            (is_one_cycle(linked) && at_once > 1 && named.count != at_once)) {
            return SPOT_REFUSE(error,
                               "the ports '%s' do not suit %s, which takes %u at once; name them "
                               "by letter, as in %s, or leave the cell empty for any",
                               text, spelling, at_once,
                               at_once == 1 ? "b or a|b" : "a:b or a:b|b:a");
        }
        SpotPortChoice more = is_one_cycle(linked) && at_once > 1
                                  ? by_operation(linked->primitives, spelling, &named)
                                  : throughout(linked, named.all);
        /* Only these unions let nothing else sensitize the fault. */
        if (!first || lists_choices || (at_once == 2 && named.all == first)) {
            join(&choice, &more);
        }
        first = first ? first : named.all;
    }
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        linked->ports.writers[cell] = choice.writers[cell] ? choice.writers[cell] : UINT16_MAX;
        linked->ports.readers[cell] = choice.readers[cell] ? choice.readers[cell] : UINT16_MAX;
    }
    linked->names_ports = true;
    return SPOT_OK;
}

/* Adds the first `count` of the ports that are not taken yet. */
static void add_letters(unsigned ports, unsigned count, unsigned *taken, SpotText *text) {
    for (ports &= ~*taken; ports && count > 0; count--, ports &= ports - 1) {
        spot_text_join(text, ":", (char[]){spot_port_letter((size_t)__builtin_ctz(ports)), '\0'});
        *taken |= ports & -ports;
    }
}

char *spot_linked_ports_text(const SpotLinked *linked) {
    assert(linked->names_ports);
    const SpotPrimitive *primitive = linked->primitives;
    SpotText text = {0};
    unsigned taken = 0;
    for (size_t i = 1; i <= primitive->part_count; i++) {
        size_t cell = i % primitive->part_count;
        SpotStep step = spot_part_step(&primitive->parts[cell], 0);
        unsigned writes = step.write != SPOT_NONE;
        add_letters(linked->ports.writers[cell], cell > 0 ? writes : 0, &taken, &text);
        add_letters(linked->ports.readers[cell], step.reads, &taken, &text);
        add_letters(linked->ports.writers[cell], cell > 0 ? 0 : writes, &taken, &text);
    }
    return spot_text_take(&text);
}
