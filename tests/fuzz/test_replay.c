/* The fuzzers' seeds and findings, without libFuzzer, so that every build runs them. */
#include <glob.h>
#include <stdio.h>

#include "support/test.h"
#include "targets.h"

static const char *const targets[] = {FUZZ_TARGETS};

static void replay_seed(const char *target, const char *path, const uint8_t *data, size_t size) {
    if (fuzz(target, data, size) != 0)
        fail_msg("%s is refused", path);
    for (size_t length = 0; length < size; length++)
        fuzz(target, data, length);
}

/* Returns the number of files. */
static size_t replay(const char *folder, const char *target) {
    char pattern[4096];
    snprintf(pattern, sizeof pattern, "%s/tests/fuzz/%s/%s/*", SOURCE_DIR, folder, target);
    glob_t files;
    if (glob(pattern, 0, NULL, &files) != 0)
        return 0;

    sup_ctx_t *ctx = sup_ctx_new();
    const size_t count = files.gl_pathc;
    for (size_t i = 0; i < count; i++) {
        sup_buffer_t *content;
        assert_ok(sup_file_read(ctx, files.gl_pathv[i], &content));
        const uint8_t *data = (const uint8_t *)sup_buffer_data(content);
        if (strcmp(folder, "seeds") == 0)
            replay_seed(target, files.gl_pathv[i], data, sup_buffer_size(content));
        else
            fuzz(target, data, sup_buffer_size(content));
        sup_buffer_free(content);
    }
    sup_ctx_free(ctx);
    globfree(&files);
    return count;
}

static void seeds_are_accepted_and_can_be_cut_anywhere(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(targets); i++)
        assert_int_not_equal(replay("seeds", targets[i]), 0);
}

static void findings_stay_fixed(void **state) {
    (void)state;
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(targets); i++)
        count += replay("findings", targets[i]);
    assert_int_not_equal(count, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(seeds_are_accepted_and_can_be_cut_anywhere),
        cmocka_unit_test(findings_stay_fixed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
