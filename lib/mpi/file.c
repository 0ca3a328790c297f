/* One file for all ranks, through MPI-IO. */
#include "mpi/transport.h"

#include "base/memory.h"

#include <errno.h>
#include <string.h>

struct lbri_shared_file {
    MPI_File handle;
    bool writing;
};

lbr_status lbri_mpi_open_file(const lbri_comm *comm, const char *path, bool writing,
                              lbri_shared_file **file)
{
    lbri_shared_file *made = lbri_allocate(1, sizeof *made);
    lbr_status status = lbri_comm_agree(comm, made ? LBR_OK : LBR_ERROR_MEMORY);
    if (status == LBR_OK) {
        const int mode = writing ? MPI_MODE_WRONLY : MPI_MODE_RDONLY;
        status = lbri_mpi_status(
            MPI_File_open(lbri_mpi_handle(comm), path, mode, MPI_INFO_NULL, &made->handle));
        /* Closing is collective, so a file that only some ranks opened must be left open. */
        status = lbri_comm_agree(comm, status);
    }
    if (status != LBR_OK) {
        free(made);
        return status;
    }
    MPI_File_set_errhandler(made->handle, MPI_ERRORS_RETURN);
    made->writing = writing;
    *file = made;
    return LBR_OK;
}

/* A full disk may show only as a short count, with its reason left in errno. */
static lbr_status check_transfer(int code, const MPI_Status *result, int size)
{
    const int cause = errno;
    int moved = 0;
    if (code == MPI_SUCCESS) {
        code = MPI_Get_count(result, MPI_BYTE, &moved);
    }
    if (code == MPI_SUCCESS && moved == size) {
        return LBR_OK;
    }
    if (cause == ENOSPC || cause == EDQUOT || cause == EFBIG) {
        return LBRI_FAIL(LBR_ERROR_FILE, "%s", strerror(cause));
    }
    LBRI_TRY(lbri_mpi_status(code));
    return LBRI_FAIL(LBR_ERROR_FILE, "only %d of %d bytes were transferred", moved, size);
}

lbr_status lbri_mpi_read_file(lbri_shared_file *file, uint64_t offset, void *bytes, size_t size)
{
    for (size_t done = 0; done < size; done += LBRI_MPI_PART) {
        const int part = lbri_mpi_part(size - done, 1);
        MPI_Status result = {0};
        errno = 0;
        const int code = MPI_File_read_at(file->handle, (MPI_Offset)offset + (MPI_Offset)done,
                                          (char *)bytes + done, part, MPI_BYTE, &result);
        LBRI_TRY(check_transfer(code, &result, part));
    }
    return LBR_OK;
}

lbr_status lbri_mpi_write_file(lbri_shared_file *file, uint64_t offset, const void *bytes,
                               size_t size)
{
    for (size_t done = 0; done < size; done += LBRI_MPI_PART) {
        const int part = lbri_mpi_part(size - done, 1);
        MPI_Status result = {0};
        errno = 0;
        const int code = MPI_File_write_at(file->handle, (MPI_Offset)offset + (MPI_Offset)done,
                                           (const char *)bytes + done, part, MPI_BYTE, &result);
        LBRI_TRY(check_transfer(code, &result, part));
    }
    return LBR_OK;
}

lbr_status lbri_mpi_close_file(lbri_shared_file *file)
{
    const int flushed = file->writing ? MPI_File_sync(file->handle) : MPI_SUCCESS;
    const int closed = MPI_File_close(&file->handle);
    free(file);
    return lbri_mpi_status(flushed != MPI_SUCCESS ? flushed : closed);
}
