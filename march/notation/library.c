#include "march/notation/library.h"

#include "fp_db/spelling.h"

#include <string.h>

const SpotPublished spot_published_tests[] = {
    {"MATS", "{⇕(w0); ⇕(r0,w1); ⇕(r1)}"},
    {"MATS+", "{⇕(w0); ⇑(r0,w1); ⇓(r1,w0)}"},
    {"MATS++", "{⇕(w0); ⇑(r0,w1); ⇓(r1,w0,r0)}"},
    {"March X", "{⇕(w0); ⇑(r0,w1); ⇓(r1,w0); ⇕(r0)}"},
    {"March Y", "{⇕(w0); ⇑(r0,w1,r1); ⇓(r1,w0,r0); ⇕(r0)}"},
    {"March C", "{⇕(w0); ⇑(r0,w1); ⇑(r1,w0); ⇕(r0); ⇓(r0,w1); ⇓(r1,w0); ⇕(r0)}"},
    {"March C-", "{⇕(w0); ⇑(r0,w1); ⇑(r1,w0); ⇓(r0,w1); ⇓(r1,w0); ⇕(r0)}"},
    {"March A", "{⇕(w0); ⇑(r0,w1,w0,w1); ⇑(r1,w0,w1); ⇓(r1,w0,w1,w0); ⇓(r0,w1,w0)}"},
    {"March B", "{⇕(w0); ⇑(r0,w1,r1,w0,r0,w1); ⇑(r1,w0,w1); ⇓(r1,w0,w1,w0); ⇓(r0,w1,w0)}"},
    {"March U", "{⇕(w0); ⇑(r0,w1,r1,w0); ⇑(r0,w1); ⇓(r1,w0,r0,w1); ⇓(r1,w0)}"},
    {"March LR", "{⇕(w0); ⇓(r0,w1); ⇑(r1,w0,r0,w1); ⇑(r1,w0); ⇑(r0,w1,r1,w0); ⇑(r0)}"},
    {"March LA",
     "{⇕(w0); ⇑(r0,w1,w0,w1,r1); ⇑(r1,w0,w1,w0,r0); ⇓(r0,w1,w0,w1,r1); ⇓(r1,w0,w1,w0,r0); ⇓(r0)}"},
    {"March SR", "{⇓(w0); ⇑(r0,w1,r1,w0); ⇑(r0,r0); ⇑(w1); ⇓(r1,w0,r0,w1); ⇓(r1,r1)}"},
    {"PMOVI", "{⇓(w0); ⇑(r0,w1,r1); ⇑(r1,w0,r0); ⇓(r0,w1,r1); ⇓(r1,w0,r0)}"},
    {"March SS",
     "{⇕(w0); ⇑(r0,r0,w0,r0,w1); ⇑(r1,r1,w1,r1,w0); ⇓(r0,r0,w0,r0,w1); ⇓(r1,r1,w1,r1,w0); ⇕(r0)}"},
    {"March MSS", "{⇕(w0); ⇑(r0,r0,w1,w1); ⇑(r1,r1,w0,w0); ⇓(r0,r0,w1,w1); ⇓(r1,r1,w0,w0); ⇕(r0)}"},
    {"March G", "{⇕(w0); ⇑(r0,w1,r1,w0,r0,w1); ⇑(r1,w0,w1); ⇓(r1,w0,w1,w0); ⇓(r0,w1,w0); Del; "
                "⇕(r0,w1,r1); Del; ⇕(r1,w0,r0)}"},
    {"March RAW1", "{⇕(w0); ⇕(w0,r0); ⇕(r0); ⇕(w1,r1); ⇕(r1); ⇕(w1,r1); ⇕(r1); ⇕(w0,r0); ⇕(r0)}"},
    {"March RAW", "{⇕(w0); ⇑(r0,w0,r0,r0,w1,r1); ⇑(r1,w1,r1,r1,w0,r0); ⇓(r0,w0,r0,r0,w1,r1); "
                  "⇓(r1,w1,r1,r1,w0,r0); ⇕(r0)}"},
    {"March AB",
     "{⇕(w1); ⇓(r1,w0,r0,w0,r0); ⇓(r0,w1,r1,w1,r1); ⇑(r1,w0,r0,w0,r0); ⇑(r0,w1,r1,w1,r1); ⇕(r1)}"},
    {"March AB1", "{⇕(w0); ⇕(w1,r1,w1,r1,r1); ⇕(w0,r0,w0,r0,r0)}"},
    {"March SL", "{⇕(w0); ⇑(r0,r0,w1,w1,r1,r1,w0,w0,r0,w1); ⇑(r1,r1,w0,w0,r0,r0,w1,w1,r1,w0); "
                 "⇓(r0,r0,w1,w1,r1,r1,w0,w0,r0,w1); ⇓(r1,r1,w0,w0,r0,r0,w1,w1,r1,w0)}"},
    {"March MSL", "{⇕(w0); ⇑(r0,w1,w1,r1,r1,w0); ⇑(r0,w0); ⇑(r0); ⇑(r0,w1); ⇑(r1,w0,w0,r0,r0,w1); "
                  "⇑(r1,w1); ⇑(r1); ⇓(r1,w0)}"},
    {"IFA-9", "{⇑(w0); ⇑(r0,w1); ⇑(r1,w0); ⇓(r0,w1); ⇓(r1,w0); Del; ⇑(r0,w1); Del; ⇑(r1)}"},
    {"IFA-13",
     "{⇑(w0); ⇑(r0,w1,r1); ⇑(r1,w0,r0); ⇓(r0,w1,r1); ⇓(r1,w0,r0); Del; ⇑(r0,w1); Del; ⇑(r1)}"},
    {"March MD2", "{⇕(w0); ⇑(r0,w1,w1,r1,w1,w1,r1,w0,w0,r0,w0,w0,r0,w0,w1,w0,w1); "
                  "⇑(r1,w0,w0,r0,w0,w0,r0,w1,w1,r1,w1,w1,r1,w1,w0,w1,w0); "
                  "⇓(r0,w1,r1,w1,r1,r1,r1,w0,r0,w0,r0,r0,r0,w0,w1,w0,w1); "
                  "⇓(r1,w0,r0,w0,r0,r0,r0,w1,r1,w1,r1,r1,r1,w1,w0,w1,w0); ⇕(r0)}"},
    {"March WY1", "{⇕(w0); ⇑(r0,w0,w1,w0,w1,r1,w1,w0,w1,w0,r0,w1,w1,w1,w1); "
                  "⇑(r1,w1,w0,w1,w0,r0,w0,w1,w0,w1,r1,w0,w0,w0,w0); "
                  "⇓(r0,w1,r1,w1,r1,r1,r1,w0,r0,w0,r0,r0,r0,w1,w1,w1,w1); "
                  "⇓(r1,w0,r0,w0,r0,r0,r0,w1,r1,w1,r1,r1,r1,w0,w0,w0,w0); ⇕(r0)}"},
    {"March LSD", "{⇕(w0); ⇑(r0,w1,r1,w1,w1,r1,w1,w0,r0,w1,w1,r1,w0,w1,r1,w1,r1,r1); "
                  "⇑(r1,w1,w1,r1,w1,w0,r0,w1,w1,r1,w0,w1,r1,w1,r1,r1,r1,w0); ⇑(r0); "
                  "⇓(r0,w0,w0,r0,w0,w1,r1,w0,w0,r0,w1,w0,r0,w0,r0,r0,r0,w1); "
                  "⇓(r1,w0,r0,w0,w0,r0,w0,w1,r1,w0,w0,r0,w1,w0,r0,w0,r0,r0); ⇓(r0)}"},
    {0},
};

