#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/loading.h"

#define FOLDER_TEMPLATE "/tmp/sup-test-XXXXXX"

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
        LOADING_TEST(a_failed_write_keeps_the_old_content),
        LOADING_TEST(an_open_descriptor_is_appended_to),
        LOADING_TEST(what_cannot_be_read_is_named),
        LOADING_TEST(an_endless_file_stops_at_the_memory_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
