#include "io/vtk/dataset.h"

#include <lbrare/vtk.h>

#include "base/text.h"
#include "io/vtk/arrays.h"

#include <inttypes.h>
#include <string.h>

#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
static const char byte_order[] = "BigEndian";
#else
static const char byte_order[] = "LittleEndian";
#endif

enum {
    EDGES_A_WRITE = 512
};

typedef struct dataset {
    const lbr_solver *solver;
    const lbr_domain *domain;
    const lbri_vtk_name *name;
    const char *type;
    double length; /* the unit of coordinates */
    lbri_vtk_arrays arrays;
} dataset;

double lbri_vtk_time(const lbr_solver *solver)
{
    const lbri_scales *scales = &solver->setup.problem->scales;
    return lbr_solver_get_time(solver) * (scales->length > 0 ? scales->length / scales->speed : 1);
}

/* The data set is flat along an axis that the grid lacks. */
static ptrdiff_t edge_count(const dataset *data, const lbri_box *box, int axis)
{
    return axis < data->domain->dimension ? box->cells[axis] + 1 : 1;
}

static void print_extent(const dataset *data, const char *attribute, const lbri_box *box,
                         lbri_file *file)
{
    lbri_file_print(file, " %s=\"", attribute);
    for (int axis = 0; axis < 3; axis++) {
        lbri_file_print(file, "%td %td%c", box->first[axis],
                        box->first[axis] + edge_count(data, box, axis) - 1, axis < 2 ? ' ' : '"');
    }
}

/* `prefix` is "P" in an index of pieces. */
static void print_opening(const dataset *data, const char *prefix, const lbri_box *box,
                          lbri_file *file)
{
    lbri_file_print(file,
                    "<?xml version=\"1.0\"?>\n"
                    "<VTKFile type=\"%s%s\" version=\"1.0\" byte_order=\"%s\" "
                    "header_type=\"UInt64\">\n<%s%s",
                    prefix, data->type, byte_order, prefix, data->type);
    print_extent(data, "WholeExtent", box, file);
    if (data->name->is_image) {
        double spacing[3];
        for (int axis = 0; axis < 3; axis++) {
            const int along = axis < data->domain->dimension ? axis : 0;
            spacing[axis] = data->length * lbri_domain_width(data->domain, along, 0);
        }
        lbri_file_print(file, " Origin=\"0 0 0\" Spacing=\"%.17g %.17g %.17g\"", spacing[0],
                        spacing[1], spacing[2]);
    }
    lbri_file_print(file, "%s>\n", *prefix != '\0' ? " GhostLevel=\"0\"" : "");
    if (data->solver->method->solve == NULL) {
        lbri_file_print(file,
                        "<FieldData>\n<DataArray type=\"Float64\" Name=\"TimeValue\" "
                        "NumberOfTuples=\"1\" format=\"ascii\">%.17g</DataArray>\n</FieldData>\n",
                        lbri_vtk_time(data->solver));
    }
}

static void print_array(const lbri_vtk_array *array, const char *prefix, lbri_file *file)
{
    lbri_file_print(file, "<%sDataArray type=\"%s\" Name=\"%s\" NumberOfComponents=\"%zu\"", prefix,
                    array->type, array->name, array->layout.components);
    if (*prefix == '\0') {
        lbri_file_print(file, " format=\"appended\" offset=\"%" PRIu64 "\"", array->offset);
    }
    lbri_file_print(file, ">");
    if (array->unit != NULL) {
        lbri_file_print(
            file,
            "<InformationKey name=\"UNITS_LABEL\" location=\"vtkDataArray\">%s</InformationKey>",
            array->unit);
    }
    lbri_file_print(file, "</%sDataArray>\n", prefix);
}

/* Coordinates follow the cell arrays among the appended data. */
static void print_arrays(const dataset *data, const char *prefix, lbri_file *file)
{
    lbri_file_print(file, "<%sCellData Scalars=\"pressure\" Vectors=\"velocity\">\n", prefix);
    for (int i = 0; i < data->arrays.count; i++) {
        print_array(&data->arrays.list[i], prefix, file);
    }
    lbri_file_print(file, "</%sCellData>\n", prefix);
    if (data->name->is_image) {
        return;
    }
    lbri_file_print(file, "<%sCoordinates>\n", prefix);
    lbri_vtk_array edges = {
        .type = "Float64", .layout.components = 1, .offset = data->arrays.bytes};
    for (int axis = 0; axis < 3; axis++) {
        edges.name[0] = "xyz"[axis];
        print_array(&edges, prefix, file);
        const ptrdiff_t count = edge_count(data, &data->solver->setup.patch->own, axis);
        edges.offset += sizeof(uint64_t) + (uint64_t)count * sizeof(double);
    }
    lbri_file_print(file, "</%sCoordinates>\n", prefix);
}

static void append(lbri_file *file, const void *bytes, size_t size)
{
    lbri_file_write(file, file->size, bytes, size);
    file->size += size;
}

static void append_edges(const dataset *data, int axis, lbri_file *file)
{
    const lbri_box *own = &data->solver->setup.patch->own;
    const ptrdiff_t count = edge_count(data, own, axis);
    append(file, &(uint64_t){(uint64_t)count * sizeof(double)}, sizeof(uint64_t));
    double edges[EDGES_A_WRITE];
    size_t held = 0;
    for (ptrdiff_t i = 0; i < count; i++) {
        edges[held++] = data->length * lbri_domain_edge(data->domain, axis, own->first[axis] + i);
        if (held == EDGES_A_WRITE || i == count - 1) {
            append(file, edges, held * sizeof *edges);
            held = 0;
        }
    }
}

