/* Damaged files are refused, and failed writes lose nothing. */
#include "support/files.h"
#include "support/scenes.h"

#include "io/checkpoint/words.h"
#include "io/file.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static const scene small = {LBR_METHOD_LAX_WENDROFF, "D2Q9", {3, 4, 0}, SCENE_PLATES};

static lbr_solver *solver;
static char *bytes;
static size_t size;

/* "good" holds step 2 and `bytes` are its contents; the solver, and "present", are at step 3. */
static void set_up(void)
{
    enter_scratch_directory();
    solver = scene_solver(&small, NULL, 1);
    assert_ok(lbr_solver_advance(solver, 2));
    assert_ok(lbr_solver_save(solver, "good"));
    bytes = read_whole_file("good", &size);
    assert_ok(lbr_solver_advance(solver, 1));
    assert_ok(lbr_solver_save(solver, "present"));
}

static void expect_solver_unchanged(void)
{
    assert_ok(lbr_solver_save(solver, "after"));
    ck_assert(files_are_equal("after", "present"));
}

static void tear_down(void)
{
    expect_solver_unchanged();
    lbr_solver_destroy(solver);
    free(bytes);
    leave_scratch_directory();
}

START_TEST(every_truncation_and_extension_is_refused)
{
    write_whole_file("bad", bytes, size + 1);
    assert_fails(lbr_solver_load(solver, "bad"), LBR_ERROR_FORMAT, "damaged");
    for (size_t length = size; length-- > 0;) {
        ck_assert(truncate("bad", (off_t)length) == 0);
        assert_fails(lbr_solver_load(solver, "bad"), LBR_ERROR_FORMAT, "truncated");
    }
}
END_TEST

/* Each bit alone, and all together. The hash being one to one covers the other values. */
START_TEST(a_change_of_any_byte_is_refused)
{
    write_whole_file("bad", bytes, size);
    const int file = open("bad", O_WRONLY | O_CLOEXEC);
    for (size_t place = 0; place < size; place++) {
        for (int bit = 0; bit <= 8; bit++) {
            const char changed = (char)(bytes[place] ^ (bit < 8 ? 1 << bit : 0xff));
            if (pwrite(file, &changed, 1, (off_t)place) != 1) {
                ck_abort();
            }
            assert_fails(lbr_solver_load(solver, "bad"), LBR_ERROR_FORMAT, "damaged");
        }
        ck_assert(pwrite(file, bytes + place, 1, (off_t)place) == 1);
    }
    close(file);
    ck_assert(files_are_equal("bad", "good"));
}
END_TEST

START_TEST(cells_that_change_places_are_refused)
{
    char last[LBRI_WORD_SIZE];
    memcpy(last, bytes + size - sizeof last, sizeof last);
    memcpy(bytes + size - sizeof last, bytes + size - 10 * sizeof last, sizeof last);
    memcpy(bytes + size - 10 * sizeof last, last, sizeof last);
    write_whole_file("bad", bytes, size);
    assert_fails(lbr_solver_load(solver, "bad"), LBR_ERROR_FORMAT, "state fails its checksum");
}
END_TEST

START_TEST(a_newer_version_is_named)
{
    uint64_t words[3];
    memcpy(words, bytes, sizeof words);
    words[1] = lbri_file_order(2);
    words[2] = lbri_file_order(lbri_checksum_term(0, lbri_file_order(words[0])) +
                               lbri_checksum_term(1, 2));
    write_whole_file("newer", words, sizeof words);
    assert_fails(lbr_solver_load(solver, "newer"), LBR_ERROR_FORMAT, "format version 2");
}
END_TEST

START_TEST(only_regular_files_are_read_or_replaced)
{
    ck_assert(mkdir("folder", 0700) == 0 && mkfifo("pipe", 0600) == 0);
    const char *const paths[] = {"folder", "folder/", "pipe", "nowhere/state"};
    for (int i = 0; i < COUNT_OF(paths); i++) {
        assert_fails(lbr_solver_load(solver, paths[i]), LBR_ERROR_FILE, paths[i]);
        assert_fails(lbr_solver_save(solver, paths[i]), LBR_ERROR_FILE, paths[i]);
    }
    assert_fails(lbr_solver_save(solver, ""), LBR_ERROR_ARGUMENT, "path");
    assert_fails(lbr_solver_load(solver, NULL), LBR_ERROR_ARGUMENT, "path");
    ck_assert_int_eq(count_files(), 4);
}
END_TEST

START_TEST(a_full_disk_leaves_the_last_file)
{
    write_whole_file("copy", bytes, size);
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    ck_assert(signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
    for (size_t room = 0; room < size; room += 199) {
        /* Check writes a file of its own at each assertion, so none stands in between. */
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){room, usual.rlim_max});
        const lbr_status status = lbr_solver_save(solver, "good");
        setrlimit(RLIMIT_FSIZE, &usual);
        assert_fails(status, LBR_ERROR_FILE, "cannot write 'good'");
        ck_assert(files_are_equal("good", "copy"));
        ck_assert_int_eq(count_files(), 3);
    }
}
END_TEST

START_TEST(saving_keeps_links_and_permissions_and_clears_litter)
{
    write_whole_file("good.partial", "what a killed run left", 22);
    ck_assert(chmod("good", 0640) == 0 && symlink("good", "link") == 0);
    assert_ok(lbr_solver_save(solver, "link"));
    ck_assert(files_are_equal("good", "present"));
    struct stat facts;
    ck_assert(lstat("link", &facts) == 0 && S_ISLNK(facts.st_mode));
    ck_assert(stat("good", &facts) == 0 && (facts.st_mode & 0777) == 0640);
    ck_assert_int_eq(count_files(), 3);
}
END_TEST

START_TEST(of_two_writers_the_overtaken_one_fails)
{
    lbri_file slow;
    lbri_file fast;
    assert_ok(lbri_file_create(NULL, "good", &slow));
    assert_ok(lbri_file_create(NULL, "good", &fast));
    assert_fails(lbri_file_commit(&slow, LBR_OK), LBR_ERROR_FILE, "another run");
    assert_ok(lbri_file_commit(&fast, lbri_file_write(&fast, 0, bytes, size)));
    write_whole_file("copy", bytes, size);
    ck_assert(files_are_equal("good", "copy"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, every_truncation_and_extension_is_refused);
    tcase_add_test(tests, a_change_of_any_byte_is_refused);
    tcase_add_test(tests, cells_that_change_places_are_refused);
    tcase_add_test(tests, a_newer_version_is_named);
    tcase_add_test(tests, only_regular_files_are_read_or_replaced);
    tcase_add_test(tests, a_full_disk_leaves_the_last_file);
    tcase_add_test(tests, saving_keeps_links_and_permissions_and_clears_litter);
    tcase_add_test(tests, of_two_writers_the_overtaken_one_fails);
}
