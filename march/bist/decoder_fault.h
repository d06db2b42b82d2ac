/* Faults of a dual-port memory's row and column decoders. Each concerns two addresses, and which of
 * their two lines each one selects. A port reaches the cells where its selected row lines and
 * column lines cross, whichever port's decoder selected them. */
#ifndef SPOT_MARCH_BIST_DECODER_FAULT_H
#define SPOT_MARCH_BIST_DECODER_FAULT_H

#include "march/memory/array.h"

/* What an address selects: its own line, the other address's, both or neither. */
enum { SPOT_SELECTS_OWN = 1, SPOT_SELECTS_OTHER = 2 };

typedef struct {
    const char *name; /* "A" to "I", or "mismatch" */
    bool is_cross_port;
    uint8_t selects[2]; /* for x and y */
} SpotDecoderType;

enum { SPOT_DECODER_TYPE_COUNT = 10 };
extern const SpotDecoderType spot_decoder_types[SPOT_DECODER_TYPE_COUNT];

typedef struct {
    const SpotDecoderType *type;
    bool is_columns;
    uint8_t port;                 /* of x; y has the other one if the type is cross-port */
    uint32_t addresses[2];        /* x and y */
    SpotValue dominant, floating; /* as in SpotReach; "?" where the type has no use for it */
} SpotDecoderFault;

/* The type for rows and columns, either port, and each way that reads of no cell or of two can
 * turn out. Their addresses are 0. The caller frees the result. */
SpotDecoderFault *spot_decoder_variants(const SpotDecoderType *type, size_t *count);

/* False for the type that concerns x alone. */
bool spot_decoder_uses_y(const SpotDecoderType *type);

/* Whether the addresses exist, and differ where they must. */
bool spot_decoder_fits(const SpotDecoderFault *fault, const SpotMemory *memory);

/* Whether it only repeats another fault, with x and y exchanged or an unused y. */
bool spot_decoder_is_repeat(const SpotDecoderFault *fault);

/* Without its addresses: "row-B(0,or)@1". The caller frees it. */
char *spot_decoder_name(const SpotDecoderFault *fault);

/* For two ports, and one bit a word outside the test mode. The fault must outlive the hooks. */
SpotArrayHooks spot_decoder_hooks(const SpotDecoderFault *fault);

#endif
