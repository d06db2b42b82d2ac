/* docs/catalog.md describes the tables that users query, and the comments here the rest. A row that
 * belongs to another, as a pin does to its part, has that row's id in `owner`, and the owner's
 * ARRAY column says how many it has. */
#include "fp_db/store/schema.h"

enum { ALL_CELLS = (1 << SPOT_BENCH_CELLS) - 1 };

/* A version of ngspice or spotfp that simulated some of the results. */
static const SpotDbColumn version_columns[] = {{.name = "version", .type = SPOT_FIELD_TEXT}, {0}};
static const SpotDbTable versions = {TABLE("versions", char *, version_columns)};

/* A row or column of a whole memory, in the netlist's order. A cell's address is its row's plus
 * its column's. */
static const SpotDbColumn line_columns[] = {
    {COLUMN(SpotMacroLine, "reached", reached), .max = 1},
    {COLUMN(SpotMacroLine, "address", address)},
    {COLUMN(SpotMacroLine, "bit", bit)},
    {COLUMN(SpotMacroLine, "inverted", inverted), .max = 1},
    {0},
};
static const SpotDbTable memory_rows = {TABLE("memory_rows", SpotMacroLine, line_columns)};
static const SpotDbTable memory_columns = {TABLE("memory_columns", SpotMacroLine, line_columns)};

/* The only row. `grid_step` is 0 for the adaptive sweep. `memory` is the name of a whole memory
 * that was the bench, and the columns after it are about that. */
static const SpotDbColumn catalog_columns[] = {
    {COLUMN(SpotCatalog, "imported", imported), .max = 1},
    {COLUMN(SpotCatalog, "cell_name", cell_name)},
    {COLUMN(SpotCatalog, "simulator", simulator), .optional = true},
    {COLUMN(SpotCatalog, "port_count", ports.count), .max = SPOT_MAX_PORTS},
    {COLUMN(SpotCatalog, "mirrored", ports.mirrored), .max = 1},
    {COLUMN(SpotCatalog, "depth", depth), .max = SPOT_MAX_DEPTH},
    {COLUMN(SpotCatalog, "grid_step", grid_step)},
    {COLUMN(SpotCatalog, "shard", shard)},
    {COLUMN(SpotCatalog, "shard_count", shard_count)},
    {COLUMN(SpotCatalog, "shard_planned", shard_planned)},
    {COLUMN(SpotCatalog, "solver", solver), .max = SPOT_SOLVER_DRAFT, .since = 2},
    {COLUMN(SpotCatalog, "senses_randomly", senses_randomly), .max = 1, .since = 2},
    {ARRAY(SpotCatalog, "versions", versions, version_count, versions), .since = 2},
    {COLUMN(SpotCatalog, "memory", macro.name), .optional = true, .since = 2},
    {COLUMN(SpotCatalog, "period_seconds", macro.period_seconds), .since = 2},
    {COLUMN(SpotCatalog, "word_bits", macro.word_bits), .since = 2},
    {ARRAY(SpotCatalog, "memory_rows", macro.rows, macro.row_count, memory_rows), .since = 2},
    {ARRAY(SpotCatalog, "memory_columns", macro.columns, macro.column_count, memory_columns),
     .since = 2},
    {COLUMN(SpotCatalog, "victim_row", macro.bench_rows[0]), .since = 2},
    {COLUMN(SpotCatalog, "victim_column", macro.bench_columns[0]), .since = 2},
    {COLUMN(SpotCatalog, "aggressor_row", macro.bench_rows[1]), .since = 2},
    {COLUMN(SpotCatalog, "aggressor_column", macro.bench_columns[1]), .since = 2},
    {COLUMN(SpotCatalog, "parks", macro.parks), .max = 1, .since = 2},
    {COLUMN(SpotCatalog, "park_address", macro.park_address), .since = 2},
    {0},
};

/* A remark on the netlist. */
static const SpotDbColumn note_columns[] = {{.name = "note", .type = SPOT_FIELD_TEXT}, {0}};

static const SpotDbColumn param_columns[] = {
    {COLUMN(SpotSimParamRow, "name", name)},
    {COLUMN(SpotSimParamRow, "value", value)},
    {COLUMN(SpotSimParamRow, "unit", unit), .derived = true},
    {0},
};

/* A port; id 1 is a. `twin` is one that it can be swapped with, and `rivals` has a bit for each
 * port that shares a line with it. */
