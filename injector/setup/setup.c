#include "injector/setup/setup.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

SpotSetup spot_setup_empty(void) {
    return (SpotSetup){.base.celsius = NAN};
}

void spot_corner_add_model(SpotCornerSetup *corner, const char *specification) {
    const char *colon = strrchr(specification, ':');
    SpotModelFile model = {0};
    if (colon && colon[1] && !strpbrk(colon, "/\\") && access(specification, F_OK) != 0) {
        model.path = spot_strndup(specification, (size_t)(colon - specification));
        model.section = spot_strdup(colon + 1 + strspn(colon + 1, " \t"));
    } else {
        model.path = spot_strdup(specification);
    }
    SPOT_PUSH(corner->models, corner->model_count, model);
}

void spot_corner_clear_models(SpotCornerSetup *corner) {
    for (size_t i = 0; i < corner->model_count; i++) {
        free(corner->models[i].path);
        free(corner->models[i].section);
    }
    free(corner->models);
    corner->models = NULL;
    corner->model_count = 0;
}

static void free_hints(SpotHints *hints) {
    for (size_t i = 0; i < hints->net_count; i++) {
        free(hints->nets[i].name);
    }
    for (size_t i = 0; i < hints->port_count; i++) {
        for (size_t k = 0; k < hints->ports[i].word_line_count; k++) {
            free(hints->ports[i].word_lines[k]);
        }
        free(hints->ports[i].word_lines);
    }
    free(hints->ports);
    free(hints->nets);
    free(hints->file);
}

void spot_setup_free(SpotSetup *setup) {
    for (size_t i = 0; i < setup->corner_count; i++) {
        spot_corner_clear_models(&setup->corners[i]);
        free(setup->corners[i].name);
        free(setup->corners[i].process);
    }
    spot_own_defects_free(&setup->defects);
    free(setup->defect_list);
    free(setup->corners);
    spot_corner_clear_models(&setup->base);
    free(setup->base.name);
    free_hints(&setup->hints);
    spot_macro_settings_free(&setup->macro);
    free(setup->subckt);
    free(setup->cell_path);
    *setup = spot_setup_empty();
}
