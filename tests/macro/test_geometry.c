/* A memory's map gives march commands the order in which its addresses reach the cells. */
#include "march/catalog/geometry.h"
#include "tests/support/harness.h"

enum { ROWS = 8, WORDS = 4, BITS = 2, COLUMNS = WORDS * BITS };

typedef struct {
    SpotMacroLine rows[ROWS];
    SpotMacroLine columns[COLUMNS];
} Map;

static const uint32_t row_order[ROWS] = {0, 2, 3, 1, 4, 6, 7, 5};
static const uint32_t word_order[WORDS] = {1, 2, 0, 3};

static Map map_of(bool rows_first) {
    Map map;
    for (uint32_t i = 0; i < ROWS; i++) {
        map.rows[i] = (SpotMacroLine){true, row_order[i] * (rows_first ? 1 : WORDS), 0, false};
    }
    for (uint32_t i = 0; i < COLUMNS; i++) {
        uint32_t address = word_order[i % WORDS] * (rows_first ? ROWS : 1);
        map.columns[i] = (SpotMacroLine){true, address, i / WORDS, false};
    }
    return map;
}

static const char *geometry_of(Map *map, SpotMemory *memory) {
    SpotMacro macro = {.word_bits = BITS,
                       .rows = map->rows,
                       .row_count = ROWS,
                       .columns = map->columns,
                       .column_count = COLUMNS};
    *memory = spot_memory_new(1, 1, 1);
    return spot_macro_geometry(&macro, memory);
}

static void every_address_reaches_its_word(void) {
    for (int rows_first = 0; rows_first < 2; rows_first++) {
        Map map = map_of(rows_first);
        SpotMemory memory;
        CU_ASSERT_PTR_NULL(geometry_of(&map, &memory));
        CU_ASSERT_EQUAL_FATAL(spot_memory_words(&memory), (uint64_t)ROWS * WORDS);
        CU_ASSERT_EQUAL(memory.word_bits, BITS);
        for (uint32_t address = 0; address < ROWS * WORDS; address++) {
            SpotPlace word = spot_memory_word_at(&memory, address);
            CU_ASSERT_EQUAL(map.rows[word.row].address | map.columns[word.column].address, address);
        }
    }
}

static void words_that_are_not_interleaved_are_reported(void) {
    Map map = map_of(false);
    for (uint32_t i = 0; i < COLUMNS; i++) {
        map.columns[i] = (SpotMacroLine){true, i / BITS, i % BITS, false};
    }
    SpotMemory memory;
    CU_ASSERT_PTR_NOT_NULL(geometry_of(&map, &memory));
}

TEST_MAIN(TEST(every_address_reaches_its_word), TEST(words_that_are_not_interleaved_are_reported))
