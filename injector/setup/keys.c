#include "injector/setup/keys.h"

#include <strings.h>

const char *const spot_net_keys[] = {
    [SPOT_NET_TRUE] = "true",
    [SPOT_NET_FALSE] = "false",
    [SPOT_NET_VDD] = "supply",
    [SPOT_NET_VSS] = "ground",
    [SPOT_NET_TIE_HIGH] = "high",
    [SPOT_NET_TIE_LOW] = "low",
    [SPOT_NET_WORD_LINE] = "word_lines",
    [SPOT_NET_BIT_LINE] = "bit_lines",
    [SPOT_NET_COLUMN_LINE] = "column_lines",
    [SPOT_NET_INNER] = "inner",
    [SPOT_NET_UNUSED] = "unused",
};

const char *const spot_port_keys[] = {"read_write", "write", "read", "idle"};
const char *const spot_neighbour_words[] = {"none", "column", "row", "diagonal"};
const char *const spot_terminal_words[] = {"drain", "gate", "source", "bulk"};

size_t spot_key_index(const char *word, const char *const *words, size_t count) {
    size_t index = 0;
    while (index < count && strcasecmp(word, words[index]) != 0) {
        index++;
    }
    return index;
}