/* Collective. */
static lbr_status print_piece(const dataset *data, lbri_file *file)
{
    const lbri_box *own = &data->solver->setup.patch->own;
    print_opening(data, "", own, file);
    lbri_file_print(file, "<Piece");
    print_extent(data, "Extent", own, file);
    lbri_file_print(file, ">\n");
    print_arrays(data, "", file);
    lbri_file_print(file, "</Piece>\n</%s>\n<AppendedData encoding=\"raw\">\n_", data->type);
    LBRI_TRY(lbri_vtk_arrays_write(data->solver, &data->arrays, file, file->size));
    file->size += data->arrays.bytes;
    for (int axis = 0; axis < 3 && !data->name->is_image; axis++) {
        append_edges(data, axis, file);
    }
    lbri_file_print(file, "\n</AppendedData>\n</VTKFile>\n");
    return lbri_comm_agree(data->domain->comm, file->status);
}

static lbr_status write_piece(const dataset *data, const char *path)
{
    const lbri_comm *comm = data->domain->comm;
    lbri_file file;
    const lbr_status created = lbri_file_create(NULL, path, &file);
    lbr_status status = lbri_comm_agree(comm, created);
    if (status == LBR_OK) {
        status = print_piece(data, &file);
    }
    return lbri_comm_agree(comm, created == LBR_OK ? lbri_file_commit(&file, status) : status);
}

static lbr_status print_index(const dataset *data, lbri_file *file)
{
    const lbri_patch *patch = data->solver->setup.patch;
    print_opening(data, "P", &patch->grid, file);
    print_arrays(data, "P", file);
    for (int rank = 0; rank < lbri_comm_size(patch->comm); rank++) {
        char path[LBRI_PATH_SIZE];
        char source[LBRI_XML_NAME_SIZE];
        lbri_vtk_name_piece(data->name, rank, path);
        LBRI_TRY(lbri_xml_file_name(path, source));
        const lbri_box part = lbri_patch_part(patch, rank);
        lbri_file_print(file, "<Piece");
        print_extent(data, "Extent", &part, file);
        lbri_file_print(file, " Source=\"%s\"/>\n", source);
    }
    lbri_file_print(file, "</P%s>\n</VTKFile>\n", data->type);
    return LBR_OK;
}

static lbr_status write_index(const dataset *data, const char *path)
{
    lbri_file file;
    LBRI_TRY(lbri_file_create(NULL, path, &file));
    return lbri_file_commit(&file, print_index(data, &file));
}

lbr_status lbri_vtk_write(const lbr_solver *solver, const lbri_vtk_name *name)
{
    const lbr_problem *problem = solver->setup.problem;
    const lbri_comm *comm = problem->domain->comm;
    dataset data = {.solver = solver,
                    .domain = problem->domain,
                    .name = name,
                    .type = name->is_image ? "ImageData" : "RectilinearGrid",
                    .length = problem->scales.length > 0 ? problem->scales.length : 1};
    LBRI_TRY(lbri_vtk_arrays_list(solver, &data.arrays));
    char whole[LBRI_PATH_SIZE];
    lbri_vtk_name_whole(name, whole);
    if (!name->in_pieces) {
        return write_piece(&data, whole);
    }
    char escaped[LBRI_XML_NAME_SIZE];
    LBRI_TRY(lbri_xml_file_name(whole, escaped));
    char piece[LBRI_PATH_SIZE];
    lbri_vtk_name_piece(name, lbri_comm_rank(comm), piece);
    LBRI_TRY(write_piece(&data, piece));
    return lbri_comm_agree(comm, lbri_comm_rank(comm) == 0 ? write_index(&data, whole) : LBR_OK);
}

lbr_status lbri_vtk_agree_on_name(const lbr_solver *solver, const char *path, lbri_vtk_name *name)
{
    const lbr_domain *domain = solver->setup.problem->domain;
    LBRI_TRY(lbri_comm_agree(domain->comm, lbri_vtk_name_parse(domain, path, name)));
    return lbri_comm_broadcast(domain->comm, name, sizeof *name);
}

lbr_status lbr_solver_write_vtk(const lbr_solver *solver, const char *path)
{
    LBRI_REQUIRE(solver);
    lbri_vtk_name name;
    LBRI_TRY(lbri_vtk_agree_on_name(solver, path, &name));
    return lbri_vtk_write(solver, &name);
}

lbr_status lbr_solver_get_vtk_name(const lbr_solver *solver, const char *path, char *name,
                                   size_t size)
{
    LBRI_REQUIRE(solver);
    LBRI_REQUIRE(name);
    lbri_vtk_name parsed;
    LBRI_TRY(lbri_vtk_name_parse(solver->setup.problem->domain, path, &parsed));
    char whole[LBRI_PATH_SIZE];
    lbri_vtk_name_whole(&parsed, whole);
    const size_t needed = strlen(whole) + 1;
    if (size < needed) {
        return LBRI_FAIL(LBR_ERROR_ARGUMENT, "size is %zu; give room for %zu bytes", size, needed);
    }
    memcpy(name, whole, needed);
    return LBR_OK;
}
