/* What holds for the sample of every format. */
#include <ctype.h>
#include <stdio.h>

#include "base/spelling.h"
#include "base/text.h"
#include "support/loading.h"

#define PRESS                                                                                      \
    "events start done/u jam/uh réparer\nplant press {start done jam réparer} idle/im busy "     \
    "arrêt; "                                                                                     \
    "idle start busy; busy done idle; busy jam arrêt; arrêt réparer idle"

static const char *const samples[] = {
    "press.sup",  "press.fsm", "press.gen",           "press-xml.gen", "press.ads",
    "timed.gen",
#ifdef SUP_HAVE_XML
    "press.wmod", "cell.wmod", "press-supremica.xml", "press.xmd",     "press-nadzoru.xml",
#endif
};

/* One way to save a file: what becomes of each character, and what stands before them. */
struct way {
    const char *prefix;
    void (*put)(sup_buffer_t *saved, uint32_t character);
    const char *from; /* characters that are replaced, before `put` sees them */
    const char *to;
};

static void put_byte(sup_buffer_t *saved, uint32_t character) {
    const unsigned char byte = (unsigned char)character;
    sup_buffer_append(saved, &byte, 1);
}

static void put_low_first(sup_buffer_t *saved, uint32_t character) {
    put_byte(saved, character);
    put_byte(saved, character >> 8);
}

static void put_high_first(sup_buffer_t *saved, uint32_t character) {
    put_byte(saved, character >> 8);
    put_byte(saved, character);
}

static void put_capital(sup_buffer_t *saved, uint32_t character) {
    sup_buffer_append_character(saved,
                                character < 0x80 ? (uint32_t)toupper((int)character) : character);
}

static sup_buffer_t *read_sample(struct loading *loading, const char *name) {
    char path[4096];
    snprintf(path, sizeof path, "%s%s", SAMPLES, name);
    sup_buffer_t *text;
    assert_ok(sup_file_read(loading->ctx, path, &text));
    return text;
}

static void put_text(sup_buffer_t *saved, const struct way *way, const char *text) {
    uint32_t character;
    for (size_t length; (length = sup_utf8_next(text, &character)); text += length)
        way->put(saved, character);
}

static const char *load_saved(struct loading *loading, const char *name, const struct way *way) {
    sup_buffer_t *text = read_sample(loading, name);
    sup_buffer_t *saved;
    assert_ok(sup_buffer_new(loading->ctx, &saved));
    put_text(saved, way, way->prefix);
    for (const char *next = sup_buffer_data(text); next[0] && next[1];) {
        uint32_t character;
        const size_t length = sup_utf8_next(next, &character);
        if (strchr(way->from, *next))
            put_text(saved, way, way->to);
        else
            way->put(saved, character);
        next += length;
    }
    loading_reset(loading);
    if (sup_des_add_memory(loading->des, name, sup_buffer_data(saved), sup_buffer_size(saved),
                           SUP_KIND_AS_STATED))
        fail_msg("%s", sup_ctx_error(loading->ctx));
    sup_buffer_free(saved);
    sup_buffer_free(text);
    return loading_describe(loading);
}

static void every_format_gives_the_same_press(void **state) {
    struct loading *loading = *state;
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        if (strstr(samples[i], "press") && !strstr(samples[i], ".ads")) {
            assert_string_equal(loading_sample(loading, samples[i]), PRESS);
            assert_string_equal(loading->notices, "");
        }
    }
}

