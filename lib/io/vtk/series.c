/* A time series. The list on the disk is its only memory, so it outlives the run. */
#include <lbrare/vtk.h>

#include "base/memory.h"
#include "base/text.h"
#include "io/vtk/dataset.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

static const char opening[] = "<?xml version=\"1.0\"?>\n"
                              "<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n";
static const char frame_opening[] = "<DataSet timestep=\"";
static const char closing[] = "</Collection>\n</VTKFile>\n";

enum {
    LONGEST_LIST = 1 << 30
};

typedef struct series {
    char path[LBRI_PATH_SIZE];
    char *text;       /* of the earlier list, on the first rank */
    size_t kept_size; /* of the frames that stay, which follow the opening */
    int64_t kept_frames;
} series;

static lbr_status refuse_list(const series *list)
{
    return LBRI_FAIL(
        LBR_ERROR_FORMAT,
        "'%.800s' is not a time series of this library's; remove it or use another name",
        list->path);
}

static lbr_status read_text(series *list, lbri_file *file)
{
    if (file->size > LONGEST_LIST) {
        return refuse_list(list);
    }
    LBRI_ALLOCATE(list->text, (size_t)file->size + 1);
    return lbri_file_read(file, 0, list->text, (size_t)file->size);
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static lbr_status keep_frames_before(series *list, double time)
{
    if (access(list->path, F_OK) != 0) {
        return LBR_OK;
    }
    lbri_file file;
    LBRI_TRY(lbri_file_open(NULL, list->path, &file));
    const lbr_status status = read_text(list, &file);
    lbri_file_close(&file);
    if (status != LBR_OK || list->text[0] == '\0') {
        return status;
    }
    if (!starts_with(list->text, opening)) {
        return refuse_list(list);
    }
    const char *line = list->text + strlen(opening);
    bool earlier = true;
    while (starts_with(line, frame_opening) && strchr(line, '\n') != NULL) {
        const char *next = strchr(line, '\n') + 1;
        earlier = earlier && lbri_parse_double(line + strlen(frame_opening), NULL) < time;
        if (earlier) {
            list->kept_size += (size_t)(next - line);
            list->kept_frames++;
        }
        line = next;
    }
    return strcmp(line, closing) == 0 ? LBR_OK : refuse_list(list);
}

static lbr_status write_list(const series *list, double time, const char *frame)
{
    lbri_file file;
    LBRI_TRY(lbri_file_create(NULL, list->path, &file));
    lbri_file_print(&file, "%s", opening);
    if (list->kept_size > 0) {
        lbri_file_write(&file, file.size, list->text + strlen(opening), list->kept_size);
        file.size += list->kept_size;
    }
    lbri_file_print(&file, "%s%.17g\" file=\"%s\"/>\n%s", frame_opening, time, frame, closing);
    return lbri_file_commit(&file, LBR_OK);
}

static lbr_status add_frame(const lbr_solver *solver, lbri_vtk_name *name, series *list)
{
    const lbri_comm *comm = lbri_solver_comm(solver);
    const bool is_first = lbri_comm_rank(comm) == 0;
    const bool has_time = solver->method->solve == NULL;
    const double time = has_time ? lbri_vtk_time(solver) : INFINITY;
    LBRI_TRY(lbri_comm_agree(comm, is_first ? keep_frames_before(list, time) : LBR_OK));
    LBRI_TRY(lbri_comm_broadcast(comm, &list->kept_frames, sizeof list->kept_frames));

    const size_t stem = strlen(name->stem);
    lbri_format(name->stem + stem, sizeof name->stem - stem, "-%06" PRId64, list->kept_frames);
    char path[LBRI_PATH_SIZE];
    char escaped[LBRI_XML_NAME_SIZE];
    lbri_vtk_name_whole(name, path);
    LBRI_TRY(lbri_xml_file_name(path, escaped));
    LBRI_TRY(lbri_vtk_write(solver, name));
    const double shown = has_time ? time : (double)list->kept_frames;
    return lbri_comm_agree(comm, is_first ? write_list(list, shown, escaped) : LBR_OK);
}

lbr_status lbr_solver_append_vtk(const lbr_solver *solver, const char *path)
{
    LBRI_REQUIRE(solver);
    lbri_vtk_name name;
    LBRI_TRY(lbri_vtk_agree_on_name(solver, path, &name));
    series list = {0};
    lbri_format(list.path, sizeof list.path, "%s.pvd", name.stem);
    const lbr_status status = add_frame(solver, &name, &list);
    free(list.text);
    return status;
}
