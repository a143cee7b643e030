#include "support/loading.h"

#define BYTES(literal) literal, sizeof(literal) - 1

struct sample {
    const char *data;
    size_t size;
    const char *result;
};

static void every_encoding_becomes_utf8_with_line_feeds(void **state) {
    struct loading *loading = *state;
    static const struct sample samples[] = {
        {BYTES(""), ""},
        {BYTES("\xEF\xBB\xBF"), ""},
        {BYTES("\xEF\xBB\xBFé\r\nx\ry\n\r"), "é\nx\ny\n\n"},
        {BYTES("x\r\n\x1A"), "x\n"},
        {BYTES("\xFF\xFEx\0\xE9\0\x3D\xD8\x00\xDE"), "xé😀"},
        {BYTES("\xFE\xFF\x65\x45\0\r\0\n"), "故\n"},
        {BYTES("x\0y\0"), "xy"},
        {BYTES("\0x\0y"), "xy"},
        {BYTES("\x93"
               "caf\xE9\x94 \x80"),
         "“café” €"},
        {BYTES("\xC9\x94 \x93"), "É” “"},
        {BYTES("café\n# caf\xE9"), "café\n# café"},
    };
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        sup_buffer_t *text = NULL;
        for (long allowed = 0; !text; allowed++) {
            loading->allocations_left = allowed;
            const int error =
                sup_text_decode(loading->ctx, "t", samples[i].data, samples[i].size, &text);
            assert_int_equal(error, loading->allocations_left < 0 ? SUP_ERR_MEMORY : 0);
        }
        assert_string_equal(sup_buffer_data(text), samples[i].result);
        assert_int_equal(sup_buffer_size(text), strlen(samples[i].result));
        sup_buffer_free(text);
    }
    assert_contains(loading->notices, "note: t:2:6: this is not UTF-8; it is read as Windows-1252");
}

static void what_is_not_text_is_refused_with_its_place(void **state) {
    struct loading *loading = *state;
    static const struct sample samples[] = {
        {BYTES("a long line\né\0"), "t:2:2: this is not text: it has a 0 byte"},
        {BYTES("\xFF\xFE\0\0x\0\0\0"), "t: this is UTF-32; save it as UTF-8"},
        {BYTES("\xFF\xFEx\0\n\0y"), "t:2:1: the UTF-16 text is damaged or cut short here"},
        {BYTES("\xFE\xFF\0\n\xD8\x3D\0x"), "t:2:1: the UTF-16 text is damaged or cut short here"},
    };
    sup_buffer_t *text;
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        assert_int_equal(
            sup_text_decode(loading->ctx, "t", samples[i].data, samples[i].size, &text),
            SUP_ERR_INPUT);
        assert_string_equal(sup_ctx_error(loading->ctx), samples[i].result);
    }
    assert_int_equal(sup_text_decode(loading->ctx, "t", NULL, 1, &text), SUP_ERR_ARGUMENT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(every_encoding_becomes_utf8_with_line_feeds),
        LOADING_TEST(what_is_not_text_is_refused_with_its_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
