#include "permeability/request.h"

#include "common/report.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

const char *const axis_names[] = {"x", "y", "z", NULL};
const char *const tiling_names[] = {"mirror", "periodic", NULL};

/* The flags that are turned into something else. */
typedef struct spelled {
    const char *size;
    const char *crop;
    const char *gas;
    double molar_mass;
    double viscosity;
} spelled;

static void declare_image_flags(request *asked, spelled *text)
{
    flag_operand("IMAGE", "a segmented image: TIFF, PNG, NumPy .npy, text or raw bytes",
                 &asked->path);
    flag_switch("--info", "describe the image, and solve nothing", &asked->info);
    flag_text("--size NXxNY[xNZ]", "the size of a raw file", &text->size);
    flag_text("--crop NXxNYxNZ[+X+Y+Z]", "use only this box of voxels", &text->crop);
    flag_number("--pore VALUE", "the stored value that marks a pore (default: 0)", -1e20, 1e20,
                &asked->pore);
    flag_integer("--phases N", "accept N values, if solids have several labels (default: 2)", 2,
                 LBR_MAX_PHASES, &asked->phases);
    flag_choice("--axis x|y|z", "flow along rows (default), over rows or over slices", axis_names,
                &asked->axis);
    flag_choice("--boundary NAME", "mirror (default) or periodic: how the image is repeated",
                tiling_names, &asked->tiling);
}

static void declare_gas_flags(request *asked, spelled *text)
{
    flag_list("--kn LIST", "Knudsen numbers, by the length along the flow (default: 0.1)", 1e-9,
              1e9, &asked->given.knudsens);
    flag_list("--delta LIST", "1 / (sqrt(2) Kn), in place of --kn", 1e-9, 1e9,
              &asked->given.deltas);
    flag_number("--voxel-size M", "a voxel's side in metres, for SI units", 1e-12, 1,
                &asked->voxel_size);
    flag_list("--pressure LIST", "in Pa, in place of --kn (default: 101325)", 1e-9, 1e10,
              &asked->pressures);
    flag_number("--temperature K", "in kelvins (default: 293.15)", 1e-3, 1e6, &asked->temperature);
    flag_text("--gas NAME", "helium, argon, nitrogen (default), air or methane", &text->gas);
    flag_number("--molar-mass KG", "of another gas, in kg/mol", 1e-3, 1, &text->molar_mass);
    flag_number("--viscosity MU", "of that gas, in Pa s", 1e-7, 1e-3, &text->viscosity);
    flag_number("--accommodation ALPHA", "the share of diffuse reflection (default: 1)", 0.01, 1,
                &asked->accommodation);
}

/* Reads up to three numbers, each but the first after one of `marks`. Returns how many. */
static int parse_numbers(const char **text, const char *marks, size_t numbers[3])
{
    int count = 0;
    for (const char *next = *text; count < 3 && isdigit((unsigned char)*next); next++) {
        char *end;
        numbers[count++] = strtoul(next, &end, 10);
        *text = next = end;
        if (*next == '\0' || strchr(marks, *next) == NULL) {
            break;
        }
    }
    return count;
}

static voxel_box parse_box(const char *flag, const char *text, bool takes_corner)
{
    voxel_box box = {.cells = {1, 1, 1}};
    if (text == NULL) {
        return box;
    }
    const char *rest = text;
    box.axes = parse_numbers(&rest, "xX", box.cells);
    int corner_axes = box.axes;
    if (takes_corner && *rest == '+') {
        rest++;
        corner_axes = parse_numbers(&rest, "+", box.first);
    }
    if (box.axes < 2 || corner_axes != box.axes || *rest != '\0') {
        report_bad_input("%s is '%s'; give voxels as in %s", flag, text,
                         takes_corner ? "64x64x64 or 64x64x64+10+0+20" : "200x100 or 200x100x50");
    }
    return box;
}

static lbr_gas *create_gas(const request *asked, const spelled *text)
{
    const bool custom = text->molar_mass > 0 || text->viscosity > 0;
    const bool names_state =
        custom || flag_given("--gas") || flag_given("--pressure") || flag_given("--temperature");
    const bool names_knudsen = flag_given("--kn") || flag_given("--delta");
    if (names_state && names_knudsen) {
        report_bad_input("give either --kn or --delta, or a gas with its pressure and temperature");
    }
    if (names_state && asked->voxel_size == 0) {
        report_bad_input("a gas, pressure or temperature needs --voxel-size, in metres");
    }
    if (custom && (text->molar_mass == 0 || text->viscosity == 0 || flag_given("--gas"))) {
        report_bad_input("give either --gas, or both --molar-mass and --viscosity");
    }
    lbr_gas *gas = NULL;
    if (asked->voxel_size > 0 && !names_knudsen) {
        require(custom ? lbr_gas_create_custom(text->molar_mass, text->viscosity, &gas)
                       : lbr_gas_create(text->gas, &gas));
    }
    return gas;
}

void request_parse(request *asked, int argc, char **argv)
{
    static const char *const methods[] = {"steady", NULL};
    *asked = (request){
        .given = {.method = LBR_METHOD_STEADY, .knudsens = {.count = 1, .values = {0.1}}},
        .phases = 2,
        .accommodation = 1,
        .pressures = {.count = 1, .values = {101325}},
        .temperature = 293.15,
    };
    spelled text = {.gas = "nitrogen"};
    int method = 0;
    flags_start(&argc, &argv, "lbrare-permeability",
                "The apparent permeability of a segmented image to a rarefied gas.",
                "scan.tif --voxel-size 20e-9 --gas methane --temperature 350 --pressure 1e5,1e6");
    declare_image_flags(asked, &text);
    declare_gas_flags(asked, &text);
    flag_choice("--method NAME", "only steady", methods, &method);
    flag_integer("--cells N", "cells along the flow, a multiple of the voxels (default: as many)",
                 1, LBR_MAX_CELLS_PER_AXIS, &asked->given.cells);
    declare_solver_flags(&asked->given);
    declare_basic_flags(&asked->given);
    settings_parse(&asked->given, argc, argv);

    if (asked->path == NULL) {
        report_bad_input("name an IMAGE; see --help");
    }
    asked->size = parse_box("--size", text.size, false);
    asked->crop = parse_box("--crop", text.crop, true);
    asked->gas = create_gas(asked, &text);
}