/* Each of these also drops the last line end. */
static void the_way_of_saving_changes_nothing(void **state) {
    struct loading *loading = *state;
    static const struct way ways[] = {
        {"\xEF\xBB\xBF", sup_buffer_append_character, "", ""},
        {"\xEF\xBB\xBF", put_low_first, "\n", "\r\n"},
        {"\xEF\xBB\xBF", put_high_first, "", ""},
        {"", put_low_first, "", ""},
        {"", put_high_first, "", ""},
        {"", put_byte, "\n", "\r\n"},
        {"", sup_buffer_append_character, "\n", "\r"},
        {"\n \n", sup_buffer_append_character, "\n", " \t\xC2\xA0\n\n  "},
        {"", sup_buffer_append_character, "\t", "  "},
        {"", sup_buffer_append_character, " ", "\t"},
        {"", sup_buffer_append_character, " \t", "\xC2\xA0"},
        {"", sup_buffer_append_character, "\"", "”"},
    };
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        char expected[sizeof loading->description];
        snprintf(expected, sizeof expected, "%s", loading_sample(loading, samples[i]));
        for (size_t k = 0; k < COUNT_OF(ways); k++)
            if (!strchr(ways[k].from, ' ') ||
                !strstr(expected, "Valve B")) /* a blank in a name counts */
                assert_string_equal(load_saved(loading, samples[i], &ways[k]), expected);
    }
}

static void keywords_may_be_in_capitals(void **state) {
    struct loading *loading = *state;
    const struct way capitals = {"", put_capital, "", ""};
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        if (strcmp(samples[i], "press.gen") == 0) /* where +O+ is not +o+ */
            continue;
        char expected[sizeof loading->description];
        snprintf(expected, sizeof expected, "%s", loading_sample(loading, samples[i]));
        assert_ok(strcasecmp(load_saved(loading, samples[i], &capitals), expected));
    }
}

static void a_file_gives_the_same_after_any_other(void **state) {
    struct loading *loading = *state;
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        char alone[sizeof loading->description];
        snprintf(alone, sizeof alone, "%s", loading_sample(loading, samples[i]));
        sup_buffer_t *text = read_sample(loading, samples[i]);
        for (size_t k = 0; k < COUNT_OF(samples); k++) {
            loading_sample(loading, samples[k]);
            assert_ok(loading_add(loading, samples[i], sup_buffer_data(text)));
            assert_contains(loading_describe(loading), strrchr(alone, '{'));
        }
        sup_buffer_free(text);
    }
}

static void a_file_cut_anywhere_loads_whole_or_not_at_all(void **state) {
    struct loading *loading = *state;
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        sup_buffer_t *text = read_sample(loading, samples[i]);
        for (size_t size = 0; size < sup_buffer_size(text); size++) {
            loading_reset(loading);
            const int error = sup_des_add_memory(loading->des, samples[i], sup_buffer_data(text),
                                                 size, SUP_KIND_AS_STATED);
            assert_true(error == 0 || error == SUP_ERR_INPUT);
            assert_int_equal(error != 0, strcmp(loading_describe(loading), "events") == 0);
        }
        sup_buffer_free(text);
    }
}

static void a_load_without_memory_leaves_the_plant_as_it_was(void **state) {
    struct loading *loading = *state;
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        sup_buffer_t *text = read_sample(loading, samples[i]);
        const char *before = "events jam/uh\nplant press {jam}";
        int error = SUP_ERR_MEMORY;
        for (long allowed = 0; error; allowed++) {
            assert_reads_as(loading, "first",
                            "uncontrollable jam\nunobservable jam\nautomaton press\nalphabet jam",
                            before);
            loading->allocations_left = allowed;
            error = loading_add(loading, samples[i], sup_buffer_data(text));
            assert_int_equal(error, loading->allocations_left < 0 ? SUP_ERR_MEMORY : 0);
            loading->allocations_left = -1;
            if (error) {
                assert_string_equal(loading_describe(loading), before);
                assert_ok(loading_add(loading, samples[i], sup_buffer_data(text)));
            }
        }
        sup_buffer_free(text);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(every_format_gives_the_same_press),
        LOADING_TEST(the_way_of_saving_changes_nothing),
        LOADING_TEST(keywords_may_be_in_capitals),
        LOADING_TEST(a_file_gives_the_same_after_any_other),
        LOADING_TEST(a_file_cut_anywhere_loads_whole_or_not_at_all),
        LOADING_TEST(a_load_without_memory_leaves_the_plant_as_it_was),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
