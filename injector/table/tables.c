#include "injector/table/tables.h"

#include "base/text.h"
#include "fp_db/network/compiled.h"
#include "injector/table/curves.h"

#include <stdlib.h>
#include <string.h>

/* A filled table has about 5 MB. With more than this many, those not in use are emptied. */
enum { MAX_FILLED = 18 };

static void add_parameters(const SpotNetworkParameters *parameters, SpotText *key) {
    for (size_t i = 0; i < parameters->count; i++) {
        const SpotNetworkParameter *parameter = &parameters->items[i];
        spot_text_printf(key, "%s %a %s,", parameter->name, parameter->number,
                         parameter->formula ? parameter->formula : "");
    }
    spot_text_add(key, "\n");
}

static char *key_of(const SpotSpecimen *specimen) {
    SpotText key = {0};
    spot_text_printf(&key, "%d %a %a\n", specimen->device->kind, specimen->celsius,
                     specimen->supply_volts);
    const SpotNetworkModel *model = &specimen->kit->models[specimen->device->model];
    if (model->module_sha256) {
        spot_text_printf(&key, "%s %s\n", model->compiled, model->module_sha256);
    }
    add_parameters(&specimen->kit->options, &key);
    add_parameters(&model->parameters, &key);
    add_parameters(&specimen->device->parameters, &key);
    return spot_text_take(&key);
}

static bool is_alike_but_for_copies(SpotNetworkParameters one, SpotNetworkParameters other) {
    for (size_t i = 0, j = 0;; i++, j++) {
        i += i < one.count && strcmp(one.items[i].name, "m") == 0;
        j += j < other.count && strcmp(other.items[j].name, "m") == 0;
        if (i == one.count || j == other.count) {
            return i == one.count && j == other.count;
        }
        if (!spot_network_parameters_equal(&(SpotNetworkParameters){one.items + i, 1},
                                           &(SpotNetworkParameters){other.items + j, 1})) {
            return false;
        }
    }
}

static bool is_alike(const SpotSpecimen *one, const SpotSpecimen *other) {
    return one->celsius == other->celsius && one->supply_volts == other->supply_volts &&
           one->device->kind == other->device->kind &&
           spot_models_share_code(&one->kit->models[one->device->model],
                                  &other->kit->models[other->device->model]) &&
           is_alike_but_for_copies(one->device->parameters, other->device->parameters) &&
           spot_network_parameters_equal(&one->kit->options, &other->kit->options) &&
           spot_network_parameters_equal(&one->kit->models[one->device->model].parameters,
                                         &other->kit->models[other->device->model].parameters);
}

/* A fifth terminal, or a formula that reads other nodes, would need more axes. */
static bool can_have_table(const SpotNetworkDevice *device) {
    return spot_part_is_transistor(device->kind) && device->pin_count == 4;
}

static SpotTableEntry *entry_of(const SpotDeviceTables *tables, const SpotSpecimen *specimen) {
    for (size_t i = 0; i < tables->count && can_have_table(specimen->device); i++) {
        if (is_alike(&tables->entries[i].specimen, specimen)) {
            return &tables->entries[i];
        }
    }
    return NULL;
}

void spot_tables_add(SpotDeviceTables *tables, const SpotNetwork *network, double celsius,
                     double supply_volts) {
    for (size_t i = 0; i < network->device_count; i++) {
        SpotSpecimen specimen = {network, &network->devices[i], celsius, supply_volts};
        if (can_have_table(specimen.device) && !entry_of(tables, &specimen)) {
            SpotTableEntry entry = {.specimen = specimen,
                                    .key = key_of(&specimen),
                                    .table = spot_device_table_new(supply_volts)};
            entry.table.copies = (float)spot_device_copies(specimen.device);
            SPOT_PUSH(tables->entries, tables->count, entry);
        }
    }
}

size_t spot_entry_floats(const SpotTableEntry *entry) {
    return spot_curves_size(&entry->table) * SPOT_KNOT_SIZE;
}

static void make_room(SpotDeviceTables *tables) {
    size_t filled = 0;
    for (size_t i = 0; i < tables->count; i++) {
        SpotTableEntry *entry = &tables->entries[i];
        filled += entry->table.knots != NULL;
        if (filled > MAX_FILLED && !entry->in_use) {
            free(entry->table.knots);
            entry->table.knots = NULL;
        }
        entry->in_use = false;
    }
}

void spot_tables_find(SpotDeviceTables *tables, const SpotNetwork *network, double supply_volts,
                      const SpotDeviceTable **found) {
    for (size_t i = 0; i < network->device_count; i++) {
        SpotTableEntry *entry = entry_of(
            tables, &(SpotSpecimen){network, &network->devices[i], network->celsius, supply_volts});
        found[i] = entry && entry->curves ? &entry->table : NULL;
        if (found[i]) {
            entry->in_use = true;
        }
        if (found[i] && !entry->table.knots) {
            spot_device_table_fill(
                &entry->table,
                (const float *const[]){entry->curves, entry->curves + spot_entry_floats(entry)});
        }
    }
    make_room(tables);
}

void spot_tables_free(SpotDeviceTables *tables) {
    for (size_t i = 0; i < tables->count; i++) {
        free(tables->entries[i].key);
        free(tables->entries[i].curves);
        free(tables->entries[i].table.knots);
    }
    free(tables->entries);
    *tables = (SpotDeviceTables){0};
}
