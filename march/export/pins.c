#include "march/export/pins.h"

#include "march/notation/text.h"

#include <math.h>
#include <stdio.h>

uint32_t spot_bits_to_count(uint64_t count) {
    return count <= 2 ? 1 : 64 - (uint32_t)__builtin_clzll(count - 1);
}

uint32_t spot_interface_mask_bits(const SpotInterface *interface) {
    uint32_t size = interface->write_size;
    return size > 0 ? (interface->memory.word_bits + size - 1) / size : 1;
}

SpotSignals spot_interface_signals(const SpotInterface *interface) {
    static const char *const names[] = {"clk", "csb", "web", "wmask", "addr", "din", "dout"};
    const SpotMemory *memory = &interface->memory;
    SpotSignals signals = {0};
    for (size_t port = 0; port < memory->ports; port++) {
        bool reads = (memory->read_ports >> port) & 1U;
        bool writes = (memory->write_ports >> port) & 1U;
        const uint32_t bits[SPOT_SIGNAL_KINDS] = {
            [SPOT_CLK] = 1,
            [SPOT_CSB] = 1,
            [SPOT_WEB] = reads && writes,
            [SPOT_WMASK] =
                writes && interface->write_size ? spot_interface_mask_bits(interface) : 0,
            [SPOT_ADDR] = spot_bits_to_count(spot_memory_words(memory)),
            [SPOT_DIN] = writes ? memory->word_bits : 0,
            [SPOT_DOUT] = reads ? memory->word_bits : 0};
        for (SpotSignalKind kind = SPOT_CLK; kind < SPOT_SIGNAL_KINDS; kind++) {
            if (bits[kind] > 0) {
                SpotSignal *signal = &signals.items[signals.count++];
                *signal = (SpotSignal){kind, port, bits[kind], kind >= SPOT_WMASK, ""};
                snprintf(signal->name, sizeof signal->name, "%s%u", names[kind], (uint8_t)port);
            }
        }
    }
    return signals;
}

static uint64_t value_of(const SpotInterface *interface, SpotSignalKind kind,
                         const SpotAccess *access, uint32_t part) {
    switch (kind) {
    case SPOT_CSB:
        return access->kind == SPOT_OP_IDLE;
    case SPOT_WEB:
        return access->kind != SPOT_OP_WRITE;
    case SPOT_WMASK:
        return UINT64_MAX;
    case SPOT_ADDR:
        return access->kind == SPOT_OP_IDLE ? 0
                                            : spot_memory_address(&interface->memory, access->word);
    case SPOT_DIN:
        return access->kind == SPOT_OP_WRITE ? spot_access_part(access, part) : 0;
    default:
        return spot_access_part(access, part);
    }
}

void spot_signal_spell(const SpotInterface *interface, const SpotSignal *signal,
                       const SpotAccess *access, SpotText *text) {
    assert(signal->kind != SPOT_CLK && signal->bits <= SPOT_WIDEST_WORD_BITS);
    const char *letters = signal->kind == SPOT_DOUT && !access->compared ? "xx" : "01";
    char bits[SPOT_WIDEST_WORD_BITS];
    uint64_t value = 0;
    for (uint32_t bit = 0; bit < signal->bits; bit++, value >>= 1U) {
        value = bit % 64 == 0 ? value_of(interface, signal->kind, access, bit / 64) : value;
        bits[signal->bits - 1 - bit] = letters[value & 1U];
    }
    spot_text_add_bytes(text, bits, signal->bits);
}

double spot_test_seconds(const SpotInterface *interface, const SpotMarch *test) {
    return spot_march_seconds(test, &interface->memory, (double)interface->period_ps / 1e12,
                              (double)interface->hold_ps / 1e12);
}

uint64_t spot_picoseconds(double seconds) {
    assert(seconds >= 0 && seconds <= SPOT_MAX_TEST_SECONDS);
    return (uint64_t)fmax(round(seconds * 1e12), 1);
}

uint64_t spot_delay_ps(const SpotInterface *interface, const SpotMarchElement *delay) {
    assert(delay->order == SPOT_ORDER_DELAY);
    return delay->delay_seconds > 0 ? spot_picoseconds(delay->delay_seconds) : interface->hold_ps;
}

uint64_t spot_delay_clocks(const SpotInterface *interface, const SpotMarchElement *delay) {
    return (spot_delay_ps(interface, delay) + interface->period_ps - 1) / interface->period_ps;
}

void spot_interface_describe(const SpotInterface *interface, const SpotMarch *test,
                             const char *prefix, SpotText *text) {
    SPOT_AUTO(spot_text_free) SpotText memory = {0};
    spot_memory_describe(&interface->memory, &memory);
    SPOT_AUTO_FREE char *notation = spot_march_text(test, SPOT_STYLE_ASCII);
    spot_text_printf(text, "%sTest:   %s\n%sMemory: ", prefix, notation, prefix);
    spot_text_add_replacing(text, memory.data, (const SpotReplacement[]){{"×", "x"}, {0}});
    spot_text_add(text, "\n");
}
