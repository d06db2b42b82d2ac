#include "march/diagnose/log.h"

#include "fp_db/csv_in/csv_in.h"
#include "march/diagnose/digits.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { CYCLE, PORT, ADDRESS, EXPECTED, GOT };
enum { ANY_RADIX = (1 << SPOT_RADIX_COUNT) - 1 };

static const SpotCsvColumn columns[] = {
    [CYCLE] = {"cycle|cycles|cycle number|cycle no|cycle count|fail cycle|vector",
               .required = true},
    [PORT] = {"port|port number|port no"},
    [ADDRESS] = {"address|addr|address hex|addr hex|fail address|word address", .required = true},
    [EXPECTED] = {"expected|expect|exp|expected data|expected hex|expected value"},
    [GOT] = {"got|actual|read|observed|got hex|actual hex|read data|actual data|actual value",
             .required = true},
};

static const char same_options[] = "give the test and the memory options that made the log";

/* A row whose data reads differently in the radixes that the rows before it allow. */
typedef struct {
    size_t line, port;
    uint64_t cycle;
    char *got;
} WaitingRow;

typedef struct {
    const SpotTestReads *reads;
    const SpotWatcher *watcher;
    SpotFailLog *log;
    unsigned radixes; /* 1 << SpotRadix for each that bare data may be in */
    WaitingRow *waiting;
    size_t waiting_count;
    size_t passes, remarks, first_remark;
    size_t short_rows; /* their data has fewer digits than what was expected */
    size_t short_line; /* of the last failing read so far, if it is one of them; else 0 */
    SpotError broken; /* what is wrong with the last row, which a tester may have left unfinished */
} LogReader;

bool spot_fail_log_note(SpotFailLog *log, const SpotTestReads *reads, const SpotWalk *walk,
                        size_t port, SpotReadWord got) {
    const SpotAccess *access = &walk->accesses[port];
    assert(access->compared);
    SpotLoggedRead read = {access->word, spot_test_reads_number(reads, walk, port),
                           (got.ones ^ access->data) & ~got.unknown, got.unknown};
    log->last_cycle = walk->number > log->last_cycle ? walk->number : log->last_cycle;
    if (read.wrong || read.undecided) {
        SPOT_PUSH(log->items, log->count, read);
    }
    return read.wrong || read.undecided;
}

static bool spells(const char *text, uint64_t number) {
    uint64_t value = 0;
    return (spot_digits_number(text, SPOT_DECIMAL, &value) && value == number) ||
           (spot_digits_number(text, SPOT_HEXADECIMAL, &value) && value == number);
}

static SpotStatus find_cycle(const LogReader *reader, const SpotCsv *csv, const SpotCsvRow *row,
                             SpotWalk *walk, SpotError *error) {
    uint64_t cycle = 0;
    if (!spot_digits_number(row->cells[CYCLE], SPOT_DECIMAL, &cycle)) {
        return SPOT_REFUSE_AT(error, csv->path, row->line,
                              "the cycle '%s' is no whole number; write all its digits, like 4096 "
                              "or 0x1000",
                              row->cells[CYCLE]);
    }
    if (cycle >= spot_test_reads_cycles(reader->reads)) {
        return SPOT_REFUSE_AT(error, csv->path, row->line,
                              "the test ends with cycle %" PRIu64 ", before cycle %" PRIu64 "; %s",
                              spot_test_reads_cycles(reader->reads) - 1, cycle, same_options);
    }
    *walk = spot_test_reads_walk(reader->reads, cycle);
    return SPOT_OK;
}

/* Ports are 1, 2, ... or a, b, ...; a row needs none if only one compares in its cycle. */
static SpotStatus find_port(const SpotCsv *csv, const SpotCsvRow *row, const SpotWalk *walk,
                            size_t *port, SpotError *error) {
    const char *text = row->cells[PORT];
    size_t count = 0;
    for (size_t k = 0; k < walk->memory->ports; k++) {
        bool is_letter = text[0] && !text[1] && tolower((unsigned char)text[0]) == 'a' + (int)k;
        if (walk->accesses[k].compared && (!text[0] || is_letter || spells(text, k + 1))) {
            *port = k;
            count++;
        }
    }
    if (count > 1) {
        return SPOT_REFUSE_AT(error, csv->path, row->line,
                              "several ports read in cycle %" PRIu64 ", so the row needs its port",
                              walk->number);
    }
    if (count == 0) {
        return SPOT_REFUSE_AT(error, csv->path, row->line,
                              "the test compares no read%s%s in cycle %" PRIu64
                              "; cycles count from 0 and ports from 1; %s",
                              text[0] ? " of port " : "", text, walk->number, same_options);
    }
    return SPOT_OK;
}