static const SpotDbColumn port_columns[] = {
    {COLUMN(SpotPortInfo, "can_read", can_read), .max = 1},
    {COLUMN(SpotPortInfo, "can_write", can_write), .max = 1},
    {COLUMN(SpotPortInfo, "writes_row", writes_row), .max = 1},
    {COLUMN(SpotPortInfo, "precharge_low", precharge_low), .max = 1},
    {COLUMN(SpotPortInfo, "twin", twin), .refers = "ports"},
    {COLUMN(SpotPortInfo, "word_lines", word_line_count), .max = 2},
    {COLUMN(SpotPortInfo, "bit_lines", bit_line_count), .max = 2},
    {COLUMN(SpotPortInfo, "active_low_1", active_low[0]), .max = 1},
    {COLUMN(SpotPortInfo, "active_low_2", active_low[1]), .max = 1},
    {COLUMN(SpotPortInfo, "inverted_1", inverted[0]), .max = 1},
    {COLUMN(SpotPortInfo, "inverted_2", inverted[1]), .max = 1},
    {COLUMN(SpotPortInfo, "column_line", has_column_line), .max = 1, .since = 2},
    {COLUMN(SpotPortInfo, "column_active_low", column_active_low), .max = 1, .since = 2},
    {COLUMN(SpotPortInfo, "rivals", rivals), .since = 2},
    {COLUMN(SpotPortInfo, "shared_word_line_1", shared_word_lines[0]), .since = 2},
    {COLUMN(SpotPortInfo, "shared_word_line_2", shared_word_lines[1]), .since = 2},
    {COLUMN(SpotPortInfo, "shared_bit_line_1", shared_bit_lines[0]), .since = 2},
    {COLUMN(SpotPortInfo, "shared_bit_line_2", shared_bit_lines[1]), .since = 2},
    {COLUMN(SpotPortInfo, "shared_column_line", shared_column_line), .since = 2},
    {0},
};

/* A combination that the good cell does not survive. `writer` is 0 for a and 8 for none, and
 * `open_ports` has a bit each. */
static const SpotDbColumn excluded_columns[] = {
    {COLUMN(SpotCombination, "writer", writer), .max = SPOT_NO_PORT},
    {COLUMN(SpotCombination, "open_ports", open)},
    {0},
};

/* A transistor of the cell. */
static const SpotDbColumn device_columns[] = {
    {COLUMN(SpotCatalogDevice, "name", name)},
    {COLUMN(SpotCatalogDevice, "user_name", user_name)},
    {COLUMN(SpotCatalogDevice, "role", role)},
    {COLUMN(SpotCatalogDevice, "is_pmos", is_pmos), .max = 1},
    {COLUMN(SpotCatalogDevice, "drain", nets[0])},
    {COLUMN(SpotCatalogDevice, "gate", nets[1])},
    {COLUMN(SpotCatalogDevice, "source", nets[2])},
    {0},
};

/* It has a number or a formula, in which v(nK) is the voltage at the part's pin K, from 0. */
static const SpotDbColumn parameter_columns[] = {
    {COLUMN(SpotNetworkParameter, "name", name)},
    {COLUMN(SpotNetworkParameter, "number", number)},
    {COLUMN(SpotNetworkParameter, "formula", formula), .optional = true},
    {0},
};
static const SpotDbTable options = {TABLE("options", SpotNetworkParameter, parameter_columns)};
static const SpotDbTable model_parameters = {
    TABLE("model_parameters", SpotNetworkParameter, parameter_columns)};
static const SpotDbTable part_parameters = {
    TABLE("part_parameters", SpotNetworkParameter, parameter_columns)};

/* A model of the kit. `kind` is 0 to 4: NMOS, PMOS, resistor, capacitor, diode. `compiled` is a
 * compiled model's name in its module. */
static const SpotDbColumn model_columns[] = {
    {COLUMN(SpotNetworkModel, "name", name)},
    {COLUMN(SpotNetworkModel, "kind", kind), .max = SPOT_PART_DIODE},
    {ARRAY(SpotNetworkModel, "parameters", parameters.items, parameters.count, model_parameters)},
    {COLUMN(SpotNetworkModel, "compiled", compiled), .optional = true},
    {COLUMN(SpotNetworkModel, "module_file", module_file), .optional = true},
    {COLUMN(SpotNetworkModel, "module_sha256", module_sha256), .optional = true},
    {0},
};
static const SpotDbTable models = {TABLE("models", SpotNetworkModel, model_columns)};