/* What is left of a name without "march", case and separators. A dash counts only at the end. */
static char *name_key(const char *name) {
    static const char *const words[][2] = {{"march", ""}, {"minus", "-"}, {"plus", "+"}};
    SPOT_AUTO(spot_spelling_free) SpotSpelling spelling = spot_spelling_fold(name);
    SpotText key = {0};
    for (const char *at = spelling.symbols; *at;) {
        size_t i = 0;
        while (i < SPOT_COUNT(words) && !spot_starts_with(at, words[i][0])) {
            i++;
        }
        if (i < SPOT_COUNT(words)) {
            spot_text_add(&key, words[i][1]);
            at += strlen(words[i][0]);
            continue;
        }
        bool is_last = at[1 + strspn(at + 1, " \n-")] == '\0';
        if (!strchr(is_last ? " \n_" : " \n_-", *at)) {
            spot_text_add_bytes(&key, at, 1);
        }
        at++;
    }
    return spot_text_take(&key);
}

const SpotPublished *spot_published_find(const char *name) {
    SPOT_AUTO_FREE char *wanted = name_key(name);
    const SpotPublished *found = NULL;
    for (const SpotPublished *test = spot_published_tests; test->name && !found; test++) {
        SPOT_AUTO_FREE char *key = name_key(test->name);
        found = strcmp(key, wanted) == 0 ? test : NULL;
    }
    return found;
}
