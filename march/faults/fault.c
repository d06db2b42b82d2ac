#include "march/faults/fault.h"

#include "base/file.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { MAX_FILE_BYTES = 16 << 20 };

void spot_fault_set_add(SpotFaultSet *set, const SpotMarchFault *fault) {
    SpotMarchFault copy = *fault;
    copy.name = spot_strdup(fault->name);
    copy.model = spot_strdup(fault->model);
    SPOT_PUSH(set->items, set->count, copy);
}

void spot_fault_set_add_linked(SpotFaultSet *set, const SpotLinked *linked, const char *model) {
    SpotText name = {0};
    SpotText models = {0};
    spot_linked_format(linked, &name);
    if (model) {
        spot_text_add(&models, model);
    } else {
        spot_linked_model(linked, &models);
    }
    SpotMarchFault fault = {.kind = SPOT_FAULT_PRIMITIVES,
                            .name = spot_text_take(&name),
                            .model = spot_text_take(&models),
                            .linked = *linked};
    SPOT_PUSH(set->items, set->count, fault);
}

void spot_fault_set_free(SpotFaultSet *set) {
    for (size_t i = 0; i < set->count; i++) {
        free(set->items[i].name);
        free(set->items[i].model);
    }
    free(set->items);
    *set = (SpotFaultSet){0};
}

static bool has_empty_cycle(const SpotPrimitive *primitive) {
    for (size_t back = 0; back < spot_primitive_cycles(primitive); back++) {
        unsigned operations = 0;
        for (size_t i = 0; i < primitive->part_count; i++) {
            operations += spot_step_operations(spot_part_step(&primitive->parts[i], back));
        }
        if (operations == 0) {
            return true;
        }
    }
    return false;
}

SpotStatus spot_fault_set_add_checked(SpotFaultSet *set, const SpotLinked *linked,
                                      SpotError *error) {
    spot_fault_set_add_linked(set, linked, linked->label[0] ? linked->label : NULL);
    set->items[set->count - 1].is_listed = true;
    for (size_t i = 0; i < linked->count; i++) {
        if (has_empty_cycle(&linked->members[i])) {
            return SPOT_REFUSE(error, "%s has a cycle without operations; remove its n",
                               set->items[set->count - 1].name);
        }
    }
    return SPOT_OK;
}

SpotStatus spot_fault_separate_aggressors(SpotMarchFault *fault, SpotError *error) {
    if (!spot_linked_separate(&fault->linked)) {
        return SPOT_REFUSE(error, "with an aggressor each, %s would have more than %d cells",
                           fault->name, SPOT_BENCH_CELLS);
    }
    SpotText name = {0};
    spot_linked_format(&fault->linked, &name);
    free(fault->name);
    fault->name = spot_text_take(&name);
    return SPOT_OK;
}

static SpotStatus add_text(const char *file, const char *text, SpotFaultSet *set,
                           SpotError *error) {
    SpotPrimitiveList list = {0};
    SpotStatus status = spot_primitive_list_parse(file, text, &list, error);
    for (size_t i = 0; status == SPOT_OK && i < list.count; i++) {
        status = spot_fault_set_add_checked(set, &list.items[i], error);
    }
    free(list.items);
    return status;
}

static SpotStatus refuse_unknown(const char *argument, SpotError *error) {
    SpotText names = {0};
    for (const SpotNamedSet *named = spot_named_sets; named->name; named++) {
        spot_text_join(&names, ", ", named->name);
    }
    spot_error_set(error, "'%s' is not a fault set (%s), a file, or a primitive such as <0w1/0/->",
                   argument, spot_text_get(&names));
    spot_text_free(&names);
    return SPOT_BAD_INPUT;
}

SpotStatus spot_fault_set_load(const char *argument, const SpotMemory *memory, SpotFaultSet *set,
                               SpotError *error) {
    for (const SpotNamedSet *named = spot_named_sets; named->name; named++) {
        if (strcasecmp(argument, named->name) == 0) {
            named->add(set, memory);
            return SPOT_OK;
        }
    }
    struct stat info;
    if (stat(argument, &info) != 0) {
        bool is_notation =
            strchr(argument, '<') || strstr(argument, "⟨") || strstr(argument, "\\langle");
        return is_notation ? add_text(NULL, argument, set, error) : refuse_unknown(argument, error);
    }
    char *text = NULL;
    SPOT_TRY(spot_file_read(argument, MAX_FILE_BYTES, &text, error));
    SpotStatus status = add_text(argument, text, set, error);
    free(text);
    return status;
}
