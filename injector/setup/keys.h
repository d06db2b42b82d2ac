/* The words of the set-up file that reading and writing share. Private to injector/setup. */
#ifndef SPOT_INJECTOR_KEYS_H
#define SPOT_INJECTOR_KEYS_H

#include "injector/cell/cell.h"

enum { SPOT_PORT_RANKS = 4 };

/* By SpotNetRole, by spot_port_rank, by bench cell and by SpotTerminal. */
extern const char *const spot_net_keys[SPOT_NET_UNUSED + 1];
extern const char *const spot_port_keys[SPOT_PORT_RANKS];
extern const char *const spot_neighbour_words[SPOT_BENCH_CELLS];
extern const char *const spot_terminal_words[SPOT_TERMINALS];

/* The position of a word, in any letter case; `count` if it is none of them. */
size_t spot_key_index(const char *word, const char *const *words, size_t count);

#endif
