#include "fp_db/primitive_list.h"

#include "fp_db/primitive_model.h"
#include "fp_db/primitive_text.h"
#include "fp_db/spelling.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_QUOTED_BYTES = 200 };

/* The text with the variable, and its complement (~x, !x or x with a bar), replaced by digits. */
static char *substitute(const char *text, char variable, bool value) {
    SpotText result = {0};
    for (const char *at = text; *at; at++) {
        bool negated = (*at == '~' || *at == '!') && (at[1] | ' ') == variable;
        at += negated;
        if ((*at | ' ') != variable) {
            spot_text_add_bytes(&result, at, 1);
            continue;
        }
        if (spot_starts_with(at + 1, "\u0304") || spot_starts_with(at + 1, "\u0305")) {
            negated = !negated;
            at += 2;
        }
        spot_text_add(&result, value != negated ? "1" : "0");
    }
    return spot_text_take(&result);
}

/* The primitives of one entry, as typed. */
typedef struct {
    size_t count;
    char *primitives[SPOT_MAX_LINKED];
    bool has_x, has_y;
    const char *label;
} Entry;

/* A long one is cut, between two characters. */
static void set_label(SpotLinked *linked, const char *label) {
    size_t length = strnlen(label, sizeof linked->label - 1);
    while (length > 0 && ((unsigned char)label[length] & 0xC0U) == 0x80U) {
        length--;
    }
    memcpy(linked->label, label, length);
}

static unsigned count_prefixes(const SpotLinked *linked) {
    unsigned prefixes = 0;
    for (size_t i = 0; i < linked->count; i++) {
        unsigned cycles = spot_primitive_cycles(&linked->primitives[i]);
        prefixes += cycles > 0 ? cycles - 1 : 0;
    }
    return prefixes;
}

static SpotStatus add_entry(const Entry *entry, SpotPrimitiveList *list, SpotError *error) {
    for (unsigned values = 0; values < 4; values++) {
        if (((values & 2U) && !entry->has_x) || ((values & 1U) && !entry->has_y)) {
            continue;
        }
        SpotLinked linked = {.count = entry->count};
        set_label(&linked, entry->label);
        for (size_t i = 0; i < entry->count; i++) {
            SPOT_AUTO_FREE char *half = substitute(entry->primitives[i], 'x', values & 2U);
            SPOT_AUTO_FREE char *whole = substitute(half, 'y', values & 1U);
            SPOT_TRY(
                spot_primitive_parse(entry->has_x || entry->has_y ? whole : entry->primitives[i],
                                     &linked.primitives[i], error));
        }
        if (count_prefixes(&linked) > SPOT_MAX_PREFIXES) {
            return SPOT_REFUSE(error,
                               "linked primitives can have at most %d operations between them, "
                               "besides the last of each",
                               SPOT_MAX_PREFIXES);
        }
        if (list->count == SPOT_MAX_LISTED) {
            return SPOT_REFUSE(error, "more than %d fault primitives; split the list",
                               SPOT_MAX_LISTED);
        }
        SPOT_PUSH(list->items, list->count, linked);
    }
    return SPOT_OK;
}

/* Where the primitive that starts at `at` ends: after its '>' and its subscript. */
static size_t primitive_end(const char *symbols, size_t at) {
    static const char *const subscripts[] = {"_{a,v}", "_{av}", "_{v}", "_a,v", "_av",
                                             "_v",     "a,v",   "av",   "v",    " av"};
    at += 1 + strcspn(symbols + at + 1, "<>");
    if (symbols[at] != '>') {
        return at;
    }
    for (size_t i = 0; i < SPOT_COUNT(subscripts); i++) {
        if (spot_starts_with(symbols + at + 1, subscripts[i])) {
            return at + 1 + strlen(subscripts[i]);
        }
    }
    return at + 1;
}

static SpotStatus read_entry(const char *line, const SpotSpelling *spelling, size_t *at,
                             Entry *entry, SpotError *error) {
    const char *symbols = spelling->symbols;
    for (bool is_linked = true; is_linked;) {
        size_t start = spelling->offsets[*at];
        size_t end = symbols[*at] == '<' ? primitive_end(symbols, *at) : *at;
        if (end == *at || spelling->offsets[end] - start > MAX_QUOTED_BYTES) {
            return SPOT_REFUSE(error, "expected a fault primitive such as <0w1/0/-> at '%.40s'",
                               line + start);
        }
        if (entry->count == SPOT_MAX_LINKED) {
            return SPOT_REFUSE(error, "at most %d primitives can be linked", SPOT_MAX_LINKED);
        }
        entry->primitives[entry->count++] =
            spot_strndup(line + start, spelling->offsets[end] - start);
        entry->has_x |= memchr(symbols + *at, 'x', end - *at) != NULL;
        entry->has_y |= memchr(symbols + *at, 'y', end - *at) != NULL;
        *at = end + strspn(symbols + end, " ");
        is_linked = symbols[*at] == '*' || spot_starts_with(symbols + *at, "->");
        if (is_linked) {
            *at += symbols[*at] == '*' ? 1 : 2;
            *at += strspn(symbols + *at, " ");
        }
    }
    return SPOT_OK;
}

