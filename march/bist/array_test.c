/* The array test, as the paper's register machine steps through it (Figures 11, 13 and 14). */
#include "march/bist/stages.h"
#include "march/bist/tiling.h"

enum { ALL_LETTERS = 0xF };

typedef struct {
    SpotBist *bist;
    SpotBistStage stage;
    bool capitals_change; /* the other half are the base cells */
    unsigned pattern;     /* what the changing half holds, as NEWS */
} TourMachine;

static SpotBistUse sector_use(const TourMachine *machine, SpotLetter letter, uint32_t row) {
    row %= machine->bist->memory.rows;
    SpotTileGroup group = {letter, machine->capitals_change};
    return spot_bist_use(row, spot_tile_sector(group, row), (machine->pattern >> letter) & 1U);
}

/* The first port has the earlier letter of NEWS. */
static SpotLetter first_letter(unsigned news) {
    return (SpotLetter)(31 - __builtin_clz(news));
}

static SpotLetter second_letter(unsigned news) {
    return (SpotLetter)__builtin_ctz(news);
}

/* Writes the pattern into every sector of two letters, in r/2 cycles. The second letter's row lies
 * `offset` after the first's, and wraps around the array. */
static void write_pass(const TourMachine *machine, unsigned news, int offset) {
    uint32_t rows = machine->bist->memory.rows;
    SpotLetter first = first_letter(news);
    for (uint32_t row = spot_letter_parity(first); row < rows; row += 2) {
        spot_bist_add(
            machine->bist, machine->stage, SPOT_BIST_SECTOR_WRITE, sector_use(machine, first, row),
            sector_use(machine, second_letter(news), (uint32_t)((int)(row + rows) + offset)));
    }
}

static void verify_pass(const TourMachine *machine) {
    uint32_t even_columns = !machine->capitals_change; /* the rows that have base cells there */
    for (uint32_t row = 0; row < machine->bist->memory.rows; row += 2) {
        spot_bist_add(machine->bist, machine->stage, SPOT_BIST_VERIFY,
                      spot_bist_use(row + even_columns, 0, false),
                      spot_bist_use(row + !even_columns, 1, false));
    }
}

/* A base cell sees a duplex change only if its own two neighbours are written in one cycle. There
 * is a phase for each distance that their rows can have. */
typedef struct {
    size_t count;
    int offsets[3];
} ArcPhases;

static ArcPhases phases_of(unsigned news) {
    bool share_rows =
        spot_letter_parity(first_letter(news)) == spot_letter_parity(second_letter(news));
    return share_rows ? (ArcPhases){3, {0, 2, -2}} : (ArcPhases){2, {-1, 1}};
}

/* There and back again in each phase. */
static void traverse_arc(TourMachine *machine, unsigned news) {
    ArcPhases phases = phases_of(news);
    for (size_t pass = 0; pass < 2 * phases.count; pass++) {
        machine->pattern ^= news;
        write_pass(machine, news, phases.offsets[pass / 2]);
        verify_pass(machine);
    }
}

/* Moves on to a pattern that differs in at most the two letters, without verifying. */
static void add_link(TourMachine *machine, unsigned news, unsigned pattern) {
    machine->pattern = pattern;
    write_pass(machine, news, phases_of(news).offsets[0]);
}

static unsigned shift_right(unsigned r1) {
    return (r1 >> 1 | r1 << 3) & ALL_LETTERS;
}

static unsigned nor(unsigned r1, unsigned r2) {
    return ~(r1 | r2) & ALL_LETTERS;
}

/* The six arcs at 0000, and then the six at 1111. */
static void add_subtour_1(TourMachine *machine) {
    machine->stage = SPOT_STAGE_SUBTOUR_1;
    for (int i = 1; i <= 2; i++) {
        unsigned r1 = 1;
        unsigned r2 = r1;
        for (int shifts = 0; shifts < 3; shifts++) {
            r1 = shift_right(r1);
            traverse_arc(machine, nor(r1, r2));
            traverse_arc(machine, nor(r1, r2) ^ ALL_LETTERS);
        }
        if (i == 1) {
            add_link(machine, 0xC, 0xC);
            add_link(machine, 0x3, ALL_LETTERS);
        }
    }
}

/* The three arcs at each of 1110, 1101, 1011 and 0111. */
static void add_subtour_2(TourMachine *machine) {
    machine->stage = SPOT_STAGE_SUBTOUR_2;
    unsigned r1 = 1;
    for (int i = 1; i <= 4; i++) {
        unsigned r2 = r1;
        for (int shifts = 0; shifts < 3; shifts++) {
            r1 = shift_right(r1);
            traverse_arc(machine, nor(r1, r2));
        }
        if (i < 4) {
            add_link(machine, r1 | r2, machine->pattern ^ (r1 | r2));
        }
    }
}

/* The base cells get the background, and their neighbours 0. */
static void initialize(TourMachine *machine, unsigned background) {
    machine->pattern = 0;
    for (uint32_t row = 0; row < machine->bist->memory.rows; row++) {
        SpotBistUse uses[SPOT_TILE];
        for (uint32_t column = 0; column < SPOT_TILE; column++) {
            bool is_base = spot_tile_group(row, column).is_capital != machine->capitals_change;
            uses[column] = spot_bist_use(row, column, is_base ? background : 0);
        }
        for (size_t i = 0; i < SPOT_TILE; i += 2) {
            spot_bist_add(machine->bist, SPOT_STAGE_INITIALIZE, SPOT_BIST_SECTOR_WRITE, uses[i],
                          uses[i + 1]);
        }
    }
}

void spot_bist_add_array_test(SpotBist *bist) {
    for (unsigned round = 0; round < 4; round++) {
        TourMachine machine = {.bist = bist, .capitals_change = round < 2};
        initialize(&machine, round % 2);
        add_subtour_1(&machine);
        /* Only S changes; the other port writes W's 1 again. */
        machine.stage = SPOT_STAGE_LINK;
        add_link(&machine, 0x3, 0xE);
        add_subtour_2(&machine);
    }
}
