#include "permeability/scan.h"

#include "common/process.h"
#include "common/report.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* Where the library's cure for a status is one of this program's flags. */
static void suggest_flag(lbr_status status, lbr_status cured, const char *flag)
{
    if (status == cured) {
        report_bad_input("%s (%s)", lbr_last_error(), flag);
    }
}

static lbr_image *open_image(const request *asked)
{
    lbr_image *image;
    const lbr_status status = asked->size.axes > 0
                                  ? lbr_image_open_with_size(asked->path, asked->size.cells, &image)
                                  : lbr_image_open(asked->path, &image);
    /* Each process opens the file for itself. */
    const bool some_succeeded = process_largest(status == LBR_OK) > 0;
    if (process_largest(status != LBR_OK) > 0 && some_succeeded) {
        report_bad_input("only some ranks can read %s; put it where all see it", asked->path);
    }
    suggest_flag(status, LBR_ERROR_MISMATCH, "--size NXxNYxNZ");
    require(status);
    return image;
}

static void get_size(const lbr_image *image, size_t cells[3])
{
    for (int axis = 0; axis < 3; axis++) {
        cells[axis] = lbr_image_get_cells(image, (lbr_axis)axis);
    }
}

scan scan_load(const request *asked)
{
    lbr_image *image = open_image(asked);
    scan loaded = {.format = lbr_image_get_format_name(image)};
    get_size(image, loaded.whole);
    if (asked->crop.axes == 2 && loaded.whole[2] > 1) {
        report_bad_input("the image has %zu slices; give --crop three sizes", loaded.whole[2]);
    }
    if (asked->crop.axes > 0) {
        require(lbr_image_crop(image, asked->crop.first, asked->crop.cells));
    }
    get_size(image, loaded.cells);

    double lengths[3];
    for (int axis = 0; axis < 3; axis++) {
        lengths[axis] = (double)loaded.cells[axis] / (double)loaded.cells[asked->axis];
    }
    lbr_domain *domain;
    require(process_create_domain(3, loaded.cells, lengths, &domain));
    const lbr_status status =
        lbr_domain_set_solids_from_image(domain, image, asked->pore, (int)asked->phases);
    suggest_flag(status, LBR_ERROR_MISMATCH, "--pore VALUE");
    suggest_flag(status, LBR_ERROR_UNSUPPORTED, "--phases N");
    require(status);
    lbr_image_destroy(image);
    require(lbr_sample_create(domain, (lbr_axis)asked->axis, (lbr_tiling)asked->tiling,
                              &loaded.sample));
    lbr_domain_destroy(domain);
    return loaded;
}

void scan_describe(const scan *loaded, const request *asked)
{
    const size_t *cells = loaded->cells;
    const char *axis = axis_names[asked->axis];
    const double porosity = lbr_sample_get_porosity(loaded->sample);
    const double connected = lbr_sample_get_connected_porosity(loaded->sample);
    char cropped[128] = "";
    if (memcmp(cells, loaded->whole, sizeof loaded->whole) != 0) {
        (void)snprintf(cropped, sizeof cropped, " out of %zux%zux%zu", loaded->whole[0],
                       loaded->whole[1], loaded->whole[2]);
    }
    report_note("%s image, size %zux%zux%zu%s, pore value %.15g, porosity %.6f, connected porosity "
                "%.6f along %s",
                loaded->format, cells[0], cells[1], cells[2], cropped, asked->pore, porosity,
                connected, axis);
    if (porosity == 0) {
        report_note(
            "no voxel is a pore, so there is no path and the permeability is 0; see --pore");
    } else if (connected == 0) {
        report_note("no path of connected pores crosses the %s sample along %s, so the "
                    "permeability is 0",
                    asked->tiling == LBR_TILING_PERIODIC ? "periodic" : "mirrored", axis);
    } else if (cells[asked->axis] == 1) {
        report_note("the image is one voxel long along %s: its pores are taken as endless straight "
                    "ducts, and L is one voxel",
                    axis);
    }
}

void scan_print_info(const scan *loaded, const request *asked)
{
    const double pore_size = lbr_sample_get_pore_size(loaded->sample);
    csv_set_header("format,nx,ny,nz,pore_value,axis,boundary,porosity,connected_porosity,"
                   "pore_size_voxels");
    csv_text(loaded->format);
    for (int axis = 0; axis < 3; axis++) {
        csv_number((double)loaded->cells[axis]);
    }
    csv_number(asked->pore);
    csv_text(axis_names[asked->axis]);
    csv_text(tiling_names[asked->tiling]);
    csv_number(lbr_sample_get_porosity(loaded->sample));
    csv_number(lbr_sample_get_connected_porosity(loaded->sample));
    csv_number(isfinite(pore_size) ? pore_size * (double)loaded->cells[asked->axis] : NAN);
    csv_end_row();
}
