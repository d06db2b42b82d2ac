#include "fp_db/paper/paper.h"

#include "fp_db/catalog/filter.h"
#include "fp_db/primitive_forms.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

const SpotPaperDefect spot_paper_defects[SPOT_PAPER_DEFECT_COUNT] = {
    {"OC1", false},   {"OC2", false},   {"OC3", true},   {"OC4", true},   {"OC5", false},
    {"OC6", false},   {"OC7", false},   {"OC8", false},  {"OC9", false},  {"OC10", false},
    {"OC11", false},  {"OC12", false},  {"OC13", false}, {"OC14", false}, {"OC15", false},
    {"OBw", false},   {"OBr", false},   {"OW", false},   {"SC1", false},  {"SC2", true},
    {"SB1", false},   {"SB2", false},   {"SW1", false},  {"SW2", false},  {"BC1", false},
    {"BC2", false},   {"BC3", false},   {"BC4", false},  {"BC5", false},  {"BC6", true},
    {"BC7", true},    {"BC8", false},   {"BC9", false},  {"BC10", false}, {"rBCC1", true},
    {"rBCC2", true},  {"rBCC3", true},  {"rBCC4", true}, {"rBCC5", true}, {"rBCC6", true},
    {"rBCC7", true},  {"rBCC8", true},  {"cBCC1", true}, {"cBCC2", true}, {"cBCC3", true},
    {"cBCC4", false}, {"cBCC5", false}, {"dBCC1", true}, {"dBCC2", true},
};

const SpotPaperCause spot_paper_causes[SPOT_PAPER_CAUSE_COUNT] = {
    {"wDRDF&wDRDF", false, "<r0:r0/↑/0>", "OC3,OC4,SC2,cBCC3"},
    {"wRDF&wRDF", false, "<r0:r0/↑/1>", "OC3,OC4,SC2,cBCC3"},
    {"wRDF&wTF", false, "<r0:w↑/0/->", "BC6"},
    {"2PF2a", true, "<w0:rd;0/↑/->", "rBCC1,rBCC2,rBCC3,rBCC4,rBCC5,rBCC6,rBCC7,rBCC8"},
    {"2PF2v", true, "<0;r0:r0/↑/1>", "rBCC1,rBCC2,cBCC1,cBCC2,dBCC1,dBCC2"},
    {"2PF2av", true, "<w0:r0/↑/1>av", "BC6,BC7,rBCC6,rBCC8"},
};

/* Each primitive also stands for its mirror image. A row with * exists for every number of ports
 * from two up, and * repeats the operation or weak fault before it for each further port. Tables 5
 * and 6 misprint wCFdr as wCFds, and "0;r0" as "0:r0"; the rows follow the paper's text. */
static const struct {
    int table;
    const char *model;
    const char *primitives;
} rows[] = {
    {3, "SAF", "<∀/0/->"},
    {3, "TF", "<w↑/0/->"},
    {3, "RDF", "<r0/↑/1>"},
    {3, "DRDF", "<r0/↑/0>"},
    {3, "IRF", "<r0/0/1>"},
    {3, "RRF", "<r0/0/?>"},
    {3, "DRF", "<1_T/↓/-> <0_T/?/->"},
    {3, "NAF", "<w↑/0/-> <r0/0/?>"},
    {3, "USF", "<w0/?/-> <r0/?/?>"},
    {4, "CFds", "<w0;0/↑/-> <w1;0/↑/-> <r0;0/↑/-> <r1;0/↑/->"},
    {4, "CFst", "<0;0/1/-> <1;0/1/->"},
    {4, "CFir", "<0;r0/0/1> <1;r0/0/1>"},
    {4, "CFrr", "<0;r0/0/?> <1;r0/0/?>"},
    {4, "CFdr", "<0;r0/↑/0> <1;r0/↑/0>"},
    {4, "CFrd", "<0;r0/↑/1> <1;r0/↑/1>"},
    {4, "CFtr", "<0;w↑/0/-> <1;w↑/0/->"},
    {5, "wDRDF&wDRDF*", "<r0:r0*/↑/0>"},
    {5, "wRDF&wRDF*", "<r0:r0*/↑/1>"},
    {5, "wRDF&wTF", "<r0:w↑/0/->"},
    {5, "wCFds&wCFds*", "<w0:rd*;0/↑/-> <w1:rd*;0/↑/-> <r0:r0*;0/↑/-> <r1:r1*;0/↑/->"},
    {5, "wCFdr&wDRDF*", "<0;r0:r0*/↑/0> <1;r0:r0*/↑/0>"},
    {5, "wCFrd&wRDF*", "<0;r0:r0*/↑/1> <1;r0:r0*/↑/1>"},
    {5, "wCFds&wRDF", "<w0:r0/↑/1>av <w1:r0/↑/1>av"},
    {5, "wCFds&wIRF", "<w0:r0/0/1>av <w1:r0/0/1>av"},
    {5, "wCFds&wRRF", "<w0:r0/0/?>av <w1:r0/0/?>av"},
};

const SpotPaperDefect *spot_paper_defect(const char *name) {
    for (size_t i = 0; i < SPOT_PAPER_DEFECT_COUNT; i++) {
        if (spot_defect_is_listed(spot_paper_defects[i].name, name)) {
            return &spot_paper_defects[i];
        }
    }
    return NULL;
}

static char *spell_for(const char *pattern, size_t ports) {
    SpotText text = {0};
    const char *repeated = pattern;
    for (const char *at = pattern; *at; at++) {
        repeated = *at == ':' || *at == '&' ? at : repeated;
        for (size_t k = 2; *at == '*' && k < ports; k++) {
            spot_text_add_bytes(&text, repeated, (size_t)(at - repeated));
        }
        spot_text_add_bytes(&text, at, *at != '*');
    }
    return spot_text_take(&text);
}

static SpotPaperModel model_for(size_t row, size_t ports) {
    SpotPaperModel model = {ports > 3    ? SPOT_PAPER_EXTENSION
                            : ports == 3 ? 6
                                         : rows[row].table,
                            spell_for(rows[row].model, ports), NULL, 0};
    SPOT_AUTO_FREE char *list = spell_for(rows[row].primitives, ports);
    for (char *rest = list; rest;) {
        SpotPrimitive primitive;
        bool parsed = spot_primitive_read(strsep(&rest, " "), &primitive);
        assert(parsed);
        SPOT_PUSH(model.primitives, model.count, primitive);
        SPOT_PUSH(model.primitives, model.count, spot_primitive_inverted(&primitive));
    }
    return model;
}

SpotPaperModels spot_paper_models(size_t ports) {
    SpotPaperModels models = {0};
    for (size_t k = 2; k <= 3 || k <= ports; k++) {
        for (size_t row = 0; row < SPOT_COUNT(rows); row++) {
            if (k == 2 || strchr(rows[row].model, '*')) {
                SPOT_PUSH(models.items, models.count, model_for(row, k));
            }
        }
    }
    return models;
}

void spot_paper_models_free(SpotPaperModels *models) {
    for (size_t i = 0; i < models->count; i++) {
        free(models->items[i].model);
        free(models->items[i].primitives);
    }
    free(models->items);
    *models = (SpotPaperModels){0};
}
