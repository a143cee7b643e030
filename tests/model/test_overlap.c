/* Whether two guards may hold at once. */
#include "formats/sup/text.h"
#include "model/overlap.h"
#include "support/loading.h"

#define PLANT                                                                                      \
    "variable n 0..1000000000 = 0\nvariable k -3..3 = 0\nvariable e {a b c} = a\n"                 \
    "automaton G\ninitial x\nstate y z\n"

static bool may_overlap(const sup_des_t *des, const char *left, const char *right, uint64_t work) {
    struct sup_overlap overlap = {.des = des};
    sup_expr_t guards[2];
    uint32_t column;
    bool may;
    assert_ok(sup_condition_parse(des, left, &guards[0], &column));
    assert_ok(sup_condition_parse(des, right, &guards[1], &column));
    assert_ok(sup_overlap_test(&overlap, guards[0], guards[1], work, &may));
    sup_overlap_release(&overlap);
    return may;
}

static void guards_are_told_apart(void **state) {
    static const struct {
        const char *left;
        const char *right;
        bool overlap;
    } pairs[] = {
        {"n < 777", "n >= 777", false},
        {"n <= 777", "n >= 777", true},
        {"e == a | e == c", "e == b", false},
        {"e != a", "e != b", true},
        {"G.x", "G.y | G.z", false},
        {"!G.x", "!G.y", true},
        {"marked", "!marked", false},
        {"marked", "k == 1", true},
        {"k != 0 & 6 / k == 3", "k != 2", false},
        {"k != 0 & 6 % k == 0", "k == -3", true},
    };
    struct loading *loading = *state;
    assert_ok(loading_add(loading, "m.sup", PLANT));
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        if (may_overlap(loading->des, pairs[i].left, pairs[i].right, 10000) != pairs[i].overlap)
            fail_msg("`%s` and `%s`", pairs[i].left, pairs[i].right);
}

static void what_takes_too_long_may_overlap(void **state) {
    struct loading *loading = *state;
    assert_ok(loading_add(loading, "m.sup", PLANT));
    assert_true(may_overlap(loading->des, "n % 2 == 0", "n % 2 == 1", 10000));
    assert_false(may_overlap(loading->des, "k % 2 == 0", "k % 2 == 1", 10000));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(guards_are_told_apart),
        LOADING_TEST(what_takes_too_long_may_overlap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
