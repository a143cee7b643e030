/* The limit on memory, in folders that are laid out like /proc and /sys. */
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/cgroup.h"
#include "support/test.h"

#define GROUPS "proc/self/cgroup"
#define MOUNTS "proc/self/mountinfo"
#define TOP "sys/fs/cgroup/"

struct file {
    const char *path;
    const char *content;
};

static void create(const char *root, struct file file) {
    char path[256];
    snprintf(path, sizeof path, "%s/%s", root, file.path);
    for (char *slash = path + strlen(root); (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
    FILE *stream = fopen(path, "w");
    assert_non_null(stream);
    fputs(file.content, stream);
    assert_ok(fclose(stream));
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    (void)status;
    (void)type;
    (void)walk;
    return remove(path);
}

static uint64_t limit_with(const struct file *files) {
    char root[] = "/tmp/sup-test-XXXXXX";
    assert_non_null(mkdtemp(root));
    for (; files->path; files++)
        create(root, *files);
    const uint64_t limit = sup_cgroup_memory(root);
    assert_ok(nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS));
    return limit;
}

#define LIMIT_WITH(...) limit_with((const struct file[]){__VA_ARGS__, {NULL, NULL}})

static void the_least_limit_upwards_holds(void **state) {
    (void)state;
    static const char *const limits[][3] = {
        {"300\n", "max\n", "max\n"}, {"900\n", "300\n", "500\n"}, {"max\n", "500\n", "300\n"}};
    for (size_t i = 0; i < COUNT_OF(limits); i++)
        assert_int_equal(LIMIT_WITH({GROUPS, "0::/a.slice/b:c d.service\n"},
                                    {TOP "memory.max", limits[i][0]},
                                    {TOP "a.slice/memory.max", limits[i][1]},
                                    {TOP "a.slice/b:c d.service/memory.max", limits[i][2]},
                                    {TOP "a.slice/other.service/memory.max", "100\n"}),
                         300);
}

static void version_1_has_a_hierarchy_for_memory(void **state) {
    (void)state;
    assert_int_equal(LIMIT_WITH({GROUPS, "5:cpu:/x\n4:blkio,memory:/a/b\n0::/\n"},
                                {TOP "memory/x/memory.limit_in_bytes", "100\n"},
                                {TOP "memory/a/memory.limit_in_bytes", "300\n"},
                                {TOP "memory/a/b/memory.limit_in_bytes", "9223372036854771712\n"}),
                     300);
}

static void a_part_of_the_hierarchy_may_be_mounted_anywhere(void **state) {
    (void)state;
    assert_int_equal(LIMIT_WITH({GROUPS, "0::/pod/job\n"},
                                {MOUNTS, "the end of a very long line\n"
                                         "1 0 0:1 / /wrong rw - tmpfs tmpfs rw\n"
                                         "2 0 0:2 /po /wrong rw - cgroup2 none rw\n"
                                         "3 0 0:2 /pod /groups rw shared:4 - cgroup2 none rw\n"},
                                {"wrong/memory.max", "100\n"}, {"groups/job/memory.max", "300\n"}),
                     300);
    assert_int_equal(LIMIT_WITH({GROUPS, "4:memory:/pod\n"},
                                {MOUNTS, "1 0 0:1 / /wrong rw - cgroup cgroup rw,cpu\n"
                                         "2 0 0:2 / /groups rw - cgroup cgroup rw,memory\n"},
                                {"wrong/memory.limit_in_bytes", "100\n"},
                                {"groups/pod/memory.limit_in_bytes", "300\n"}),
                     300);
}

static void the_top_counts_where_the_group_is_not_found(void **state) {
    (void)state;
    assert_int_equal(LIMIT_WITH({TOP "memory.max", "300\n"}), 300);
    assert_int_equal(LIMIT_WITH({GROUPS, "0::/hidden\n"}, {TOP "memory.max", "300\n"}), 300);
    assert_int_equal(LIMIT_WITH({GROUPS, "0::/\n"}, {TOP "memory.max", "max\n"}), UINT64_MAX);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_least_limit_upwards_holds),
        cmocka_unit_test(version_1_has_a_hierarchy_for_memory),
        cmocka_unit_test(a_part_of_the_hierarchy_may_be_mounted_anywhere),
        cmocka_unit_test(the_top_counts_where_the_group_is_not_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
