/* Arithmetic on lanes. It uses only operations that IEEE 754 defines exactly, and never a fused
 * multiply-add, so every instruction set gives the same bits. */
#ifndef SPOT_INJECTOR_VECTOR_H
#define SPOT_INJECTOR_VECTOR_H

#include "injector/table/kernel/lanes.h"

#ifdef __AVX__
#include <immintrin.h>
#endif

#define SPOT_INLINE static inline __attribute__((always_inline))

enum { SPOT_MANTISSA_BITS = 23, SPOT_BITS_OF_ONE = 127 << SPOT_MANTISSA_BITS };

#define SPOT_MIX(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
/* NOLINTNEXTLINE(bugprone-macro-parentheses): `p` is being declared. */
#define SPOT_EACH_PART(p) for (int p = 0; (p) < SPOT_PARTS; (p)++)

#if SPOT_PARTS == 1
SPOT_INLINE SpotPart spot_widen(SpotFloats floats, int part) {
    (void)part;
    return __builtin_convertvector(floats, SpotPart);
}

SPOT_INLINE SpotFloats spot_narrow(const SpotPart parts[SPOT_PARTS]) {
    return __builtin_convertvector(parts[0], SpotFloats);
}
#else
typedef float SpotHalf __attribute__((vector_size(16)));

SPOT_INLINE SpotPart spot_widen(SpotFloats floats, int part) {
    SpotHalf half =
        part == 0 ? SPOT_MIX(floats, floats, 0, 1, 2, 3) : SPOT_MIX(floats, floats, 4, 5, 6, 7);
#ifdef __AVX__
    return _mm256_cvtps_pd(half); /* which gcc 12 would do two at a time */
#else
    return __builtin_convertvector(half, SpotPart);
#endif
}

SPOT_INLINE SpotFloats spot_narrow(const SpotPart parts[SPOT_PARTS]) {
    return SPOT_MIX(__builtin_convertvector(parts[0], SpotHalf),
                    __builtin_convertvector(parts[1], SpotHalf), 0, 1, 2, 3, 4, 5, 6, 7);
}
#endif

/* one - other, rounded only afterwards. */
SPOT_INLINE SpotFloats spot_lanes_difference(const SpotDoubles *one, const SpotDoubles *other) {
    SpotPart parts[SPOT_PARTS];
    SPOT_EACH_PART (p) {
        parts[p] = one->part[p] - other->part[p];
    }
    return spot_narrow(parts);
}

SPOT_INLINE SpotFloats spot_lanes_all(float value) {
    return (SpotFloats){value, value, value, value, value, value, value, value};
}

SPOT_INLINE SpotFloats spot_lanes_choose(SpotInts mask, SpotFloats yes, SpotFloats no) {
    return (SpotFloats)((mask & (SpotInts)yes) | (~mask & (SpotInts)no));
}

SPOT_INLINE bool spot_lanes_any(SpotInts mask) {
    typedef int64_t Pairs __attribute__((vector_size(32)));
    Pairs pairs = (Pairs)mask;
    return (pairs[0] | pairs[1] | pairs[2] | pairs[3]) != 0;
}

SPOT_INLINE SpotFloats spot_lanes_abs(SpotFloats value) {
    return (SpotFloats)((SpotInts)value & INT32_MAX);
}

/* `other` where `one` is not a number. */
SPOT_INLINE SpotFloats spot_lanes_max(SpotFloats one, SpotFloats other) {
    return spot_lanes_choose(one > other, one, other);
}

SPOT_INLINE SpotFloats spot_lanes_min(SpotFloats one, SpotFloats other) {
    return spot_lanes_choose(one < other, one, other);
}

/* 2^x within 6e-5, for x from -126 to 127. Adding 1.5 * 2^23 rounds x to a whole number and leaves
 * that in the low bits. The rest, within ±0.5, goes through Taylor's series of e^(x ln 2). */
SPOT_INLINE SpotFloats spot_lanes_exp2(SpotFloats x) {
    SpotFloats shifted = x + 0x1.8p23F;
    SpotFloats rest = x - (shifted - 0x1.8p23F);
    SpotFloats power =
        1 + rest * (0.693147F + rest * (0.240227F + rest * (0.0555041F + rest * 0.00961813F)));
    return (SpotFloats)((SpotInts)power + ((SpotInts)shifted << SPOT_MANTISSA_BITS));
}

/* Exchanges rows and columns. */
SPOT_INLINE void spot_lanes_transpose(SpotFloats rows[SPOT_LANES]) {
    SpotFloats pairs[SPOT_LANES];
    SpotFloats quads[SPOT_LANES];
    for (int i = 0; i < SPOT_LANES; i += 2) {
        pairs[i] = SPOT_MIX(rows[i], rows[i + 1], 0, 8, 1, 9, 4, 12, 5, 13);
        pairs[i + 1] = SPOT_MIX(rows[i], rows[i + 1], 2, 10, 3, 11, 6, 14, 7, 15);
    }
    for (int i = 0; i < SPOT_LANES; i += 2) {
        int from = i / 4 * 4 + i % 4 / 2;
        quads[i] = SPOT_MIX(pairs[from], pairs[from + 2], 0, 1, 8, 9, 4, 5, 12, 13);
        quads[i + 1] = SPOT_MIX(pairs[from], pairs[from + 2], 2, 3, 10, 11, 6, 7, 14, 15);
    }
    for (int i = 0; i < SPOT_LANES / 2; i++) {
        rows[i] = SPOT_MIX(quads[i], quads[i + 4], 0, 1, 2, 3, 8, 9, 10, 11);
        rows[i + 4] = SPOT_MIX(quads[i], quads[i + 4], 4, 5, 6, 7, 12, 13, 14, 15);
    }
}

#endif
