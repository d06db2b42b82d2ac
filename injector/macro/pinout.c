#include "injector/macro/pinout.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_ADDRESS_BITS = 24, MAX_LISTED = 8 };

static const SpotNodeKind node_kinds[SPOT_PIN_KINDS] = {
    SPOT_NODE_CLOCK,   SPOT_NODE_ENABLE,  SPOT_NODE_WRITE_ENABLE,
    SPOT_NODE_ADDRESS, SPOT_NODE_DATA_IN, SPOT_NODE_DATA_OUT,
    SPOT_NODE_SUPPLY,  SPOT_NODE_SUPPLY,  SPOT_NODE_GROUND};

/* After its stem a name may have a port's number, and then a bit's: 0[3], 0_3, <3>. A lone number
 * is the bit of a bus, and the port of any other pin. */
static bool read_numbers(const char *rest, bool is_bus, unsigned long *port, unsigned long *bit) {
    char *end = (char *)rest;
    *port = isdigit((unsigned char)*rest) ? strtoul(rest, &end, 10) : 0;
    *bit = 0;
    if (*end == '\0') {
        *bit = is_bus ? *port : 0;
        *port = is_bus ? 0 : *port;
        return true;
    }
    if (!strchr("[<(_", *end) || !isdigit((unsigned char)end[1])) {
        return false;
    }
    *bit = strtoul(end + 1, &end, 10);
    return *end == '\0' || (strchr("]>)", *end) && end[1] == '\0');
}

/* The k-th word of `stems` is for port k. */
static bool match(const char *name, const char *stems, SpotPinKind kind, SpotMacroPin *pin) {
    bool is_tie = kind >= SPOT_PIN_WRITE_MASK;
    for (size_t k = 0; *(stems += strspn(stems, " \t,")); k++) {
        bool active_low = *stems == '!';
        stems += active_low;
        size_t length = strcspn(stems, " \t,");
        unsigned long port = 0;
        unsigned long bit = 0;
        if (length > 0 && strncasecmp(name, stems, length) == 0 &&
            read_numbers(name + length, kind >= SPOT_PIN_ADDRESS, &port, &bit) &&
            (is_tie || (k + port < SPOT_MAX_PORTS && bit <= UINT16_MAX))) {
            pin->kind = kind;
            pin->role = (SpotNodeRole){(uint8_t)node_kinds[kind], 0, (uint8_t)(k + port),
                                       active_low && kind < SPOT_PIN_ADDRESS, (uint32_t)bit};
            if (is_tie) {
                bool high = (kind != SPOT_PIN_TIE_LOW) != active_low;
                pin->role = high ? SPOT_NODE(SUPPLY) : SPOT_NODE(GROUND);
            }
            return true;
        }
        stems += length;
    }
    return false;
}

/* The user's names come first. The usual supplies count beside them. */
static bool identify(const SpotNode *node, const SpotMacroSettings *settings, SpotMacroPin *pin) {
    *pin = (SpotMacroPin){.kind = SPOT_PIN_TIE_LOW};
    for (SpotPinKind kind = 0; kind < SPOT_PIN_KINDS && !node->is_ground; kind++) {
        if (settings->pins[kind] && match(node->name, settings->pins[kind], kind, pin)) {
            return true;
        }
    }
    for (SpotPinKind kind = 0; kind < SPOT_PIN_KINDS && !node->is_ground; kind++) {
        if ((!settings->pins[kind] || kind >= SPOT_PIN_TIE_HIGH) &&
            match(node->name, spot_pin_kinds[kind].usual, kind, pin)) {
            return true;
        }
    }
    return node->is_ground;
}

static size_t count_of(const SpotPinout *pinout, SpotPinKind kind) {
    size_t count = 0;
    for (size_t i = 0; i < pinout->pin_count; i++) {
        count += pinout->pins[i].kind == kind;
    }
    return count;
}

