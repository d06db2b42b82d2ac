#include "march/rtl/addressing.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>

typedef struct {
    const char *name;
    const char *letter;
    uint32_t lines, bits;
    const SpotScramble *scramble;
} Side;

static Side side_of(const SpotMemory *memory, bool is_rows) {
    return is_rows ? (Side){"row", "r", memory->rows, spot_bits_to_count(memory->rows),
                            &memory->row_scramble}
                   : (Side){"column", "c", memory->columns, spot_bits_to_count(memory->columns),
                            &memory->column_scramble};
}

static bool is_power_of_two(uint32_t number) {
    return (number & (number - 1)) == 0;
}

/* Defines logical_row or physical_row, say, if the side is scrambled and `is_wanted`. Returns the
 * expression for the line that the side's letter stands for, which the caller frees. */
static char *add_scramble(Side side, bool is_wanted, bool to_logical, SpotText *text) {
    uint32_t period = side.scramble->period;
    if (period < 2 || !is_wanted) {
        return spot_strdup(side.letter);
    }
    SPOT_AUTO_FREE char *name =
        spot_format("%s_%s", to_logical ? "logical" : "physical", side.name);
    spot_text_printf(text, "    function [%" PRIu32 ":0] %s(input [%" PRIu32 ":0] line);\n",
                     side.bits - 1, name, side.bits - 1);
    spot_text_printf(text, "        case (line%s%s)\n", period < side.lines ? " % " : "",
                     period < side.lines ? spot_verilog_number(side.bits, period).text : "");
    for (uint32_t i = 0; i < period; i++) {
        uint32_t from = to_logical ? side.scramble->order[i] : i;
        uint32_t to = to_logical ? i : side.scramble->order[i];
        uint32_t distance = to > from ? to - from : from - to;
        bool flips = is_power_of_two(period);
        if (to != from) {
            spot_text_printf(text, "            %s: %s = line %c %s;\n",
                             spot_verilog_number(side.bits, from).text, name,
                             flips ? '^' : "-+"[to > from],
                             spot_verilog_number(side.bits, flips ? to ^ from : distance).text);
        }
    }
    spot_text_printf(text, "            default: %s = line;\n        endcase\n    endfunction\n\n",
                     name);
    return spot_format("%s(%s)", name, side.letter);
}

static void add_place_inputs(const SpotMemory *memory, SpotText *text) {
    spot_text_printf(text, "input [%" PRIu32 ":0] r, input [%" PRIu32 ":0] c);\n",
                     side_of(memory, true).bits - 1, side_of(memory, false).bits - 1);
}

static void add_widened(const char *line, uint32_t bits, uint32_t wanted, SpotText *text) {
    if (bits == wanted) {
        spot_text_add(text, line);
    } else {
        spot_text_printf(text, "{%s, %s}", spot_verilog_number(wanted - bits, 0).text, line);
    }
}

void spot_verilog_address(const SpotMemory *memory, SpotText *text) {
    Side fast = side_of(memory, memory->rows_first);
    Side slow = side_of(memory, !memory->rows_first);
    uint32_t bits = spot_bits_to_count(spot_memory_words(memory));
    SPOT_AUTO_FREE char *low = add_scramble(fast, memory->topological, true, text);
    SPOT_AUTO_FREE char *high = add_scramble(slow, memory->topological, true, text);
    spot_text_printf(text, "    function [%" PRIu32 ":0] address(", bits - 1);
    add_place_inputs(memory, text);
    spot_text_add(text, "        address = ");
    if (is_power_of_two(fast.lines) && fast.lines > 1 && slow.lines > 1) {
        spot_text_printf(text, "{%s, %s}", high, low);
    } else {
        add_widened(high, slow.bits, bits, text);
        spot_text_printf(text, " * %s + ",
                         spot_verilog_number(bits, slow.lines > 1 ? fast.lines : 0).text);
        add_widened(low, fast.bits, bits, text);
    }
    spot_text_add(text, ";\n    endfunction\n\n");
}

uint32_t spot_verilog_data_bits(unsigned backgrounds) {
    return spot_bits_to_count(2 * (uint64_t)__builtin_popcount(backgrounds));
}

SpotLiteral spot_verilog_data_name(SpotContents data) {
    assert(data.value <= SPOT_ONE);
    SpotLiteral name;
    snprintf(name.text, sizeof name.text, "%s_%d", spot_background_names[data.background],
             data.value);
    for (char *at = name.text; *at; at++) {
        *at = (char)(*at == '-' ? '_' : toupper((unsigned char)*at));
    }
    return name;
}

