#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "support/loading.h"

#define FOLDER_TEMPLATE "/tmp/sup-test-XXXXXX"

enum {
    STRANGER = 1234,
    OTHER_GROUP = 1235
};

/* For each call of fsync: what it was for, and the size of the file "out" at that time. */
static char syncs[256];
static bool syncs_fail;

/* Takes the place of the C library's. */
int fsync(int fd) {
    struct stat synced;
    struct stat out = {0};
    assert_ok(fstat(fd, &synced));
    stat("out", &out);
    const size_t used = strlen(syncs);
    if (S_ISDIR(synced.st_mode))
        snprintf(syncs + used, sizeof syncs - used, "folder, out has %d; ", (int)out.st_size);
    else
        snprintf(syncs + used, sizeof syncs - used, "file of %d, out has %d; ", (int)synced.st_size,
                 (int)out.st_size);
    errno = EIO;
    return syncs_fail ? -1 : 0;
}

/* Root may write to anything, so it takes another user's place for the call. */
static int replace_without_privilege(sup_ctx_t *ctx, const char *content) {
    const bool root = geteuid() == 0;
    assert_ok(chmod(".", 0777));
    if (root)
        assert_ok(setresuid(STRANGER, STRANGER, 0));
    const int error = sup_file_replace(ctx, "out", content, strlen(content));
    if (root)
        assert_ok(setresuid(0, 0, 0));
    return error;
}

static void enter_folder(char *folder) {
    assert_non_null(mkdtemp(folder));
    assert_ok(chdir(folder));
}

/* Fails if anything but the file "out" was left behind. */
static void leave_folder(const char *folder) {
    assert_ok(unlink("out"));
    assert_ok(chdir("/"));
    assert_ok(rmdir(folder));
}

static void assert_holds(sup_ctx_t *ctx, const char *path, const char *content) {
    sup_buffer_t *buffer;
    assert_ok(sup_file_read(ctx, path, &buffer));
    assert_string_equal(sup_buffer_data(buffer), content);
    assert_int_equal(sup_buffer_size(buffer), strlen(content));
    sup_buffer_free(buffer);
}

static void replacing_keeps_permissions_and_links(void **state) {
    struct loading *loading = *state;
    char folder[] = FOLDER_TEMPLATE;
    enter_folder(folder);
    assert_ok(symlink("out", "link"));
    assert_ok(sup_file_replace(loading->ctx, "./link", NULL, 0));
    assert_holds(loading->ctx, "out", "");
    assert_ok(chmod("out", 0662));
    assert_ok(sup_file_replace(loading->ctx, "link", "new", 3));
    assert_holds(loading->ctx, "out", "new");
    struct stat status;
    assert_ok(stat("out", &status));
    assert_int_equal(status.st_mode & 0777, 0662);
    assert_ok(unlink("link"));
    leave_folder(folder);
}

static void replacing_keeps_owner_group_and_attributes(void **state) {
    struct loading *loading = *state;
    char folder[] = FOLDER_TEMPLATE;
    enter_folder(folder);
    assert_ok(sup_file_replace(loading->ctx, "out", "old", 3));
    const bool attributed = setxattr("out", "user.line", "7", 1, 0) == 0;
    if (geteuid() == 0)
        assert_ok(chown("out", STRANGER, OTHER_GROUP));
    assert_ok(chmod("out", 06750));
    struct stat old;
    struct stat now;
    assert_ok(stat("out", &old));

    loading->allocations_left = 0;
    assert_int_equal(sup_file_replace(loading->ctx, "out", "new", 3),
                     attributed ? SUP_ERR_MEMORY : 0);
    loading->allocations_left = -1;
    assert_holds(loading->ctx, "out", attributed ? "old" : "new");
    assert_ok(sup_file_replace(loading->ctx, "out", "new", 3));
    assert_ok(stat("out", &now));
    assert_int_equal(now.st_uid, old.st_uid);
    assert_int_equal(now.st_gid, old.st_gid);
    assert_int_equal(now.st_mode, old.st_mode);
    char value[2] = "";
    getxattr("out", "user.line", value, 1);
    assert_string_equal(value, attributed ? "7" : "");
    assert_string_equal(loading->notices, "");
    leave_folder(folder);
}

static void what_replacing_cannot_keep_gets_a_warning(void **state) {
    struct loading *loading = *state;
    char folder[] = FOLDER_TEMPLATE;
    enter_folder(folder);
    assert_ok(sup_file_replace(loading->ctx, "out", "old", 3));
    assert_ok(link("out", "other"));
    assert_ok(chmod("out", 04666));
    assert_ok(replace_without_privilege(loading->ctx, "new"));
    assert_holds(loading->ctx, "other", "old");
    assert_contains(loading->notices, "warning: out: the file's other hard links");
    if (geteuid() == 0) {
        struct stat status;
        assert_ok(stat("out", &status));
        assert_int_equal(status.st_mode & 07777, 0666);
        assert_contains(loading->notices, "warning: out: the file could not keep its owner");
    }
    assert_ok(unlink("other"));
    leave_folder(folder);
}

