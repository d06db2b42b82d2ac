#include "march/catalog/apply.h"

#include "march/catalog/geometry.h"

#include <assert.h>

SpotMemory spot_default_memory(const SpotCatalog *catalog, uint32_t side, size_t ports) {
    SpotMemory memory =
        catalog ? spot_catalog_memory(catalog, side, side) : spot_memory_new(side, side, 2);
    if (catalog && catalog->macro.name && side == SPOT_DEFAULT_SIDE) {
        spot_macro_geometry(&catalog->macro, &memory);
    }
    bool may_grow = !catalog || catalog->imported;
    return may_grow && ports > memory.ports ? spot_memory_new(side, side, ports) : memory;
}

void spot_march_apply_ports(SpotMarch *test, const SpotMemory *memory, uint32_t ports) {
    assert(ports != 0);
    if (spot_march_ports(test) > 1) {
        return;
    }
    SpotMarch applied = {0};
    for (size_t port = 0; port < memory->ports; port++) {
        if ((ports >> port) & 1U) {
            spot_march_append_for_port(&applied, test, memory, port);
        }
    }
    spot_march_free(test);
    *test = applied;
}

SpotMemory spot_march_apply_defaults(SpotMarch *test, const SpotCatalog *catalog) {
    SpotMemory memory = spot_default_memory(catalog, SPOT_DEFAULT_SIDE, spot_march_ports(test));
    memory.topological = spot_march_traits(test).guards != 0;
    spot_march_apply_ports(test, &memory, 1U << spot_memory_default_port(&memory));
    return memory;
}

void spot_march_apply_backgrounds(SpotMarch *test, unsigned backgrounds) {
    assert(backgrounds != 0 && backgrounds < 1U << SPOT_BACKGROUND_COUNT);
    SpotMarch applied = {0};
    for (; backgrounds; backgrounds &= backgrounds - 1) {
        spot_march_append_on(&applied, test, (SpotBackground)__builtin_ctz(backgrounds));
    }
    spot_march_free(test);
    *test = applied;
}
