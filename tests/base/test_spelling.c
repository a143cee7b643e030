#include "base/spelling.h"
#include "support/loading.h"

static void names_are_quoted_only_where_needed_and_split_back(void **state) {
    struct loading *loading = *state;
    static const char *const spellings[][2] = {
        {"Fail", "Fail"},         {"X1", "X1"},
        {"état.2", "état.2"},     {"U", "\"U\""},
        {"1", "\"1\""},           {"", "\"\""},
        {"R[1].d", "\"R[1].d\""}, {"Valve B", "\"Valve B\""},
        {"a→b", "\"a→b\""},       {"\"\\", "\"\\\"\\\\\""},
        {"“q”", "\"“q”\""},
    };
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        char text[32];
        assert_int_equal(sup_name_quote(spellings[i][0], text, sizeof text),
                         strlen(spellings[i][1]));
        assert_string_equal(text, spellings[i][1]);
        sup_buffer_t *names;
        size_t count;
        assert_ok(sup_name_split(loading->ctx, text, &names, &count));
        assert_int_equal(count, 1);
        assert_string_equal(sup_buffer_data(names), spellings[i][0]);
        sup_buffer_free(names);
    }
    char cut[4];
    assert_int_equal(sup_name_quote("a b", cut, sizeof cut), 5);
    assert_string_equal(cut, "\"a ");
    assert_int_equal(sup_name_quote(NULL, NULL, 0), 2);
}

static void lists_are_split_at_commas_and_blanks(void **state) {
    struct loading *loading = *state;
    static const char expected[] = "a_1+2_3\0R[1].d\0x, y\0z#1";
    sup_buffer_t *names;
    size_t count;
    assert_ok(
        sup_name_split(loading->ctx, " a_1+2_3,R[1].d\xC2\xA0“x, y” z#1 # rest", &names, &count));
    assert_int_equal(count, 4);
    assert_int_equal(sup_buffer_size(names), sizeof expected);
    assert_memory_equal(sup_buffer_data(names), expected, sizeof expected);
    sup_buffer_free(names);
}

static void bad_lists_are_refused_with_their_column(void **state) {
    struct loading *loading = *state;
    static const struct refusal refusals[] = {
        {"é \"x", "column 3: this quote is not closed"},
        {"\"x\"y", "column 4: expected a comma or a blank"},
        {"\"\\n\"", "column 2: in quotes, a backslash"},
        {"\"\xC0\x80\"", "column 2: the name is not valid UTF-8"},
        {"\"\xED\xA0\x80\"", "column 2: the name is not valid UTF-8"},
        {"\"\xFF\"", "column 2: the name is not valid UTF-8"},
    };
    sup_buffer_t *names;
    size_t count;
    for (size_t i = 0; i < COUNT_OF(refusals); i++) {
        assert_int_equal(sup_name_split(loading->ctx, refusals[i].text, &names, &count),
                         SUP_ERR_INPUT);
        assert_contains(sup_ctx_error(loading->ctx), refusals[i].message);
    }
    assert_int_equal(sup_name_split(loading->ctx, NULL, &names, &count), SUP_ERR_ARGUMENT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(names_are_quoted_only_where_needed_and_split_back),
        LOADING_TEST(lists_are_split_at_commas_and_blanks),
        LOADING_TEST(bad_lists_are_refused_with_their_column),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