/* A node of the good cell C1, ground first. Its name is made from its role. */
static const SpotDbColumn node_columns[] = {{.name = "name", .type = SPOT_FIELD_ROLE}, {0}};
static const SpotDbTable nodes = {TABLE("nodes", SpotNodeRole, node_columns)};

/* A terminal of a part, then any node that its formulas read. `node` counts from 0 within the
 * corner. `contact` is the element's, from 1, and 0 inside a wrapper. */
static const SpotDbColumn pin_columns[] = {
    {COLUMN(SpotNetworkPin, "node", node)},
    {COLUMN(SpotNetworkPin, "contact", contact)},
    {0},
};
static const SpotDbTable pins = {TABLE("pins", SpotNetworkPin, pin_columns)};

/* A device of C1, with the kit's wrappers expanded; those of a trimmed memory follow. `model`
 * counts from 0 within the corner, and is -1 for none. `element` is of the netlist, `part` of
 * its wrapper, and `device` an id in `devices`, or 0. */
static const SpotDbColumn part_columns[] = {
    {COLUMN(SpotNetworkDevice, "kind", kind), .max = SPOT_PART_SOURCE},
    {COLUMN(SpotNetworkDevice, "model", model), .optional = true},
    {COLUMN(SpotNetworkDevice, "value", value)},
    {ARRAY(SpotNetworkDevice, "parameters", parameters.items, parameters.count, part_parameters)},
    {ARRAY(SpotNetworkDevice, "pins", pins, pin_count, pins), .max = SPOT_MAX_DEVICE_PINS},
    {COLUMN(SpotNetworkDevice, "terminals", terminal_count)},
    {COLUMN(SpotNetworkDevice, "cell", cell)},
    {COLUMN(SpotNetworkDevice, "element", element)},
    {COLUMN(SpotNetworkDevice, "part", part)},
    {COLUMN(SpotNetworkDevice, "device", transistor)},
    {0},
};
static const SpotDbTable parts = {TABLE("parts", SpotNetworkDevice, part_columns)};

/* A node of the trimmed memory, and where each experiment starts it. */
static const SpotDbColumn rest_columns[] = {
    {COLUMN(SpotInitialVoltage, "node", node)},
    {COLUMN(SpotInitialVoltage, "volts", volts)},
    {0},
};
static const SpotDbTable rest = {TABLE("rest", SpotInitialVoltage, rest_columns)};

/* A corner. The offsets are the assist's, and `clock_speed` is 0 if not set. */
static const SpotDbColumn corner_columns[] = {
    {COLUMN(SpotCatalogCorner, "name", name)},
    {COLUMN(SpotCatalogCorner, "vdd_volts", vdd_volts)},
    {COLUMN(SpotCatalogCorner, "word_line_offset", assist.offset_volts[SPOT_ASSIST_WORD_LINE]),
     .since = 2},
    {COLUMN(SpotCatalogCorner, "bit_line_offset", assist.offset_volts[SPOT_ASSIST_BIT_LINE]),
     .since = 2},
    {COLUMN(SpotCatalogCorner, "array_supply_offset",
            assist.offset_volts[SPOT_ASSIST_ARRAY_SUPPLY]),
     .since = 2},
    {COLUMN(SpotCatalogCorner, "celsius", celsius)},
    {COLUMN(SpotCatalogCorner, "problem", problem), .optional = true},
    {ARRAY(SpotCatalogCorner, "options", cell.options.items, cell.options.count, options)},
    {ARRAY(SpotCatalogCorner, "models", cell.models, cell.model_count, models)},
    {ARRAY(SpotCatalogCorner, "nodes", cell.nodes, cell.node_count, nodes)},
    {ARRAY(SpotCatalogCorner, "parts", cell.devices, cell.device_count, parts)},
    {COLUMN(SpotCatalogCorner, "test_only", is_test_only), .max = 1, .since = 2},
    {COLUMN(SpotCatalogCorner, "process", process), .optional = true, .since = 2},
    {COLUMN(SpotCatalogCorner, "clock_speed", clock_speed), .since = 2},
    {ARRAY(SpotCatalogCorner, "rest", cell.initials, cell.initial_count, rest), .since = 2},
    {0},
};

/* A terminal that an open parts from `end_1`, for the drawing; 0 to 2: drain, gate, source. */
static const SpotDbColumn terminal_columns[] = {
    {COLUMN(SpotCatalogTerminal, "device", device), .refers = "devices"},
    {COLUMN(SpotCatalogTerminal, "terminal", terminal), .max = 2},
    {0},
};
static const SpotDbTable terminals = {TABLE("terminals", SpotCatalogTerminal, terminal_columns)};

