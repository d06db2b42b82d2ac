#include "march/generate/fault_table.h"

#include "base/interner.h"

/* A row is a state of the cells, history included, and the first rows are the contents. It holds
 * the state's content, its content after a delay, and a move for each cell and code. A move is the
 * place of the next row, with flags for what the read showed. */
enum { CONTENT, AFTER_DELAY, FIRST_MOVE };
enum { READ_0, READ_1, READ_UNWRITTEN, WRITE_0, WRITE_1, CODES };
enum { SHOWS_UNKNOWN = 1U << 29U, SHOWS_WRONG = 1U << 30U, PLACE = SHOWS_UNKNOWN - 1 };

typedef struct {
    const SpotMarchFault *fault;
    size_t cell_count;
    SpotInterner states;
} TableRows;

static uint32_t row_of(TableRows *rows, SpotCellStates states) {
    return (uint32_t)spot_interner_add(&rows->states, &states, sizeof states);
}

static uint32_t move_of(TableRows *rows, SpotCellStates states, size_t cell, unsigned code,
                        uint32_t row_size) {
    SpotTouch touches[SPOT_BENCH_CELLS] = {0};
    touches[cell] = code >= WRITE_0 ? (SpotTouch){.writers = 1, .data = code == WRITE_1}
                                    : (SpotTouch){.readers = 1};
    SpotValue read =
        spot_linked_step(&rows->fault->linked, &SPOT_ANY_PORTS, touches, rows->cell_count, &states)
            .read;
    bool differs = cell == 0 && code <= READ_1 && read != (SpotValue)code;
    uint32_t shows = read == SPOT_UNKNOWN ? SHOWS_UNKNOWN : SHOWS_WRONG;
    return row_of(rows, states) * row_size | (differs ? shows : 0);
}

SpotFaultTable spot_fault_table_new(const SpotMarchFault *fault) {
    TableRows rows = {.fault = fault, .cell_count = spot_fault_shape(fault).cells};
    SpotFaultTable table = {.row_size = FIRST_MOVE + CODES * (uint32_t)rows.cell_count};
    size_t count = 0;
    for (unsigned content = 0; content < 3U << (rows.cell_count - 1); content++) {
        row_of(&rows, spot_content_cells(content));
    }
    for (size_t row = 0; row < rows.states.count; row++) {
        const SpotCellStates *start = spot_interner_bytes(&rows.states, row);
        SpotCellStates states = *start;
        SPOT_PUSH(table.moves, count, spot_content_number(&states));
        spot_linked_rest(&fault->linked, true, &states);
        SPOT_PUSH(table.moves, count, spot_content_number(&states));
        for (unsigned i = 0; i < CODES * rows.cell_count; i++) {
            SPOT_PUSH(table.moves, count,
                      move_of(&rows, *start, i / CODES, i % CODES, table.row_size));
        }
    }
    spot_interner_free(&rows.states);
    return table;
}

void spot_fault_table_encode(const SpotPass *pass, uint8_t *codes) {
    uint8_t read = pass->before.value == SPOT_NONE ? READ_UNWRITTEN : (uint8_t)pass->before.value;
    for (size_t i = 0; i < pass->element.cycle_count; i++) {
        SpotOp op = pass->element.cycles[i].ports[0];
        codes[i] = op.kind == SPOT_OP_WRITE ? (uint8_t)(WRITE_0 + op.value) : read;
        read = op.kind == SPOT_OP_WRITE ? op.value : read;
    }
}

SpotVerdict spot_fault_table_run(const SpotFaultTable *table, const SpotLayout *layout,
                                 const SpotMarchElement *element, const uint8_t *codes,
                                 unsigned *content) {
    bool descends = element->order == SPOT_ORDER_DOWN;
    uint32_t place = *content * table->row_size;
    uint32_t seen = 0;
    if (element->order == SPOT_ORDER_DELAY) {
        *content = table->moves[place + AFTER_DELAY];
        return SPOT_ESCAPED;
    }
    for (size_t i = 0; i < layout->visit_count && !(seen & SHOWS_WRONG); i++) {
        size_t at = descends ? layout->visit_count - 1 - i : i;
        if (i > 0 && !layout->visits[at + descends].follows) {
            place = table->moves[place + CONTENT] * table->row_size;
        }
        const uint32_t *moves = table->moves + FIRST_MOVE;
        for (const uint8_t *target = layout->visits[at].targets; !*target; target++) {
            moves += CODES;
        }
        for (size_t j = 0; j < element->cycle_count; j++) {
            uint32_t move = moves[place + codes[j]];
            seen |= move;
            place = move & PLACE;
        }
    }
    *content = table->moves[place + CONTENT];
    return seen & SHOWS_WRONG ? SPOT_DETECTED : seen & SHOWS_UNKNOWN ? SPOT_POSSIBLE : SPOT_ESCAPED;
}
