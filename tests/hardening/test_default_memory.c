/* A context that is given no limit on memory still has one. */
#include <sys/resource.h>
#include <unistd.h>

#include "base/cgroup.h"
#include "base/memory.h"
#include "support/test.h"

static void the_default_is_at_most_half_of_the_machine_and_of_the_group(void **state) {
    (void)state;
    const uint64_t machine = (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE);
    sup_ctx_t *ctx = sup_ctx_new();
    const uint64_t limit = sup_ctx_get(ctx, SUP_LIMIT_MEMORY);
    assert_in_range(limit, 16 << 20, machine / 2);
    assert_true(limit <= sup_cgroup_memory("") / 2);
    char *block;
    assert_int_equal(SUP_NEW(ctx, &block, (size_t)limit), SUP_ERR_LIMIT);
    assert_int_equal(sup_ctx_last_limit(ctx), SUP_LIMIT_MEMORY);
    sup_ctx_free(ctx);
}

#if !SANITIZED
/* A macro, since the type of `resource` differs between C libraries. */
#define ASSERT_FOLLOWS(resource)                                                                   \
    do {                                                                                           \
        struct rlimit usual;                                                                       \
        assert_ok(getrlimit(resource, &usual));                                                    \
        assert_ok(setrlimit(resource, &(struct rlimit){64 << 20, usual.rlim_max}));                \
        sup_ctx_t *ctx = sup_ctx_new();                                                            \
        assert_ok(setrlimit(resource, &usual));                                                    \
        assert_int_equal(sup_ctx_get(ctx, SUP_LIMIT_MEMORY), 32 << 20);                            \
        sup_ctx_free(ctx);                                                                         \
    } while (0)

static void the_default_follows_the_limits_of_the_process(void **state) {
    (void)state;
    ASSERT_FOLLOWS(RLIMIT_AS);
    ASSERT_FOLLOWS(RLIMIT_DATA);
}
#endif

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_default_is_at_most_half_of_the_machine_and_of_the_group),
#if !SANITIZED
        cmocka_unit_test(the_default_follows_the_limits_of_the_process),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