static SpotStatus check_address(const SpotCsv *csv, const SpotCsvRow *row, const SpotWalk *walk,
                                size_t port, SpotError *error) {
    uint64_t address = spot_memory_address(walk->memory, walk->accesses[port].word);
    if (!spells(row->cells[ADDRESS], address)) {
        return SPOT_REFUSE_AT(error, csv->path, row->line,
                              "in cycle %" PRIu64 " the test reads address %" PRIu64
                              ", not '%s'; %s, and write ⇓ for a ⇕ that descended",
                              walk->number, address, row->cells[ADDRESS], same_options);
    }
    return SPOT_OK;
}

/* The radixes in which the text is the expected data. Zeros in front show the width of a word. */
static unsigned radixes_of(const char *text, uint64_t data, uint32_t bits) {
    size_t length = strlen(text);
    bool is_padded = bits > 1 && text[0] == '0' && length > 1 && strspn(text, "01") == length;
    unsigned radixes = 0;
    for (SpotRadix radix = 0; radix < SPOT_RADIX_COUNT; radix++) {
        SpotReadWord word;
        bool fits = !is_padded || radix == (length == bits ? SPOT_BINARY : SPOT_HEXADECIMAL);
        if (fits && spot_digits_parse(text, radix, bits, &word) && !word.unknown &&
            word.ones == data) {
            radixes |= 1U << radix;
        }
    }
    return radixes;
}

/* Returns how many values the text may have: 0, 1, or more. Keeps the radixes that give one. */
static size_t read_data(const char *text, uint32_t bits, unsigned *radixes, SpotReadWord *got) {
    size_t values = 0;
    unsigned kept = 0;
    for (SpotRadix radix = 0; radix < SPOT_RADIX_COUNT; radix++) {
        SpotReadWord word;
        if (*radixes >> radix & 1U && spot_digits_parse(text, radix, bits, &word)) {
            values += values == 0 || word.ones != got->ones || word.unknown != got->unknown;
            kept |= 1U << radix;
            *got = word;
        }
    }
    *radixes = kept ? kept : *radixes;
    return values;
}

static bool has_prefix(const char *text, char letter) {
    return text[0] == '0' && tolower((unsigned char)text[1]) == letter;
}

/* A fail log spells a word with undecided bits in binary, and a lone letter is a whole word. */
static bool lacks_digits(const char *got, const char *expected, uint32_t bits) {
    if (has_prefix(got, 'b') && has_prefix(expected, 'x')) {
        return strlen(got) < strlen("0b") + bits;
    }
    return strlen(got) < strlen(expected) && (got[1] || isxdigit((unsigned char)got[0]));
}

/* Data that cannot be read is no refusal yet, and is left in reader->broken. */
static SpotStatus read_row(LogReader *reader, const SpotCsv *csv, const SpotCsvRow *row,
                           SpotError *error) {
    SpotWalk walk;
    size_t port = 0;
    SPOT_TRY(find_cycle(reader, csv, row, &walk, error));
    SPOT_TRY(find_port(csv, row, &walk, &port, error));
    SPOT_TRY(check_address(csv, row, &walk, port, error));
    uint32_t bits = walk.memory->word_bits;
    uint64_t data = walk.accesses[port].data;
    reader->radixes &= *row->cells[EXPECTED] ? radixes_of(row->cells[EXPECTED], data, bits) : ~0U;
    if (!reader->radixes) {
        return SPOT_REFUSE_AT(error, csv->path, row->line,
                              "in cycle %" PRIu64 " the test expects 0x%" PRIx64 ", not '%s'; %s",
                              walk.number, data, row->cells[EXPECTED], same_options);
    }
    SpotReadWord got = {0};
    const char *text = row->cells[GOT];
    bool is_only_prefix = has_prefix(row->cells[EXPECTED], 'x') &&
                          (has_prefix(text, 'x') || has_prefix(text, 'b')) && !text[2];
    size_t values = is_only_prefix ? 0 : read_data(text, bits, &reader->radixes, &got);
    if (values == 0) {
        spot_error_set_at(&reader->broken, csv->path, row->line,
                          "'%s' is no %" PRIu32 "-bit word; write it like 0, 0x1f or 0b01?0, and "
                          "check --word-bits",
                          text, bits);
    } else if (values > 1) {
        SPOT_PUSH(reader->waiting, reader->waiting_count,
                  (WaitingRow){row->line, port, walk.number, spot_strdup(text)});
    } else {
        bool fails = spot_fail_log_note(reader->log, reader->reads, &walk, port, got);
        bool is_short = lacks_digits(text, row->cells[EXPECTED], bits);
        reader->passes += !fails;
        reader->short_rows += is_short;
        reader->short_line = fails && is_short && row->cells[EXPECTED][0] == '0' ? row->line : 0;
    }
    return SPOT_OK;
}

