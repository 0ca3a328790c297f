#include "support/files.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static char scratch[sizeof "scratch-XXXXXX"];

void enter_scratch_directory(void)
{
    memcpy(scratch, "scratch-XXXXXX", sizeof scratch);
    ck_assert_ptr_nonnull(mkdtemp(scratch));
    ck_assert_int_eq(chdir(scratch), 0);
}

static int visit_files(bool removing)
{
    DIR *directory = opendir(".");
    ck_assert_ptr_nonnull(directory);
    int count = 0;
    for (const struct dirent *entry = readdir(directory); entry; entry = readdir(directory)) {
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
            count++;
            ck_assert(!removing || remove(entry->d_name) == 0);
        }
    }
    closedir(directory);
    return count;
}

int count_files(void)
{
    return visit_files(false);
}

void leave_scratch_directory(void)
{
    visit_files(true);
    ck_assert_int_eq(chdir(".."), 0);
    ck_assert_int_eq(rmdir(scratch), 0);
}

char *read_whole_file(const char *path, size_t *size)
{
    struct stat facts;
    ck_assert_msg(stat(path, &facts) == 0, "%s is missing", path);
    *size = (size_t)facts.st_size;
    char *bytes = calloc(*size + 1, 1);
    FILE *file = fopen(path, "rb");
    ck_assert(file != NULL && fread(bytes, 1, *size, file) == *size && fclose(file) == 0);
    return bytes;
}

void write_whole_file(const char *path, const void *bytes, size_t size)
{
    /* Some file systems flush a file that is overwritten, which is slow. */
    unlink(path);
    FILE *file = fopen(path, "wb");
    ck_assert(file != NULL && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
}

bool files_are_equal(const char *first, const char *second)
{
    size_t sizes[2];
    char *bytes[2] = {read_whole_file(first, &sizes[0]), read_whole_file(second, &sizes[1])};
    const bool equal = sizes[0] == sizes[1] && memcmp(bytes[0], bytes[1], sizes[0]) == 0;
    free(bytes[0]);
    free(bytes[1]);
    return equal;
}