static void a_read_only_file_is_not_replaced(void **state) {
    struct loading *loading = *state;
    char folder[] = FOLDER_TEMPLATE;
    enter_folder(folder);
    assert_ok(replace_without_privilege(loading->ctx, "old"));
    assert_ok(chmod("out", 0444));
    assert_int_equal(replace_without_privilege(loading->ctx, "new"), SUP_ERR_IO);
    assert_string_equal(sup_ctx_error(loading->ctx), "out: cannot write: Permission denied");
    assert_holds(loading->ctx, "out", "old");
    leave_folder(folder);
}

static void the_file_is_synced_before_the_rename_and_the_folder_after(void **state) {
    struct loading *loading = *state;
    char folder[] = FOLDER_TEMPLATE;
    enter_folder(folder);
    assert_ok(sup_file_replace(loading->ctx, "out", "old", 3));
    syncs[0] = '\0';
    assert_ok(sup_file_replace(loading->ctx, "out", "newer", 5));
    assert_string_equal(syncs, "file of 5, out has 3; folder, out has 5; ");

    syncs_fail = true;
    const int error = sup_file_replace(loading->ctx, "out", "lost", 4);
    syncs_fail = false;
    assert_int_equal(error, SUP_ERR_IO);
    assert_holds(loading->ctx, "out", "newer");
    leave_folder(folder);
}

static void a_failed_write_keeps_the_old_content(void **state) {
    struct loading *loading = *state;
    char folder[] = FOLDER_TEMPLATE;
    enter_folder(folder);
    assert_ok(sup_file_replace(loading->ctx, "out", "old", 3));

    struct rlimit usual;
    assert_ok(getrlimit(RLIMIT_FSIZE, &usual));
    signal(SIGXFSZ, SIG_IGN);
    assert_ok(setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, usual.rlim_max}));
    const int error = sup_file_replace(loading->ctx, "out", "far too long", 12);
    assert_ok(setrlimit(RLIMIT_FSIZE, &usual));
    assert_int_equal(error, SUP_ERR_IO);
    assert_contains(sup_ctx_error(loading->ctx), "out: cannot write: ");
    assert_holds(loading->ctx, "out", "old");

    assert_ok(symlink("loop", "loop"));
    assert_int_equal(sup_file_replace(loading->ctx, "loop", "x", 1), SUP_ERR_IO);
    assert_ok(unlink("loop"));
    assert_int_equal(sup_file_replace(loading->ctx, "absent/out", "x", 1), SUP_ERR_IO);
    assert_int_equal(sup_file_replace(loading->ctx, ".", "x", 1), SUP_ERR_IO);
    assert_int_equal(sup_file_replace(loading->ctx, "out", NULL, 1), SUP_ERR_ARGUMENT);
    leave_folder(folder);
}

static void an_open_descriptor_is_appended_to(void **state) {
    struct loading *loading = *state;
    char folder[] = FOLDER_TEMPLATE;
    enter_folder(folder);
    assert_ok(sup_file_replace(loading->ctx, "out", "log ", 4));
    const int file = open("out", O_WRONLY | O_APPEND);
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", file);
    assert_ok(sup_file_replace(loading->ctx, path, "more", 4));
    assert_ok(close(file));
    assert_holds(loading->ctx, "out", "log more");
    leave_folder(folder);
}

static void what_cannot_be_read_is_named(void **state) {
    struct loading *loading = *state;
    sup_buffer_t *buffer;
    assert_int_equal(sup_file_read(loading->ctx, SAMPLES "absent", &buffer), SUP_ERR_IO);
    assert_contains(sup_ctx_error(loading->ctx), "absent: cannot open: No such file");
    assert_int_equal(sup_file_read(loading->ctx, SAMPLES, &buffer), SUP_ERR_IO);
    assert_contains(sup_ctx_error(loading->ctx), "cannot read: Is a directory");
    assert_int_equal(sup_file_read(loading->ctx, NULL, &buffer), SUP_ERR_ARGUMENT);
}

static void an_endless_file_stops_at_the_memory_limit(void **state) {
    struct loading *loading = *state;
    sup_buffer_t *buffer;
    assert_ok(sup_ctx_set(loading->ctx, SUP_LIMIT_MEMORY, 4 << 20));
    assert_int_equal(sup_file_read(loading->ctx, "/dev/zero", &buffer), SUP_ERR_LIMIT);
    assert_string_equal(sup_ctx_error(loading->ctx),
                        "/dev/zero: the memory limit of 4 MiB was reached");
    assert_null(buffer);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(replacing_keeps_permissions_and_links),
        LOADING_TEST(replacing_keeps_owner_group_and_attributes),
        LOADING_TEST(what_replacing_cannot_keep_gets_a_warning),
        LOADING_TEST(a_read_only_file_is_not_replaced),
        LOADING_TEST(the_file_is_synced_before_the_rename_and_the_folder_after),
        LOADING_TEST(a_failed_write_keeps_the_old_content),
        LOADING_TEST(an_open_descriptor_is_appended_to),
        LOADING_TEST(what_cannot_be_read_is_named),
        LOADING_TEST(an_endless_file_stops_at_the_memory_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