/* A group of defects. `end_1` and `end_2` are its nets, the second 0 for an open, with labels
 * where they are inner nets. `cut` is as in `studies`. view.h explains the footprint's columns. */
static const SpotDbColumn defect_columns[] = {
    {COLUMN(SpotCatalogDefect, "name", name)},
    {COLUMN(SpotCatalogDefect, "kind", kind)},
    {COLUMN(SpotCatalogDefect, "location", location)},
    {COLUMN(SpotCatalogDefect, "members", members)},
    {COLUMN(SpotCatalogDefect, "rank", rank)},
    {COLUMN(SpotCatalogDefect, "end_1", ends[0])},
    {COLUMN(SpotCatalogDefect, "end_2", ends[1])},
    {COLUMN(SpotCatalogDefect, "label_1", labels[0]), .optional = true},
    {COLUMN(SpotCatalogDefect, "label_2", labels[1]), .optional = true},
    {COLUMN(SpotCatalogDefect, "cut", cut), .max = SPOT_CUT_WORD_DRIVER},
    {ARRAY(SpotCatalogDefect, "terminals", terminals, terminal_count, terminals)},
    {COLUMN(SpotCatalogDefect, "cells", footprint.cells), .max = ALL_CELLS},
    {COLUMN(SpotCatalogDefect, "bit_ports_1", footprint.bit_ports[0])},
    {COLUMN(SpotCatalogDefect, "bit_ports_2", footprint.bit_ports[1])},
    {COLUMN(SpotCatalogDefect, "word_ports_1", footprint.word_ports[0])},
    {COLUMN(SpotCatalogDefect, "word_ports_2", footprint.word_ports[1])},
    {COLUMN(SpotCatalogDefect, "named_ports", footprint.named_ports)},
    {COLUMN(SpotCatalogDefect, "word_drifts", footprint.word_drifts), .max = 1},
    {COLUMN(SpotCatalogDefect, "floats", footprint.floats), .max = 1},
    {COLUMN(SpotCatalogDefect, "stands_alone", footprint.stands_alone), .max = 1, .since = 2},
    {COLUMN(SpotCatalogDefect, "has_likelihood", has_likelihood), .max = 1, .since = 2},
    {COLUMN(SpotCatalogDefect, "likelihood", likelihood), .since = 2},
    {COLUMN(SpotCatalogDefect, "remembers", footprint.remembers), .max = 1, .since = 2},
    {COLUMN(SpotCatalogDefect, "has_pairs", footprint.has_pairs), .max = 1, .since = 2},
    {0},
};

/* A contact that an open moves to the node `cut`. */
static const SpotDbColumn cut_columns[] = {
    {COLUMN(SpotCutContact, "cell", cell), .max = SPOT_BENCH_CELLS},
    {COLUMN(SpotCutContact, "element", element)},
    {COLUMN(SpotCutContact, "contact", contact)},
    {0},
};
static const SpotDbTable cuts = {TABLE("cuts", SpotCutContact, cut_columns)};

/* A sample of a response's spread, whose options are in the response's mismatch_ columns. `state`
 * is 0 to 2: works, fails without the defect, unresolved. */
static const SpotDbColumn sample_columns[] = {
    {COLUMN(SpotMismatchSample, "state", state), .max = SPOT_CELLS_UNRESOLVED},
    {COLUMN(SpotMismatchSample, "single_port_onset_ohm", onset_ohms[SPOT_ONSET_SINGLE_PORT])},
    {COLUMN(SpotMismatchSample, "onset_ohm", onset_ohms[SPOT_ONSET_ANY_PORTS])},
    {0},
};
static const SpotDbTable samples = {TABLE("mismatch_samples", SpotMismatchSample, sample_columns)};

/* An onset that ngspice checked. */
static const SpotDbColumn check_columns[] = {
    {COLUMN(SpotOnsetCheck, "table_ohm", table_ohms)},
    {COLUMN(SpotOnsetCheck, "ngspice_ohm", ngspice_ohms)},
    {0},
};
static const SpotDbTable checks = {TABLE("mismatch_checks", SpotOnsetCheck, check_columns)};