/* Passes over "3." or "3)", and over a name that ends with '=', ':' or a tab, which replaces
 * *label. What may be a primitive without its '<' is no name. */
static void take_label(const char *line, const SpotSpelling *spelling, size_t *at, char **label) {
    const char *symbols = spelling->symbols;
    size_t digits = strspn(symbols + *at, "0123456789");
    if (digits > 0 && (symbols[*at + digits] == '.' || symbols[*at + digits] == ')')) {
        *at += digits + 1 + strspn(symbols + *at + digits + 1, " ");
    }
    size_t open = *at + strcspn(symbols + *at, "<>");
    size_t end = open;
    while (end > *at && strchr(" \"'", symbols[end - 1]) &&
           line[spelling->offsets[end - 1]] != '\t') {
        end--;
    }
    if (symbols[open] != '<' || end <= *at + 1 || !strchr("=: ", symbols[end - 1])) {
        return;
    }
    char *typed = spot_strndup(line + spelling->offsets[*at],
                               spelling->offsets[end - 1] - spelling->offsets[*at]);
    size_t length = strlen(typed);
    while (length > 0 && strchr(" \t\"=:", typed[length - 1])) {
        typed[--length] = '\0';
    }
    free(*label);
    *label = typed;
    *at = open;
}

SpotStatus spot_primitive_line_parse(const char *line, const char *label, SpotPrimitiveList *list,
                                     SpotError *error) {
    SPOT_AUTO(spot_spelling_free) SpotSpelling spelling = spot_spelling_fold(line);
    SpotStatus status = SPOT_OK;
    SPOT_AUTO_FREE char *own_label = NULL;
    size_t at = 0;
    while (status == SPOT_OK && spelling.symbols[at += strspn(spelling.symbols + at, " ,;\"'")]) {
        take_label(line, &spelling, &at, &own_label);
        Entry entry = {.label = own_label ? own_label : label};
        status = read_entry(line, &spelling, &at, &entry, error);
        if (status == SPOT_OK) {
            status = add_entry(&entry, list, error);
        }
        for (size_t i = 0; i < entry.count; i++) {
            free(entry.primitives[i]);
        }
    }
    return status;
}

bool spot_linked_shares_aggressor(const SpotLinked *linked) {
    for (size_t cell = 1; cell < SPOT_BENCH_CELLS; cell++) {
        size_t users = 0;
        for (const SpotPrimitive *it = linked->primitives; it < linked->primitives + linked->count;
             it++) {
            users += cell < it->part_count && spot_part_is_used(&it->parts[cell]);
        }
        if (users > 1) {
            return true;
        }
    }
    return false;
}

bool spot_linked_separate(SpotLinked *linked) {
    SpotLinked result = *linked;
    uint8_t cells = 1;
    for (size_t i = 0; i < linked->count; i++) {
        for (size_t cell = 1; cell < SPOT_BENCH_CELLS; cell++) {
            result.primitives[i].parts[cell] = (SpotPart){.initial = SPOT_NONE};
        }
        for (size_t cell = 1; cell < linked->primitives[i].part_count; cell++) {
            const SpotPart *part = &linked->primitives[i].parts[cell];
            if (spot_part_is_used(part) && cells == SPOT_BENCH_CELLS) {
                return false;
            }
            if (spot_part_is_used(part)) {
                result.primitives[i].parts[cells++] = *part;
            }
        }
    }
    for (size_t i = 0; i < linked->count; i++) {
        result.primitives[i].part_count = linked->primitives[i].part_count > 1 ? cells : 1;
    }
    *linked = result;
    return true;
}

void spot_linked_format(const SpotLinked *linked, SpotText *text) {
    for (size_t i = 0; i < linked->count; i++) {
        spot_text_add(text, i > 0 ? "*" : "");
        spot_primitive_format(&linked->primitives[i], text);
    }
}

void spot_linked_model(const SpotLinked *linked, SpotText *text) {
    for (size_t i = 0; i < linked->count; i++) {
        SpotModel model = spot_primitive_model(&linked->primitives[i]);
        spot_text_printf(text, "%s%s", i > 0 ? "*" : "", model.model);
    }
}

void spot_primitive_list_free(SpotPrimitiveList *list) {
    free(list->items);
    *list = (SpotPrimitiveList){0};
}
