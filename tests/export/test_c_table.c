/* The identifiers and comments of generated C. tests/firmware compiles and runs it. */
#include <stdio.h>

#include "support/compiled.h"
#include "support/test.h"

static const char *header_of(const sup_image_t *image, const char *name) {
    static char text[4096];
    sup_buffer_t *source;
    sup_buffer_t *header;
    assert_ok(sup_image_write_c(image, name, &source, &header));
    snprintf(text, sizeof text, "%s", sup_buffer_data(header));
    sup_buffer_free(source);
    sup_buffer_free(header);
    return text;
}

static const char *header_for(const char *events, const char *name) {
    char text[512];
    snprintf(text, sizeof text, "controllable %s\nautomaton G\ninitial goal\n", events);
    struct compiled compiled = compile_text(text, "F goal", SUP_METHOD_AUTO);
    const char *header = header_of(compiled.image, name);
    compiled_free(&compiled);
    return header;
}

static void events_keep_their_spelling_where_they_can(void **state) {
    (void)state;
    assert_contains(header_for("start Start M1.go 7 é", "cell"),
                    "enum cell_event {\n"
                    "    CELL_EVENT_start = 0,\n"
                    "    CELL_EVENT_Start = 1,\n"
                    "    CELL_EVENT_M1_go = 2, /* M1.go */\n"
                    "    CELL_EVENT_7 = 3,\n"
                    "    CELL_EVENT_xC3xA9 = 4 /* é */\n};");
}

static void clashes_are_settled_whatever_the_order(void **state) {
    (void)state;
    const char *header = header_for("a.b a_b \"a b\" COUNT", "x");
    assert_contains(header, "X_EVENT_a_b_1EEF715D = 0, /* a.b */");
    assert_contains(header, "X_EVENT_a_b = 1,\n");
    assert_contains(header, "X_EVENT_a_b_806C5CD3 = 2, /* a b */");
    assert_contains(header, "X_EVENT_COUNT_728D86D2 = 3 /* COUNT */");

    header = header_for("\"a b\" a.b", "x");
    assert_contains(header, "X_EVENT_a_b_806C5CD3 = 0, /* a b */");
    assert_contains(header, "X_EVENT_a_b_1EEF715D = 1 /* a.b */");

    header = header_for("a.b a_b a_b_1EEF715D", "x");
    assert_contains(header, "X_EVENT_a_b_1EEF715E = 0, /* a.b */");
    assert_contains(header, "X_EVENT_a_b_1EEF715D = 2\n");
}

static void names_stay_inside_their_comments(void **state) {
    (void)state;
    const char *header =
        header_for("\"*/ x /*\" \"?\?/\" \"end\\\\\" \"\xE2\x80\xAE\xE2\x80\xAC\"", "x");
    assert_contains(header, "/* \\x2A/ x /\\x2A */");
    assert_contains(header, "/* \\x3F\\x3F/ */");
    assert_contains(header, "/* end\\x5C */");
    assert_contains(header, "/* \\xE2\\x80\\xAE\\xE2\\x80\\xAC */");
}

static void the_prefix_comes_from_the_name(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"Press-2", " press_2_image["},     {"2nd", " image_2nd_image["},
        {"_x", " image__x_image["},         {"sup", " IMAGE_SUP_EVENT_COUNT "},
        {"sup_rt", " IMAGE_SUP_RT_SUPI_H"}, {"supply", " SUPPLY_MEMORY_SIZE "},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(header_for("go", cases[i][0]), cases[i][1]);
}

static void the_enum_does_not_need_stored_names(void **state) {
    (void)state;
    struct compiled compiled =
        compile_text("controllable go\nautomaton G\ninitial goal\n", "F goal", SUP_METHOD_AUTO);
    sup_image_t *bare;
    assert_ok(sup_image_new(compiled.product, SUP_IMAGE_NO_NAMES, &bare));
    assert_contains(header_of(bare, "x"), "X_EVENT_go = 0");

    sup_buffer_t *source = NULL;
    sup_buffer_t *header = NULL;
    assert_int_equal(sup_image_write_c(NULL, "x", &source, &header), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_image_write_c(bare, NULL, &source, &header), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_image_write_c(bare, "", &source, &header), SUP_ERR_INPUT);
    assert_true(!source && !header);
    sup_image_free(bare);
    compiled_free(&compiled);
}

static void no_events_make_no_enum(void **state) {
    (void)state;
    struct compiled compiled =
        compile_text("automaton G\ninitial goal\n", "F goal", SUP_METHOD_AUTO);
    assert_null(strstr(header_of(compiled.image, "x"), "enum"));
    compiled_free(&compiled);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(events_keep_their_spelling_where_they_can),
        cmocka_unit_test(clashes_are_settled_whatever_the_order),
        cmocka_unit_test(names_stay_inside_their_comments),
        cmocka_unit_test(the_prefix_comes_from_the_name),
        cmocka_unit_test(the_enum_does_not_need_stored_names),
        cmocka_unit_test(no_events_make_no_enum),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