/* SPOT_PIN_KINDS if the port lacks nothing. One clock may serve all ports. */
static SpotPinKind lacking(const SpotPinout *pinout, size_t port) {
    const size_t *width = pinout->widths[port];
    bool writes = width[SPOT_PIN_DATA_IN] > 0;
    bool reads = width[SPOT_PIN_DATA_OUT] > 0;
    const bool lacks[SPOT_PIN_KINDS] = {
        [SPOT_PIN_CLOCK] = !width[SPOT_PIN_CLOCK] && count_of(pinout, SPOT_PIN_CLOCK) != 1,
        [SPOT_PIN_ENABLE] = !width[SPOT_PIN_ENABLE] && (reads || !width[SPOT_PIN_WRITE_ENABLE]),
        [SPOT_PIN_WRITE_ENABLE] = !width[SPOT_PIN_WRITE_ENABLE] && reads && writes,
        [SPOT_PIN_ADDRESS] = !width[SPOT_PIN_ADDRESS],
        [SPOT_PIN_DATA_IN] = !writes && (!reads || !count_of(pinout, SPOT_PIN_DATA_IN)),
        [SPOT_PIN_DATA_OUT] = !count_of(pinout, SPOT_PIN_DATA_OUT),
        [SPOT_PIN_TIE_HIGH] = !count_of(pinout, SPOT_PIN_TIE_HIGH),
    };
    SpotPinKind kind = 0;
    while (kind < SPOT_PIN_KINDS && !lacks[kind]) {
        kind++;
    }
    return kind;
}

static SpotStatus check(const SpotCircuit *memory, const SpotPinout *pinout, const char *unknown,
                        SpotError *error) {
    for (size_t k = 0; k == 0 || k < pinout->port_count; k++) {
        SpotPinKind kind = lacking(pinout, k);
        if (kind < SPOT_PIN_KINDS) {
            return SPOT_REFUSE_AT(error, memory->file, memory->line,
                                  "port %zu of %s has no %s pin. If it is the memory, name the pin "
                                  "with '%s = NAME' under [memory] in a set-up file; if not, name "
                                  "the memory's subcircuit with 'top = NAME'%s%s",
                                  k, memory->name, spot_pin_kinds[kind].what,
                                  spot_pin_kinds[kind].key,
                                  *unknown ? ". Pins without a meaning: " : "", unknown);
        }
        if (pinout->widths[k][SPOT_PIN_ADDRESS] > MAX_ADDRESS_BITS) {
            return SPOT_REFUSE_AT(error, memory->file, memory->line,
                                  "%s has more than the limit of %d address bits", memory->name,
                                  MAX_ADDRESS_BITS);
        }
    }
    if (*unknown) {
        return SPOT_REFUSE_AT(error, memory->file, memory->line,
                              "these pins of %s have no meaning: %s. Under [memory] in a set-up "
                              "file, name them with tie_high, tie_low or write_mask",
                              memory->name, unknown);
    }
    return SPOT_OK;
}

/* A bus may be numbered from 1, or with gaps. */
static void renumber(SpotPinout *pinout) {
    SPOT_AUTO_FREE uint32_t *ranks = spot_alloc(pinout->pin_count, sizeof *ranks);
    for (size_t i = 0; i < pinout->pin_count; i++) {
        SpotNodeRole role = pinout->pins[i].role;
        for (const SpotMacroPin *it = pinout->pins; it < pinout->pins + pinout->pin_count; it++) {
            ranks[i] += it->role.kind == role.kind && it->role.port == role.port &&
                        it->role.number < role.number;
        }
    }
    for (size_t i = 0; i < pinout->pin_count; i++) {
        pinout->pins[i].role.number = ranks[i];
    }
}

SpotStatus spot_pinout_find(const SpotCircuit *memory, const SpotMacroSettings *settings,
                            SpotPinout *pinout, SpotError *error) {
    *pinout = (SpotPinout){0};
    SPOT_AUTO(spot_text_free) SpotText unknown = {0};
    size_t unknown_count = 0;
    for (size_t node = 0; node < memory->node_count; node++) {
        SpotMacroPin pin;
        if (memory->nodes[node].is_pin && identify(&memory->nodes[node], settings, &pin)) {
            pin.node = node;
            SPOT_PUSH(pinout->pins, pinout->pin_count, pin);
            pinout->widths[pin.role.port][pin.kind]++;
            pinout->port_count =
                pin.role.port < pinout->port_count ? pinout->port_count : pin.role.port + 1U;
            pinout->spare_columns +=
                strncasecmp(memory->nodes[node].name, "spare_wen0", strlen("spare_wen0")) == 0;
        } else if (memory->nodes[node].is_pin && unknown_count++ <= MAX_LISTED) {
            spot_text_join(&unknown, " ",
                           unknown_count > MAX_LISTED ? "..." : memory->nodes[node].name);
        }
    }
    renumber(pinout);
    return check(memory, pinout, spot_text_get(&unknown), error);
}
