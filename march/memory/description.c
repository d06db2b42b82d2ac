/* Reading, checking and printing the description of a memory. */
#include "march/memory/memory.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char separators[] = " ,+";

/* Reads a number if there is one; a huge one comes back as ULONG_MAX. */
static bool take_number(const char **at, unsigned long *number) {
    if (!isdigit((unsigned char)**at)) {
        return false;
    }
    char *end = NULL;
    *number = strtoul(*at, &end, 10);
    *at = end;
    return true;
}

/* In the order in which counted ports are numbered. */
static const struct {
    const char *name;
    bool reads, writes;
} port_kinds[] = {{"rw", true, true}, {"w", false, true}, {"r", true, false}};

/* Returns the number of ports, or 0 for a mistake. */
static size_t read_kinds(const char *at, size_t kinds[SPOT_MARCH_PORTS]) {
    size_t ports = 0;
    while (*(at += strspn(at, separators))) {
        unsigned long count = 1;
        bool is_counted = take_number(&at, &count);
        size_t kind = 0;
        if (*at || ports > 0) {
            while (kind < SPOT_COUNT(port_kinds) &&
                   strncasecmp(at, port_kinds[kind].name, strlen(port_kinds[kind].name)) != 0) {
                kind++;
            }
            if (kind == SPOT_COUNT(port_kinds)) {
                return 0;
            }
            at += strlen(port_kinds[kind].name);
        }
        if (count > SPOT_MARCH_PORTS - ports) {
            return 0;
        }
        for (; count > 0; count--) {
            size_t place = ports++;
            for (; is_counted && place > 0 && kinds[place - 1] > kind; place--) {
                kinds[place] = kinds[place - 1];
            }
            kinds[place] = kind;
        }
    }
    return ports;
}

SpotStatus spot_memory_parse_ports(const char *text, SpotMemory *memory, SpotError *error) {
    size_t kinds[SPOT_MARCH_PORTS] = {0};
    size_t ports = read_kinds(text, kinds);
    if (ports == 0) {
        return SPOT_REFUSE(error,
                           "'%s' does not describe 1 to %d ports; write it like 2, 1w4r or rw,r,w",
                           text, SPOT_MARCH_PORTS);
    }
    memory->ports = ports;
    memory->read_ports = 0;
    memory->write_ports = 0;
    for (size_t port = 0; port < ports; port++) {
        memory->read_ports |= (uint32_t)port_kinds[kinds[port]].reads << port;
        memory->write_ports |= (uint32_t)port_kinds[kinds[port]].writes << port;
    }
    return SPOT_OK;
}

SpotStatus spot_scramble_parse(const char *text, SpotScramble *scramble, SpotError *error) {
    const char *at = text;
    unsigned long line = 0;
    uint32_t seen = 0;
    *scramble = (SpotScramble){0};
    while (scramble->period < SPOT_MAX_SCRAMBLE && take_number(&at, &line)) {
        seen |= line < SPOT_MAX_SCRAMBLE ? 1U << line : 0;
        scramble->order[scramble->period++] = (uint8_t)line;
        at += strspn(at, " ,");
    }
    if (*at || seen == 0 || seen != (1U << scramble->period) - 1) {
        return SPOT_REFUSE(error,
                           "'%s' is not a scrambling; list 0 to n-1 once each, as in 0,1,3,2, for "
                           "a pattern that repeats every n lines (n up to %d)",
                           text, SPOT_MAX_SCRAMBLE);
    }
    return SPOT_OK;
}

static SpotStatus check_side(const char *name, uint32_t side, const SpotScramble *scramble,
                             SpotError *error) {
    if (side < 1 || side > SPOT_MAX_SIDE) {
        return SPOT_REFUSE(error, "a memory has 1 to %d %s, not %u", SPOT_MAX_SIDE, name, side);
    }
    if (scramble->period > 0 && side % scramble->period != 0) {
        return SPOT_REFUSE(error, "the scrambling repeats every %u %s, which does not divide %u",
                           scramble->period, name, side);
    }
    return SPOT_OK;
}

SpotStatus spot_memory_check(const SpotMemory *memory, SpotError *error) {
    SPOT_TRY(check_side("rows", memory->rows, &memory->row_scramble, error));
    SPOT_TRY(check_side("columns", memory->columns, &memory->column_scramble, error));
    if (spot_memory_words(memory) < 4) {
        return SPOT_REFUSE(error, "a memory needs at least 4 words to hold every kind of fault");
    }
    if (memory->word_bits < 1 || memory->word_bits > SPOT_WIDEST_WORD_BITS) {
        return SPOT_REFUSE(error, "a word has 1 to %d bits, not %u", SPOT_WIDEST_WORD_BITS,
                           memory->word_bits);
    }
    if (!memory->read_ports || !memory->write_ports) {
        return SPOT_REFUSE(error, "a memory needs a port that can write and one that can read");
    }
    return SPOT_OK;
}

void spot_memory_describe(const SpotMemory *memory, SpotText *text) {
    spot_text_printf(text, "%u×%u, ", memory->rows, memory->columns);
    if (memory->word_bits > 1) {
        spot_text_printf(text, "%u-bit words, ", memory->word_bits);
    }
    if (spot_memory_is_scrambled(memory)) {
        spot_text_printf(text, "scrambled, %s order, ",
                         memory->topological ? "topological" : "logical");
    }
    for (size_t port = 0; port < memory->ports; port++) {
        spot_text_printf(text, "%s%s%s", port > 0 ? "," : "ports ",
                         (memory->read_ports >> port) & 1U ? "r" : "",
                         (memory->write_ports >> port) & 1U ? "w" : "");
    }
}

static bool read_index(const char **text, uint32_t *index) {
    unsigned long number = 0;
    *text += strspn(*text, " ");
    bool is_read = take_number(text, &number);
    *index = number < UINT32_MAX ? (uint32_t)number : UINT32_MAX;
    *text += strspn(*text, " ");
    return is_read;
}

size_t spot_place_parse(const char *text, SpotPlace *place) {
    size_t numbers = read_index(&text, &place->row);
    place->column = place->row;
    if (numbers == 1 && *text == ',') {
        text++;
        numbers = read_index(&text, &place->column) ? 2 : 0;
    }
    return *text ? 0 : numbers;
}
