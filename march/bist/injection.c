#include "march/bist/injection.h"

#include "march/bist/decoder_fault.h"
#include "march/faults/inject.h"

#include <string.h>
#include <strings.h>

static SpotStatus check_cells(const SpotBistInjection *request, size_t wanted, SpotError *error) {
    const SpotNeighbourhood *at = &request->at;
    const SpotMemory *memory = &request->bist->memory;
    if (at->count != wanted || request->has_lone_number) {
        return SPOT_REFUSE(error, "%s needs %zu --at ROW,COLUMN%s", request->name, wanted,
                           wanted > 1 ? ": the victim, then each aggressor" : "");
    }
    for (size_t i = 0; i < at->count; i++) {
        if (at->cells[i].row >= memory->rows || at->cells[i].column >= memory->columns) {
            return SPOT_REFUSE(error, "--at: the array's cells run from 0,0 to %u,%u",
                               memory->rows - 1, memory->columns - 1);
        }
        for (size_t j = 0; j < i; j++) {
            if (spot_place_equal(at->cells[i], at->cells[j])) {
                return SPOT_REFUSE(error, "--at names cell %u,%u twice", at->cells[i].row,
                                   at->cells[i].column);
            }
        }
    }
    return SPOT_OK;
}

static bool find_decoder_fault(const SpotBistInjection *request, SpotDecoderFault *fault) {
    for (size_t type = 0; type < SPOT_DECODER_TYPE_COUNT; type++) {
        size_t count = 0;
        SPOT_AUTO_FREE SpotDecoderFault *variants =
            spot_decoder_variants(&spot_decoder_types[type], &count);
        for (size_t i = 0; i < count; i++) {
            *fault = variants[i];
            SPOT_AUTO_FREE char *name = spot_decoder_name(fault);
            if (strcasecmp(name, request->name) == 0) {
                return true;
            }
        }
    }
    return false;
}

static bool find_comparator_fault(const SpotBistInjection *request, SpotComparatorFault *fault) {
    size_t count = 0;
    SPOT_AUTO_FREE SpotComparatorFault *all =
        spot_comparator_faults(request->bist->memory.columns / 2, &count);
    bool found = false;
    for (size_t i = 0; i < count && !found; i++) {
        *fault = all[i];
        SPOT_AUTO_FREE char *name = spot_comparator_fault_name(*fault);
        found = strcasecmp(name, request->name) == 0;
    }
    return found;
}

static SpotStatus inject_decoder(SpotBistInjection *request, SpotDecoderFault fault,
                                 SpotError *error) {
    bool uses_y = spot_decoder_uses_y(fault.type);
    fault.addresses[0] = request->at.cells[0].row;
    fault.addresses[1] = request->at.cells[0].column;
    if (request->at.count != 1 || request->has_lone_number == uses_y ||
        !spot_decoder_fits(&fault, &request->bist->memory)) {
        return SPOT_REFUSE(error, "%s needs --at %s of the array's %s", request->name,
                           !uses_y                     ? "X, one"
                           : fault.type->is_cross_port ? "X,Y, two"
                                                       : "X,Y, two different ones",
                           fault.is_columns ? "columns" : "rows");
    }
    request->result = spot_bist_run_worst(request->bist, spot_decoder_hooks(&fault), NULL, 0);
    return SPOT_OK;
}

static SpotStatus inject_comparator(SpotBistInjection *request, SpotComparatorFault fault,
                                    SpotError *error) {
    if (request->at.count > 0) {
        return SPOT_REFUSE(error, "%s is in a comparator; leave --at out", request->name);
    }
    SPOT_AUTO(spot_array_free)
    SpotArray array = spot_bist_array(request->bist, (SpotArrayHooks){0});
    request->result = spot_bist_run(request->bist, &array, fault);
    return SPOT_OK;
}

/* With one --at, the neighbours are the physical ones. */
static SpotStatus inject_pattern(SpotBistInjection *request, SpotPatternFault fault,
                                 SpotError *error) {
    SpotPatternInjection injection = {fault, request->at};
    bool is_physical = request->at.count <= 1 && fault.cell_count > 2;
    SPOT_TRY(check_cells(request, is_physical ? 1 : fault.cell_count, error));
    if (is_physical) {
        injection.place = spot_neighbourhood_of(&request->bist->memory, request->at.cells[0]);
    }
    if (injection.place.count != fault.cell_count) {
        return SPOT_REFUSE(error,
                           "%s has %d neighbours, and that cell %zu; choose another cell, or give "
                           "an --at for each neighbour too",
                           request->name, fault.cell_count - 1, injection.place.count - 1);
    }
    request->result = spot_bist_run_worst(request->bist, spot_pattern_hooks(&injection),
                                          injection.place.cells, injection.place.count);
    return SPOT_OK;
}

static SpotStatus inject_linked(SpotBistInjection *request, const SpotLinked *linked,
                                SpotError *error) {
    SpotMarchFault fault = {.kind = SPOT_FAULT_PRIMITIVES, .linked = *linked};
    SpotInjection injection = {&fault, {.ports = SPOT_ANY_PORTS}};
    size_t cells = spot_fault_shape(&fault).cells;
    SPOT_TRY(check_cells(request, cells, error));
    memcpy(injection.placement.cells, request->at.cells, cells * sizeof(SpotPlace));
    request->result = spot_bist_run_worst(request->bist, spot_injection_hooks(&injection),
                                          request->at.cells, cells);
    return SPOT_OK;
}

static SpotStatus inject_written(SpotBistInjection *request, SpotError *error) {
    SpotPatternFault pattern;
    SpotStatus status = spot_pattern_parse(request->name, &pattern, error);
    if (status == SPOT_OK) {
        return inject_pattern(request, pattern, error);
    }
    size_t cells = 1;
    for (const char *at = request->name; *at && *at != '/'; at++) {
        cells += *at == ';';
    }
    if (cells > SPOT_BENCH_CELLS) {
        return status;
    }
    SPOT_AUTO(spot_primitive_list_free) SpotPrimitiveList list = {0};
    if (spot_primitive_list_parse(NULL, request->name, &list, error) != SPOT_OK) {
        return SPOT_REFUSE(
            error,
            "--inject: %s; a decoder fault is named like row-B(0,or)@1, and one of a "
            "comparator like S6/0@1",
            error->message);
    }
    if (list.count > 1) {
        return SPOT_REFUSE(error, "--inject takes one fault, not %zu", list.count);
    }
    return inject_linked(request, list.items, error);
}

SpotStatus spot_bist_inject(SpotBistInjection *request, SpotError *error) {
    SpotDecoderFault decoder;
    SpotComparatorFault comparator;
    if (find_decoder_fault(request, &decoder)) {
        return inject_decoder(request, decoder, error);
    }
    return find_comparator_fault(request, &comparator)
               ? inject_comparator(request, comparator, error)
               : inject_written(request, error);
}