/* Bit 1 if the background is inverted in odd rows, and bit 0 if it is in odd columns of words. */
static unsigned alternation(const SpotMemory *memory, SpotBackground background) {
    bool first = spot_background_bit(memory, background, (SpotPlace){0, 0});
    return 2U * (spot_background_bit(memory, background, (SpotPlace){1, 0}) != first) +
           (memory->columns > 1 &&
            spot_background_bit(memory, background, (SpotPlace){0, 1}) != first);
}

static bool add_placed(const SpotMemory *memory, unsigned backgrounds, SpotText *text) {
    uint32_t bits = spot_verilog_data_bits(backgrounds);
    SPOT_AUTO(spot_text_free) SpotText cases = {0};
    for (; backgrounds; backgrounds &= backgrounds - 1) {
        SpotBackground background = (SpotBackground)__builtin_ctz(backgrounds);
        unsigned sides = alternation(memory, background);
        if (sides) {
            spot_text_printf(&cases,
                             "                %s, %s: placed[0] = code[0] ^ (^(odd & 2'b%u%u));\n",
                             spot_verilog_data_name((SpotContents){SPOT_ZERO, background}).text,
                             spot_verilog_data_name((SpotContents){SPOT_ONE, background}).text,
                             sides >> 1U, sides & 1U);
        }
    }
    if (cases.length == 0) {
        return false;
    }
    Side rows = side_of(memory, true);
    Side columns = side_of(memory, false);
    SPOT_AUTO_FREE char *row = add_scramble(rows, !memory->topological, false, text);
    SPOT_AUTO_FREE char *column = add_scramble(columns, !memory->topological, false, text);
    spot_text_printf(text,
                     "    // A background that follows the array is inverted in its odd lines.\n"
                     "    function [%" PRIu32 ":0] placed(input [%" PRIu32 ":0] code, ",
                     bits - 1, bits - 1);
    add_place_inputs(memory, text);
    spot_text_printf(text,
                     "        reg [1:0] odd;\n"
                     "        begin\n"
                     "            odd = {|(%s & %s), |(%s & %s)};\n"
                     "            placed = code;\n"
                     "            case (code)\n%s"
                     "                default: ;\n"
                     "            endcase\n"
                     "        end\n"
                     "    endfunction\n\n",
                     row, spot_verilog_number(rows.bits, 1).text, column,
                     spot_verilog_number(columns.bits, 1).text, cases.data);
    return true;
}

bool spot_verilog_data(const SpotMemory *memory, unsigned backgrounds, SpotText *text) {
    uint32_t bits = spot_verilog_data_bits(backgrounds);
    SPOT_AUTO(spot_text_free) SpotText cases = {0};
    uint64_t code = 0;
    spot_text_add(text, "    // Data travels as a code: a background, or its complement.\n");
    for (unsigned i = 0; i < 2 * SPOT_BACKGROUND_COUNT; i++) {
        SpotContents data = {(SpotValue)(i % 2), (SpotBackground)(i / 2)};
        if (!((backgrounds >> data.background) & 1U)) {
            continue;
        }
        SpotLiteral name = spot_verilog_data_name(data);
        spot_text_printf(text, "    localparam [%" PRIu32 ":0] %s = %s;\n", bits - 1, name.text,
                         spot_verilog_number(bits, code++).text);
        spot_text_printf(&cases, "            %s: word = %" PRIu32 "'b", name.text,
                         memory->word_bits);
        for (uint32_t bit = memory->word_bits; bit-- > 0;) {
            SpotPlace cell = spot_memory_cell(memory, (SpotPlace){0, 0}, bit);
            bool is_set = spot_background_bit(memory, data.background, cell) != (i % 2 == 1);
            spot_text_add(&cases, is_set ? "1" : "0");
        }
        spot_text_add(&cases, ";\n");
    }
    spot_text_printf(text,
                     "\n    function [%" PRIu32 ":0] word(input [%" PRIu32 ":0] code);\n"
                     "        case (code)\n%s"
                     "            default: word = %s;\n"
                     "        endcase\n"
                     "    endfunction\n\n",
                     memory->word_bits - 1, bits - 1, cases.data,
                     spot_verilog_number(memory->word_bits, 0).text);
    return add_placed(memory, backgrounds, text);
}
