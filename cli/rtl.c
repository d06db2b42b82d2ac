/* spotfp rtl: a test as a controller in Verilog, with a memory and a test bench for it. */
#include "march/rtl/rtl.h"
#include "base/file.h"
#include "base/output.h"
#include "cli/chip_options.h"

#include <inttypes.h>

static const SpotOption options[] = {
    {"output", 'o', "DIR", "the folder for bist.v, memory.v and testbench.v"},
    {0},
};

enum { CONTROLLER, MEMORY, TESTBENCH, FILE_COUNT };

typedef struct {
    SpotText texts[FILE_COUNT];
    char *paths[FILE_COUNT];
} VerilogFiles;

static void free_files(VerilogFiles *files) {
    for (size_t i = 0; i < FILE_COUNT; i++) {
        spot_text_free(&files->texts[i]);
        spot_free_at(&files->paths[i]);
    }
}

static void describe_flaw(const SpotChipRequest *request, SpotText *text) {
    const SpotChip *chip = &request->chip;
    const SpotChoice *choice = &request->choice;
    if (chip->kind == SPOT_CHIP_FAULTY) {
        const SpotPlace *cells = chip->injection.placement.cells;
        spot_text_printf(text, "faulty: %s", chip->injection.fault->name);
        for (size_t i = 0; i < spot_fault_shape(chip->injection.fault).cells; i++) {
            spot_text_printf(text, ", %s %" PRIu32 ",%" PRIu32, i > 0 ? "aggressor" : "victim",
                             cells[i].row, cells[i].column);
        }
    } else if (chip->kind == SPOT_CHIP_DEFECTIVE) {
        spot_text_printf(text, "defective: %s of %s at %zu,%zu, at the corner %s",
                         choice->catalog.defects[choice->response->defect].name,
                         spot_number_pretty(choice->ohms, "Ω").text,
                         chip->instance.location.rows[0], chip->instance.location.columns[0],
                         choice->catalog.corners[choice->response->corner].name);
    } else {
        spot_text_add(text, "good");
    }
}

/* None is written unless all may be. */
static SpotStatus write_files(const char *folder, VerilogFiles *files, SpotError *error) {
    static const char *const names[] = {"bist.v", "memory.v", "testbench.v"};
    static const SpotOutputKind kind = {"Verilog", SPOT_VERILOG_MARK, ""};
    if (!*folder) {
        return SPOT_REFUSE(error, "the name of the output folder is empty");
    }
    for (size_t i = 0; i < FILE_COUNT; i++) {
        files->paths[i] = spot_format("%s/%s", folder, names[i]);
        SPOT_TRY(spot_output_check(files->paths[i], &kind, error));
    }
    SPOT_TRY(spot_folder_create(folder, error));
    for (size_t i = 0; i < FILE_COUNT; i++) {
        SPOT_TRY(spot_output_write(files->paths[i], &kind, &files->texts[i], error));
    }
    return SPOT_OK;
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SPOT_AUTO(spot_chip_request_free) SpotChipRequest request = {0};
    SPOT_AUTO(free_files) VerilogFiles files = {0};
    SPOT_AUTO(spot_text_free) SpotText flaw = {0};
    const char *folder = spot_args_value(args, "output");
    SpotInterface interface;
    if (!folder) {
        return SPOT_REFUSE(error, "say where to write the Verilog, such as -o rtl");
    }
    SPOT_TRY(spot_args_chip(args, &request, error));
    SPOT_TRY(spot_check_chip_size(&request.chip.memory, error));
    SPOT_TRY(spot_args_interface(args, &request, &interface, error));
    const SpotMarch *test = &request.tests.items[0].test;
    describe_flaw(&request, &flaw);
    spot_rtl_controller(test, &interface, &files.texts[CONTROLLER]);
    spot_rtl_testbench(test, &interface, &files.texts[TESTBENCH]);
    SPOT_TRY(
        spot_rtl_memory(test, &interface, &request.chip, flaw.data, &files.texts[MEMORY], error));
    SPOT_TRY(write_files(folder, &files, error));
    spot_march_print_heading(request.tests.items, &interface.memory);
    printf("The test takes %s at a period of %s.\nThe memory is %s.\nWrote %s, %s and %s.\n",
           spot_number_pretty(spot_test_seconds(&interface, test), "s").text,
           spot_number_pretty((double)interface.period_ps / 1e12, "s").text, flaw.data,
           files.paths[CONTROLLER], files.paths[MEMORY], files.paths[TESTBENCH]);
    return SPOT_OK;
}

const SpotCommand spot_rtl_command = {
    .name = "rtl",
    .operands = "TEST",
    .summary = "Write a march test as a BIST controller in Verilog, with a memory and a test bench",
    .example = "spotfp rtl 'March C-' -o rtl --rows 128 --columns 2 --word-bits 32 --ports rw,r\n"
               "spotfp rtl MATS+ -o rtl --fault '<0w1/0/->' --at 2,5\n"
               "spotfp rtl MATS+ -o rtl --catalog out --defect OC3 --ohms 1meg --at 2,5",
    .options = {options, spot_test_options, spot_memory_options, spot_interface_options,
                spot_chip_options},
    .rules = spot_chip_rules,
    .takes_wide_words = true,
    .run = run,
};
