#include "march/generate/procedure.h"

#include "march/faults/sets.h"
#include "march/generate/fault_oracle.h"
#include "march/generate/stage.h"

#include <string.h>

/* The parts are small problems, which a longer search does not shorten. */
static const double effort_share = 0.2;

static const char *const part_names[SPOT_PROCEDURE_PARTS] = {"1PFs", "pPFs", "wRDF&wTF", "2PF2av"};

static bool writes_beside_reads(const SpotPart *part) {
    return part->step_count > 0 && part->steps[0].write != SPOT_NONE && part->steps[0].reads > 0;
}

SpotProcedurePart spot_procedure_part_of(const SpotMarchFault *fault) {
    const SpotPart *parts = fault->linked.primitives[0].parts;
    if (spot_fault_most_ports(fault) == 1) {
        return SPOT_PART_SINGLE_PORT;
    }
    if (spot_fault_shape(fault).neighbours) {
        return SPOT_PART_NEIGHBOURS;
    }
    bool is_aggressor =
        fault->linked.primitives[0].part_count > 1 && writes_beside_reads(&parts[1]);
    return writes_beside_reads(&parts[0]) || (fault->each_port && is_aggressor)
               ? SPOT_PART_READ_WITH_WRITE
               : SPOT_PART_ALL_PORTS;
}

/* The first port of a two-port candidate leads: it becomes the writer or, for reads, the port that
 * reads for it. The second stands for every other port that can read. */
static void spread(SpotCandidate *candidate, const SpotMemory *memory, size_t writer) {
    size_t reader =
        (memory->read_ports >> writer) & 1U ? writer : (size_t)__builtin_ctz(memory->read_ports);
    for (size_t i = 0; i < candidate->length; i++) {
        SpotMarchCycle pair = candidate->cycles[i];
        SpotMarchCycle cycle = {0};
        for (size_t port = 0; port < memory->ports; port++) {
            if (port != writer && ((memory->read_ports >> port) & 1U)) {
                cycle.ports[port] = pair.ports[1];
            }
        }
        if (pair.ports[0].kind != SPOT_OP_IDLE) {
            cycle.ports[pair.ports[0].kind == SPOT_OP_WRITE ? writer : reader] = pair.ports[0];
        }
        candidate->cycles[i] = cycle;
    }
}

/* Only the second port reads neighbours, and never alone, so that spreading loses nothing. */
static bool suits_spreading(const void *context, const SpotMarchCycle *cycle) {
    (void)context;
    return cycle->ports[0].target == SPOT_AT_BASE &&
           (cycle->ports[1].target == SPOT_AT_BASE || cycle->ports[0].kind == SPOT_OP_WRITE);
}

static uint32_t lowest(uint32_t ports) {
    return ports & -ports;
}

/* The ports that lead the part in turn, 1 << port each. */
static uint32_t ports_for(SpotProcedurePart part, const SpotMemory *memory) {
    uint32_t readers = memory->read_ports;
    uint32_t writers = memory->write_ports;
    if (part == SPOT_PART_SINGLE_PORT) {
        /* A port that only writes brings the first reader with it. */
        uint32_t brought = writers & ~readers ? lowest(readers) & ~writers : 0;
        return (readers | writers) & ~brought;
    }
    /* A writer needs another port to read beside it. */
    writers &= readers == lowest(readers) ? ~readers : ~0U;
    return part == SPOT_PART_ALL_PORTS ? lowest(writers) : writers;
}

static SpotStatus search_part(SpotProcedurePart part, const SpotMemory *memory,
                              const SpotFaultSet *faults, SpotWishes wishes,
                              SpotCandidate *candidate, SpotError *error) {
    SpotMemory pair = *memory;
    pair.ports = part == SPOT_PART_SINGLE_PORT ? 1 : 2;
    pair.read_ports = (1U << pair.ports) - 1;
    pair.write_ports = 1;
    pair.word_bits = 1;
    SpotRules rules = spot_rules_for(&pair, faults, wishes);
    rules.allows = suits_spreading;
    rules.longest = 0;
    return spot_stage_search(&rules, faults, wishes, candidate, error);
}

static SpotStatus make_part(SpotProcedurePart part, const SpotMemory *memory,
                            const SpotFaultSet *all, SpotWishes wishes, SpotMarch *test,
                            SpotError *error) {
    SPOT_AUTO(spot_fault_set_free) SpotFaultSet faults = {0};
    for (size_t i = 0; i < all->count; i++) {
        if (spot_procedure_part_of(&all->items[i]) == part &&
            spot_fault_most_ports(&all->items[i]) <= 2) {
            spot_fault_set_add(&faults, &all->items[i]);
        }
    }
    SPOT_AUTO(spot_candidate_free) SpotCandidate candidate = {0};
    SPOT_AUTO(spot_candidate_free) SpotCandidate copy = {0};
    SpotStatus status =
        faults.count > 0 ? search_part(part, memory, &faults, wishes, &candidate, error) : SPOT_OK;
    for (uint32_t ports = ports_for(part, memory); candidate.length > 0 && ports;
         ports &= ports - 1) {
        spot_candidate_copy(&candidate, &copy);
        (part == SPOT_PART_SINGLE_PORT ? spot_candidate_move_to_port
                                       : spread)(&copy, memory, (size_t)__builtin_ctz(ports));
        spot_candidate_append_to(&copy, test);
    }
    return status;
}

SpotStatus spot_procedure_parts(const SpotMemory *memory, bool each_port, SpotWishes wishes,
                                SpotMarch parts[SPOT_PROCEDURE_PARTS], SpotError *error) {
    SPOT_AUTO(spot_fault_set_free) SpotFaultSet faults = {0};
    memset(parts, 0, SPOT_PROCEDURE_PARTS * sizeof *parts);
    SPOT_TRY(spot_fault_set_load("hamdioui", memory, &faults, error));
    for (size_t i = 0; i < faults.count; i++) {
        faults.items[i].each_port = each_port;
    }
    wishes = (SpotWishes){.effort = wishes.effort * effort_share,
                          .seed = wishes.seed,
                          .no_delays = wishes.no_delays,
                          .watcher = wishes.watcher};
    for (size_t part = 0; part < SPOT_PROCEDURE_PARTS; part++) {
        SPOT_TRY(make_part((SpotProcedurePart)part, memory, &faults, wishes, &parts[part], error));
    }
    return SPOT_OK;
}

SpotStatus spot_generate_procedure(const SpotMemory *memory, const SpotFaultSet *faults,
                                   SpotWishes wishes, SpotGenerated *result, SpotError *error) {
    SpotMarch parts[SPOT_PROCEDURE_PARTS];
    *result = (SpotGenerated){.memory = *memory, .milestone_count = SPOT_PROCEDURE_PARTS};
    SpotStatus status = spot_procedure_parts(
        memory, faults->count > 0 && faults->items[0].each_port, wishes, parts, error);
    for (size_t part = 0; part < SPOT_PROCEDURE_PARTS; part++) {
        result->milestones[part] =
            (SpotMilestone){part_names[part], spot_march_length(&parts[part])};
        spot_march_append_on(&result->test, &parts[part], SPOT_SOLID);
        spot_march_free(&parts[part]);
    }
    result->memory.topological |= spot_march_traits(&result->test).guards != 0;
    return status == SPOT_OK ? spot_stage_confirm(faults, wishes, false, result, error) : status;
}