/* A narrow band, and how many samples keep it. */
static const SpotDbColumn narrow_columns[] = {
    {COLUMN(SpotNarrowBand, "fp", fp)},
    {COLUMN(SpotNarrowBand, "r_min_ohm", min_ohms)},
    {COLUMN(SpotNarrowBand, "r_max_ohm", max_ohms)},
    {COLUMN(SpotNarrowBand, "survivors", survivors)},
    {0},
};
static const SpotDbTable narrow_bands = {TABLE("mismatch_bands", SpotNarrowBand, narrow_columns)};

/* A defect at a corner. The nodes are those of the defect's resistor. `cut` is 0 to 4: none, in
 * a cell, write side, read side, word driver. */
static const SpotDbColumn response_columns[] = {
    {COLUMN(SpotResponse, "defect", defect), .refers = "defects"},
    {COLUMN(SpotResponse, "corner", corner), .refers = "corners"},
    {COLUMN(SpotResponse, "planned", planned)},
    {COLUMN(SpotResponse, "cut", injection.cut), .max = SPOT_CUT_WORD_DRIVER},
    {COLUMN(SpotResponse, "node_1", injection.ends[0])},
    {COLUMN(SpotResponse, "node_2", injection.ends[1])},
    {ARRAY(SpotResponse, "cuts", injection.contacts, injection.contact_count, cuts)},
    {COLUMN(SpotResponse, "mismatch_seed", spread.method.seed)},
    {COLUMN(SpotResponse, "mismatch_avt_volt_microns", spread.method.avt_volt_microns)},
    {COLUMN(SpotResponse, "mismatch_on_ngspice", spread.method.on_ngspice), .max = 1},
    {COLUMN(SpotResponse, "mismatch_exhaustive", spread.method.exhaustive), .max = 1},
    {ARRAY(SpotResponse, "mismatch_samples", spread.samples, spread.sample_count, samples)},
    {ARRAY(SpotResponse, "mismatch_checks", spread.checks, spread.check_count, checks)},
    {ARRAY(SpotResponse, "mismatch_bands", spread.bands, spread.band_count, narrow_bands)},
    {0},
};

static const SpotDbColumn experiment_columns[] = {
    {COLUMN(SpotExperimentRow, "study", response), .refers = "studies"},
    {COLUMN(SpotExperimentRow, "code", result.experiment)},
    {COLUMN(SpotExperimentRow, "description", description), .derived = true},
    {COLUMN(SpotExperimentRow, "transients", result.transients)},
    {COLUMN(SpotExperimentRow, "solver", result.solver), .max = SPOT_SOLVER_DRAFT, .since = 2},
    {0},
};

/* A range over which an experiment has one outcome. Point 0 is 0 Ω, 1 is the parameter min_ohms,
 * each further one is 10^(1/240) times the one before, and the last is ∞. */
static const SpotDbColumn band_columns[] = {
    {COLUMN(SpotBandRow, "experiment", experiment), .refers = "experiments"},
    {COLUMN(SpotBandRow, "first_point", band.first), .max = SPOT_MAX_POINTS},
    {COLUMN(SpotBandRow, "last_point", band.last), .max = SPOT_MAX_POINTS},
    {COLUMN(SpotBandRow, "r_min_ohm", min_ohms), .derived = true},
    {COLUMN(SpotBandRow, "r_max_ohm", max_ohms), .derived = true},
    {COLUMN(SpotBandRow, "code", band.outcome)},
    {COLUMN(SpotBandRow, "description", description), .derived = true},
    {COLUMN(SpotBandRow, "faulty", faulty), .derived = true},
    {COLUMN(SpotBandRow, "ill_conditioned", band.is_ill_conditioned), .max = 1, .since = 2},
    {0},
};

/* The thinned waveforms of one transient. */
static const SpotDbColumn recording_columns[] = {
    {COLUMN(SpotRecordingRow, "study", response), .refers = "studies"},
    {COLUMN(SpotRecordingRow, "code", recording.experiment)},
    {COLUMN(SpotRecordingRow, "point", recording.point)},
    {COLUMN(SpotRecordingRow, "ohms", ohms), .derived = true},
    {COLUMN(SpotRecordingRow, "sense_seconds", recording.waves.sense_seconds)},
    {COLUMN(SpotRecordingRow, "final_seconds", recording.waves.final_seconds)},
    {COLUMN(SpotRecordingRow, "signals", signals)},
    {COLUMN(SpotRecordingRow, "samples", samples)},
    {0},
};

