#include "march/bist/decoder_fault.h"

enum { NEITHER = 0, OWN = SPOT_SELECTS_OWN, OTHER = SPOT_SELECTS_OTHER, BOTH = OWN | OTHER };

/* E to I are all the ways in which an address can select a line of the other port while each of the
 * two addresses still selects something. */
const SpotDecoderType spot_decoder_types[SPOT_DECODER_TYPE_COUNT] = {
    {"A", false, {NEITHER, OWN}}, {"B", false, {NEITHER, BOTH}},
    {"C", false, {OWN, OTHER}},   {"D", false, {OWN, BOTH}},
    {"E", true, {OTHER, OWN}},    {"F", true, {OTHER, OTHER}},
    {"G", true, {BOTH, OWN}},     {"H", true, {BOTH, BOTH}},
    {"I", true, {BOTH, OTHER}},   {"mismatch", false, {OTHER, OTHER}},
};

/* Whether a port can be left without any line. */
static bool can_float(const SpotDecoderType *type) {
    unsigned same_port = type->is_cross_port ? OWN : BOTH;
    return !(type->selects[0] & same_port) || !(type->selects[1] & same_port);
}

static bool can_select_two(const SpotDecoderType *type) {
    return type->is_cross_port || type->selects[1] == BOTH;
}

SpotDecoderFault *spot_decoder_variants(const SpotDecoderType *type, size_t *count) {
    SpotDecoderFault *faults = NULL;
    *count = 0;
    for (unsigned i = 0; i < 16; i++) {
        SpotValue dominant = (SpotValue)(i & 1U);
        SpotValue floating = (SpotValue)((i >> 1) & 1U);
        if ((dominant && !can_select_two(type)) || (floating && !can_float(type))) {
            continue;
        }
        SPOT_PUSH(faults, *count,
                  (SpotDecoderFault){.type = type,
                                     .is_columns = i >> 3,
                                     .port = (i >> 2) & 1U,
                                     .dominant = can_select_two(type) ? dominant : SPOT_UNKNOWN,
                                     .floating = can_float(type) ? floating : SPOT_UNKNOWN});
    }
    return faults;
}

bool spot_decoder_uses_y(const SpotDecoderType *type) {
    return type->selects[1] != OWN || (type->selects[0] & OTHER);
}

bool spot_decoder_fits(const SpotDecoderFault *fault, const SpotMemory *memory) {
    uint32_t lines = fault->is_columns ? memory->columns : memory->rows;
    const uint32_t *addresses = fault->addresses;
    bool may_coincide = fault->type->is_cross_port || !spot_decoder_uses_y(fault->type);
    return addresses[0] < lines && addresses[1] < lines &&
           (may_coincide || addresses[0] != addresses[1]);
}

bool spot_decoder_is_repeat(const SpotDecoderFault *fault) {
    const SpotDecoderType *type = fault->type;
    if (!spot_decoder_uses_y(type)) {
        return fault->addresses[0] != fault->addresses[1];
    }
    if (type->selects[0] != type->selects[1]) {
        return false;
    }
    return type->is_cross_port ? fault->port > 0 : fault->addresses[0] > fault->addresses[1];
}

char *spot_decoder_name(const SpotDecoderFault *fault) {
    SPOT_AUTO(spot_text_free) SpotText reads = {0};
    if (fault->floating != SPOT_UNKNOWN) {
        spot_text_add(&reads, fault->floating ? "1" : "0");
    }
    if (fault->dominant != SPOT_UNKNOWN) {
        spot_text_join(&reads, ",", fault->dominant ? "or" : "and");
    }
    return spot_format("%s-%s%s%s%s@%d", fault->is_columns ? "column" : "row", fault->type->name,
                       reads.length ? "(" : "", spot_text_get(&reads), reads.length ? ")" : "",
                       fault->port + 1);
}

static size_t port_of(const SpotDecoderFault *fault, size_t which) {
    return which == 1 && fault->type->is_cross_port ? 1U - fault->port : fault->port;
}

/* A sector write presents every column address of its sector at once. */
static bool presents(const SpotArray *array, const SpotAccess *access, bool is_columns,
                     uint32_t address) {
    return access->kind != SPOT_OP_IDLE &&
           (is_columns ? access->word.column == address % array->memory.columns
                       : access->word.row == address);
}

static void add_line(const SpotDecoderFault *fault, SpotPlace cell, uint32_t line,
                     SpotReach *reach) {
    *(fault->is_columns ? &cell.column : &cell.row) = line;
    if (reach->count == 0 || !spot_place_equal(reach->cells[0], cell)) {
        reach->cells[reach->count++] = cell;
    }
}

static void route(const SpotArray *array, const SpotAccess *accesses, size_t port,
                  SpotReach *reach) {
    const SpotDecoderFault *fault = array->hooks.context;
    /* The comparators sit on the sense amplifiers, before the column decoder. */
    if (fault->is_columns && accesses[port].kind == SPOT_OP_READ && array->memory.word_bits > 1) {
        return;
    }
    SpotPlace cell = reach->cells[0];
    uint32_t address = fault->is_columns ? cell.column : cell.row;
    reach->dominant = fault->dominant;
    reach->floating = fault->floating;
    for (size_t i = 0; i < 2; i++) {
        if (port == port_of(fault, i) && address == fault->addresses[i] &&
            !(fault->type->selects[i] & OWN)) {
            reach->count = 0;
        }
    }
    for (size_t i = 0; i < 2; i++) {
        size_t owner = port_of(fault, i);
        bool is_presented = owner == port ? address == fault->addresses[i]
                                          : presents(array, &accesses[owner], fault->is_columns,
                                                     fault->addresses[i]);
        if (is_presented && (fault->type->selects[i] & OTHER) && port == port_of(fault, 1 - i)) {
            add_line(fault, cell, fault->addresses[1 - i], reach);
        }
    }
}

SpotArrayHooks spot_decoder_hooks(const SpotDecoderFault *fault) {
    return (SpotArrayHooks){.context = fault, .route = route};
}
