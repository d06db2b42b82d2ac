#include "report/catalog/excerpt.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const char *corner, *defect;
    size_t index; /* in the catalog */
} ExcerptKey;

struct SpotExcerpts {
    SpotCatalog sorted; /* owns its two arrays, but nothing in them */
    ExcerptKey *fault_keys, *response_keys;
};

/* A dot comes before any other character, so that a group's parts follow its name. */
static int rank_of(char character) {
    return character == '\0' ? -2 : character == '.' ? -1 : tolower((unsigned char)character);
}

/* With `covers`, a defect equals its parts. */
static int compare_defects(const char *a, const char *b, bool covers) {
    for (; *a && rank_of(*a) == rank_of(*b); a++) {
        b++;
    }
    return covers && *a == '\0' && *b == '.' ? 0 : rank_of(*a) - rank_of(*b);
}

static int compare_keys(const void *left, const void *right) {
    const ExcerptKey *a = left;
    const ExcerptKey *b = right;
    int order = strcasecmp(a->corner, b->corner);
    order = order ? order : compare_defects(a->defect, b->defect, false);
    return order ? order : SPOT_ORDER(a->index, b->index);
}

/* Sorts the keys, and gives a copy of the items in their order. */
static void *sorted_copy(ExcerptKey *keys, const void *items, size_t count, size_t size) {
    char *copy = spot_alloc(count, size);
    qsort(keys, count, sizeof *keys, compare_keys);
    for (size_t i = 0; i < count; i++) {
        memcpy(copy + i * size, (const char *)items + keys[i].index * size, size);
    }
    return copy;
}

SpotExcerpts *spot_excerpts_new(const SpotCatalog *catalog) {
    SpotExcerpts *made = spot_alloc(1, sizeof *made);
    *made = (SpotExcerpts){*catalog, spot_alloc(catalog->fault_count, sizeof(ExcerptKey)),
                           spot_alloc(catalog->response_count, sizeof(ExcerptKey))};
    for (size_t i = 0; i < catalog->fault_count; i++) {
        made->fault_keys[i] = (ExcerptKey){catalog->faults[i].corner, catalog->faults[i].defect, i};
    }
    for (size_t i = 0; i < catalog->response_count; i++) {
        const SpotResponse *response = &catalog->responses[i];
        made->response_keys[i] = (ExcerptKey){catalog->corners[response->corner].name,
                                              catalog->defects[response->defect].name, i};
    }
    made->sorted.faults =
        sorted_copy(made->fault_keys, catalog->faults, catalog->fault_count, sizeof(SpotFault));
    made->sorted.responses = sorted_copy(made->response_keys, catalog->responses,
                                         catalog->response_count, sizeof(SpotResponse));
    return made;
}

void spot_excerpts_free(SpotExcerpts *excerpts) {
    free(excerpts->sorted.faults);
    free(excerpts->sorted.responses);
    free(excerpts->fault_keys);
    free(excerpts->response_keys);
    free(excerpts);
}

/* How many keys come before the wanted ones or, with `inclusive`, up to their end. */
static size_t count_before(const ExcerptKey *keys, size_t count, ExcerptKey wanted,
                           bool inclusive) {
    size_t low = 0;
    while (low < count) {
        size_t middle = low + (count - low) / 2;
        int order = strcasecmp(wanted.corner, keys[middle].corner);
        if (order == 0 && wanted.defect) {
            order = compare_defects(wanted.defect, keys[middle].defect, true);
        }
        if (order > 0 || (order == 0 && inclusive)) {
            low = middle + 1;
        } else {
            count = middle;
        }
    }
    return low;
}

SpotCatalog spot_excerpt(const SpotExcerpts *excerpts, const char *corner, const char *defect) {
    SpotCatalog part = excerpts->sorted;
    ExcerptKey wanted = {corner, defect, 0};
    size_t fault = count_before(excerpts->fault_keys, part.fault_count, wanted, false);
    size_t response = count_before(excerpts->response_keys, part.response_count, wanted, false);
    part.faults += fault;
    part.responses += response;
    part.fault_count = count_before(excerpts->fault_keys, part.fault_count, wanted, true) - fault;
    part.response_count =
        count_before(excerpts->response_keys, part.response_count, wanted, true) - response;
    return part;
}