static bool is_remark(const SpotCsvRow *row) {
    uint64_t cycle = 0;
    return row->is_total || (!*row->cells[GOT] && row->filled <= 2 &&
                             !spot_digits_number(row->cells[CYCLE], SPOT_DECIMAL, &cycle));
}

static SpotStatus read_rows(void *context, const SpotCsv *csv, double share, SpotError *error) {
    LogReader *reader = context;
    for (size_t i = 0; i < csv->row_count; i++) {
        const SpotCsvRow *row = &csv->rows[i];
        if (is_remark(row)) {
            reader->first_remark = reader->remarks++ > 0 ? reader->first_remark : row->line;
        } else if (reader->broken.message) {
            return SPOT_REFUSE(error, "%s", reader->broken.message);
        } else if (!*row->cells[GOT]) {
            spot_error_set_at(&reader->broken, csv->path, row->line,
                              "the row has nothing under '%s'", csv->headings[GOT]);
        } else {
            SPOT_TRY(read_row(reader, csv, row, error));
        }
    }
    spot_watcher_progress(reader->watcher, "Reading the log", share);
    return SPOT_OK;
}

/* In a log whose words all have their full width, a last one that is short was cut. */
static void drop_short_word(LogReader *reader, const char *path) {
    if (reader->short_line > 0 && reader->short_rows == 1 && reader->log->count > 1 &&
        reader->waiting_count == 0 && !reader->broken.message) {
        reader->log->count--;
        spot_error_set_at(&reader->broken, path, reader->short_line, "the data lacks digits");
    }
}

static SpotStatus read_waiting(LogReader *reader, const char *path, SpotError *error) {
    for (size_t i = 0; i < reader->waiting_count; i++) {
        const WaitingRow *row = &reader->waiting[i];
        SpotWalk walk = spot_test_reads_walk(reader->reads, row->cycle);
        SpotReadWord got = {0};
        if (read_data(row->got, walk.memory->word_bits, &reader->radixes, &got) != 1) {
            return SPOT_REFUSE_AT(error, path, row->line,
                                  "the log does not show whether '%s' is decimal, hexadecimal or "
                                  "binary; put 0x or 0b before the data",
                                  row->got);
        }
        reader->passes += !spot_fail_log_note(reader->log, reader->reads, &walk, row->port, got);
    }
    return SPOT_OK;
}

/* A broken last row is the end of a log that was cut, unless no row at all can be read. */
static SpotStatus note_left_out(const LogReader *reader, const SpotCsv *csv, SpotText *notes,
                                SpotError *error) {
    if (reader->broken.message && reader->log->count == 0) {
        return SPOT_REFUSE(error, "%s", reader->broken.message);
    }
    spot_text_add(notes, spot_text_get(&csv->notes));
    if (reader->broken.message) {
        spot_text_printf(notes, "%s; this last row is left out\n", reader->broken.message);
    }
    if (reader->remarks > 0) {
        spot_text_printf(notes, "%s:%zu: skipped as a remark, one of %zu\n", csv->path,
                         reader->first_remark, reader->remarks);
    }
    if (reader->passes > 0) {
        spot_text_printf(notes, "%s: rows that got what was expected count as passes: %zu\n",
                         csv->path, reader->passes);
    }
    return SPOT_OK;
}

static void reader_free(LogReader *reader) {
    for (size_t i = 0; i < reader->waiting_count; i++) {
        free(reader->waiting[i].got);
    }
    free(reader->waiting);
    spot_error_clear(&reader->broken);
}

SpotStatus spot_fail_log_read(const char *path, const SpotTestReads *reads,
                              const SpotWatcher *watcher, SpotFailLog *log, SpotText *notes,
                              SpotError *error) {
    SPOT_AUTO(reader_free)
    LogReader reader = {.reads = reads, .watcher = watcher, .log = log, .radixes = ANY_RADIX};
    SPOT_AUTO(spot_csv_free) SpotCsv csv = {0};
    *log = (SpotFailLog){0};
    if (reads->memory->word_bits > SPOT_MAX_WORD_BITS) {
        return SPOT_REFUSE(error, "a fail log has words of up to %d bits", SPOT_MAX_WORD_BITS);
    }
    SPOT_TRY(spot_csv_stream(path, SPOT_LOG_MAX_BYTES, columns, SPOT_COUNT(columns), read_rows,
                             &reader, &csv, error));
    drop_short_word(&reader, path);
    SPOT_TRY(read_waiting(&reader, path, error));
    return note_left_out(&reader, &csv, notes, error);
}
