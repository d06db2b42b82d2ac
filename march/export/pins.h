/* A memory's pins, named and timed as those of an OpenRAM macro. Port P, from 0, takes its inputs
 * at the rising edge of clkP, and what it reads is on doutP at the next one. */
#ifndef SPOT_MARCH_EXPORT_PINS_H
#define SPOT_MARCH_EXPORT_PINS_H

#include "march/memory/walk.h"

typedef struct {
    SpotMemory memory;
    uint32_t write_size; /* the bits of a word for each bit of wmask; 0 without that pin */
    uint64_t period_ps;
    uint64_t hold_ps; /* of a delay that states no length */
} SpotInterface;

/* In the order of a port's pins. csb and web are active low. */
typedef enum {
    SPOT_CLK,
    SPOT_CSB,
    SPOT_WEB,
    SPOT_WMASK,
    SPOT_ADDR,
    SPOT_DIN,
    SPOT_DOUT,
    SPOT_SIGNAL_KINDS
} SpotSignalKind;

typedef struct {
    SpotSignalKind kind;
    size_t port;
    uint32_t bits;
    bool is_bus; /* it is indexed, even if it has one bit */
    char name[12];
} SpotSignal;

typedef struct {
    SpotSignal items[SPOT_MARCH_PORTS * SPOT_SIGNAL_KINDS];
    size_t count;
} SpotSignals;

/* Port by port. A port has only the pins that it needs. */
SpotSignals spot_interface_signals(const SpotInterface *interface);

/* How many bits count from 0 to below `count`; at least 1. */
uint32_t spot_bits_to_count(uint64_t count);

/* The bits of wmask; 1 without it. */
uint32_t spot_interface_mask_bits(const SpotInterface *interface);

/* Appends a bit for each of the signal's, the highest first, as the access sets it: '0' or '1', and
 * 'x' for the dout of an access that is not compared. An idle port has address 0, and one
 * that does not write has data 0. A clock has no bits. */
void spot_signal_spell(const SpotInterface *interface, const SpotSignal *signal,
                       const SpotAccess *access, SpotText *text);

/* So that every time fits 64 bits. */
#define SPOT_MAX_TEST_SECONDS 1e6

/* The time that a test takes, to within a period for each delay. */
double spot_test_seconds(const SpotInterface *interface, const SpotMarch *test);

uint64_t spot_picoseconds(double seconds);

/* The length of a delay element, and the whole clocks that last as long. */
uint64_t spot_delay_ps(const SpotInterface *interface, const SpotMarchElement *delay);
uint64_t spot_delay_clocks(const SpotInterface *interface, const SpotMarchElement *delay);

/* Appends two lines, each after `prefix`, that say in ASCII which test runs on which memory. */
void spot_interface_describe(const SpotInterface *interface, const SpotMarch *test,
                             const char *prefix, SpotText *text);

#endif