/* A row of faults.csv. `witness_code` and `witness_point` name an experiment that shows it. */
static const SpotDbColumn fault_columns[] = {
    {COLUMN(SpotFault, "defect", defect)},
    {COLUMN(SpotFault, "corner", corner)},
    {COLUMN(SpotFault, "r_min_ohm", min_ohms)},
    {COLUMN(SpotFault, "r_max_ohm", max_ohms)},
    {COLUMN(SpotFault, "fp", fp)},
    {COLUMN(SpotFault, "model", model)},
    {COLUMN(SpotFault, "class", fault_class)},
    {COLUMN(SpotFault, "in_paper", in_paper), .max = 1},
    {COLUMN(SpotFault, "ports", ports)},
    {COLUMN(SpotFault, "victim", victim)},
    {COLUMN(SpotFault, "aggressor", aggressor)},
    {COLUMN(SpotFault, "history", history), .max = 1},
    {COLUMN(SpotFault, "has_witness", has_witness), .max = 1},
    {COLUMN(SpotFault, "witness_code", witness)},
    {COLUMN(SpotFault, "witness_point", witness_point)},
    {COLUMN(SpotFault, "witness_victim", witness_victim), .max = SPOT_BENCH_CELLS - 1},
    {COLUMN(SpotFault, "solver", solver), .max = SPOT_SOLVER_DRAFT, .since = 2},
    {0},
};

const SpotDbTable spot_db_tables[SPOT_DB_TABLE_COUNT] = {
    [SPOT_DB_CATALOG] = {"catalog", sizeof(SpotCatalog), catalog_columns, NULL, true},
    [SPOT_DB_NOTES] = {"notes", sizeof(char *), note_columns, NULL, true},
    [SPOT_DB_PARAMS] = {"figures", sizeof(SpotSimParamRow), param_columns, NULL, true},
    [SPOT_DB_PORTS] = {"ports", sizeof(SpotPortInfo), port_columns, NULL, true},
    [SPOT_DB_EXCLUDED] = {"excluded", sizeof(SpotCombination), excluded_columns, NULL, true},
    [SPOT_DB_DEVICES] = {"devices", sizeof(SpotCatalogDevice), device_columns, NULL, true},
    [SPOT_DB_CORNERS] = {"corners", sizeof(SpotCatalogCorner), corner_columns, NULL, true},
    [SPOT_DB_DEFECTS] = {"defects", sizeof(SpotCatalogDefect), defect_columns, NULL, true},
    [SPOT_DB_RESPONSES] = {"studies", sizeof(SpotResponse), response_columns, NULL, true},
    [SPOT_DB_EXPERIMENTS] = {"experiments", sizeof(SpotExperimentRow), experiment_columns,
                             "study, code", false},
    [SPOT_DB_BANDS] = {"bands", sizeof(SpotBandRow), band_columns, NULL, false},
    [SPOT_DB_RECORDINGS] = {"recordings", sizeof(SpotRecordingRow), recording_columns, NULL, false},
    [SPOT_DB_FAULTS] = {"faults", sizeof(SpotFault), fault_columns, NULL, false},
};

static const char views[] =
    "CREATE VIEW behaviour AS SELECT defects.name AS defect, corners.name AS corner,"
    " experiments.description AS experiment, r_min_ohm, r_max_ohm,"
    " bands.description AS outcome, faulty, ill_conditioned"
    " FROM bands JOIN experiments ON experiments.id = bands.experiment"
    " JOIN studies ON studies.id = experiments.study JOIN defects ON defects.id = studies.defect"
    " JOIN corners ON corners.id = studies.corner;"
    "CREATE VIEW progress AS SELECT defects.name AS defect, corners.name AS corner, planned,"
    " count(experiments.id) AS done, coalesce(sum(transients), 0) AS transients"
    " FROM studies JOIN defects ON defects.id = studies.defect"
    " JOIN corners ON corners.id = studies.corner"
    " LEFT JOIN experiments ON experiments.study = studies.id GROUP BY studies.id";

void spot_schema_create(SpotDb *db) {
    SPOT_AUTO_FREE char *marks = spot_format("PRAGMA application_id = %d; PRAGMA user_version = %d",
                                             SPOT_APPLICATION_ID, SPOT_FORMAT_VERSION);
    spot_db_run(db, marks);
    for (size_t i = 0; i < SPOT_DB_TABLE_COUNT; i++) {
        spot_db_create(db, &spot_db_tables[i]);
    }
    spot_db_run(db, views);
}
