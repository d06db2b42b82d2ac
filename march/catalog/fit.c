#include "march/catalog/fit.h"

#include "fp_db/catalog/filter.h"
#include "march/catalog/imported.h"
#include "march/catalog/member.h"
#include "march/faults/placement.h"
#include "march/notation/text.h"

#include <string.h>

static size_t imported_ports(const SpotCatalog *catalog) {
    size_t ports = 2;
    for (size_t i = 0; i < catalog->fault_count; i++) {
        size_t needed = spot_fault_port_count(&catalog->faults[i]);
        SPOT_AUTO(spot_error_clear) SpotError ignored = {0};
        SpotMarchFault fault;
        bool may_name_more = strpbrk(catalog->faults[i].ports, "cdefghijklmnop");
        if (may_name_more &&
            spot_imported_fault(&catalog->faults[i], &fault, &ignored) == SPOT_OK) {
            size_t named = spot_linked_last_port(&fault.linked) + 1;
            needed = named > needed ? named : needed;
        }
        ports = needed > ports && needed <= SPOT_MARCH_PORTS ? needed : ports;
    }
    return ports;
}

SpotMemory spot_catalog_memory(const SpotCatalog *catalog, uint32_t rows, uint32_t columns) {
    if (catalog->imported) {
        return spot_memory_new(rows, columns, imported_ports(catalog));
    }
    SpotMemory memory = spot_memory_new(rows, columns, catalog->ports.count);
    memory.senses_randomly = catalog->senses_randomly;
    for (size_t k = 0; k < catalog->ports.count; k++) {
        memory.read_ports &= ~((uint32_t)!catalog->ports.port[k].can_read << k);
        memory.write_ports &= ~((uint32_t)!catalog->ports.port[k].can_write << k);
    }
    return memory;
}

SpotStatus spot_catalog_check_memory(const SpotCatalog *catalog, const SpotMemory *memory,
                                     SpotError *error) {
    SpotMemory own = spot_catalog_memory(catalog, memory->rows, memory->columns);
    if (!catalog->imported && (own.ports != memory->ports || own.read_ports != memory->read_ports ||
                               own.write_ports != memory->write_ports)) {
        SPOT_AUTO_FREE char *ports = spot_ports_text(&catalog->ports);
        return SPOT_REFUSE(error, "the catalog's cell has its own ports (%s); leave --ports out",
                           ports);
    }
    if (memory->rows < 2 || memory->columns * memory->word_bits < 2) {
        return SPOT_REFUSE(error, "a catalog has defects between neighbouring cells, so the memory "
                                  "needs at least two rows and two columns of cells");
    }
    return SPOT_OK;
}

/* From each place in a 3×3 array, since the edges change what guards do. */
bool spot_catalog_allows_cycle(const SpotCatalog *catalog, const SpotMemory *memory,
                               const SpotMarchCycle *cycle) {
    if (catalog->imported || !spot_ports_are_restricted(&catalog->ports)) {
        return true;
    }
    SpotMemory small = spot_catalog_memory(catalog, memory->rows < 3 ? memory->rows : 3,
                                           memory->columns < 3 ? memory->columns : 3);
    small.push_back = memory->push_back;
    small.exclusive = memory->exclusive;
    SpotMarchCycle copy = *cycle;
    SpotMarchElement element = {SPOT_ORDER_UP, SPOT_SOLID, &copy, 1, 0};
    SpotWalk walk = spot_walk_element(&small, &element, 0, SPOT_POWER_UP);
    while (spot_walk_next(&walk)) {
        SpotBusCycle bus = spot_member_cycle(&SPOT_SIMULATED_MEMBER, &small, walk.accesses);
        if (!spot_bus_cycle_is_legal(&catalog->ports, &bus)) {
            return false;
        }
    }
    return true;
}

static SpotStatus refuse_cycle(const SpotPorts *ports, const SpotMarchElement *element,
                               size_t number, size_t cycle, SpotError *error) {
    SPOT_AUTO(spot_text_free) SpotText whole = {0};
    SPOT_AUTO(spot_text_free) SpotText operation = {0};
    SPOT_AUTO(spot_text_free) SpotText excluded = {0};
    spot_element_format(element, ports->count, SPOT_STYLE_UNICODE, &whole);
    spot_march_cycle_format(&element->cycles[cycle], ports->count, &operation);
    for (size_t i = 0; i < ports->excluded_count; i++) {
        SPOT_AUTO_FREE char *text = spot_combination_text(ports->excluded[i]);
        spot_text_join(&excluded, "; ", text);
    }
    for (size_t i = 0; i < ports->count * ports->count; i++) {
        size_t one = i / ports->count;
        size_t other = i % ports->count;
        if (one < other && spot_bit(ports->port[one].rivals, other)) {
            spot_text_printf(&excluded, "%s%c and %c in one cycle, since they have lines in common",
                             excluded.length ? "; " : "", spot_port_letter(one),
                             spot_port_letter(other));
        }
    }
    return SPOT_REFUSE(error,
                       "element %zu, %s, operation %zu (%s): the good cell does not survive this. "
                       "Counting ports from a, the catalog excludes %s",
                       number + 1, spot_text_get(&whole), cycle + 1, spot_text_get(&operation),
                       spot_text_get(&excluded));
}

static SpotStatus check_delay(const SpotCatalog *catalog, double seconds, SpotError *error) {
    double hold = catalog->params.value[SPOT_HOLD_SECONDS];
    if (seconds == 0 || seconds >= hold || spot_number_same(seconds, hold)) {
        return SPOT_OK;
    }
    return SPOT_REFUSE(error,
                       "a delay of %s is shorter than the %s for which the catalog's cells were "
                       "held, so what it detects is not known; lengthen it",
                       spot_number_pretty(seconds, "s").text, spot_number_pretty(hold, "s").text);
}

SpotStatus spot_catalog_check_test(const SpotCatalog *catalog, const SpotMarch *test,
                                   const SpotMemory *memory, SpotError *error) {
    SPOT_TRY(spot_catalog_check_memory(catalog, memory, error));
    SPOT_TRY(spot_march_check(test, memory, error));
    for (size_t i = 0; i < test->element_count; i++) {
        const SpotMarchElement *element = &test->elements[i];
        SPOT_TRY(check_delay(catalog, element->delay_seconds, error));
        for (size_t k = 0; k < element->cycle_count; k++) {
            if (!spot_catalog_allows_cycle(catalog, memory, &element->cycles[k])) {
                return refuse_cycle(&catalog->ports, element, i, k, error);
            }
        }
    }
    return SPOT_OK;
}
