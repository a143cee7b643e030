/* The names and constants of a generated controller. tests/firmware compiles and runs it. */
#include <stdio.h>

#include "support/wired.h"

static const char *header_of(struct wired *wired, uint32_t flags) {
    static char text[8192];
    sup_image_t *image;
    sup_buffer_t *source;
    sup_buffer_t *header;
    assert_ok(sup_image_new(wired->product, flags, &image));
    assert_ok(sup_wiring_write_c(wired->wiring, image, "unit", &source, &header));
    snprintf(text, sizeof text, "%s", sup_buffer_data(header));
    sup_buffer_free(source);
    sup_buffer_free(header);
    sup_image_free(image);
    return text;
}

static void tasks_signals_and_values_get_constants(void **state) {
    wired_start_files(*state, SOURCE_DIR "/tests/fixtures/v2/wired.sup",
                      SOURCE_DIR "/tests/fixtures/v1/every-construct.wiring");
    for (uint32_t flags = 0; flags <= SUP_IMAGE_NO_NAMES; flags++) {
        const char *header = header_of(*state, flags);
        assert_contains(header, "#define UNIT_TASK_COUNT 1U");
        assert_contains(header, "enum unit_task {\n    UNIT_TASK_move = 0\n};");
        assert_contains(header, "UNIT_SIGNAL_mode = 2,\n    UNIT_SIGNAL_Slide = 3\n");
        assert_contains(header, "{\n    UNIT_VALUE_mode_auto = 0, /* mode.auto */\n");
        assert_contains(header, "UNIT_VALUE_Slide_out = 2 /* Slide.out */\n");
        assert_contains(header, "UNIT_INPUT_end_sw = 3, /* end sw */\n");
        assert_contains(header, "int32_t count; /* at %IW1 from -2 to 5 */\n");
        assert_contains(header, "#define UNIT_INITIAL_INPUTS {1, -1, 1, 0, 0}\n");
        assert_null(strstr(header, "LEAST_DEADLINE"));
    }
}

static void members_avoid_the_words_of_c(void **state) {
    wired_start(
        *state, "automaton G\ninitial s\nmarked s\n", NULL,
        "output int\noutput io_int\noutput in\noutput B1\noutput 1B\noutput size_t\n"
        "output UNIT_IMAGE_SIZE\noutput UNITY\noutput INT8_MAX\noutput T_MAX\noutput COUNT\n"
        "output \"*/ x\"\noutput \"\"\n");
    const char *header = header_of(*state, 0);
    assert_contains(header, "struct unit_inputs {\n    bool unused;");
    assert_contains(header, "struct unit_outputs {\n"
                            "    bool io_int_1451DAB1; /* int */\n"
                            "    bool io_int;\n"
                            "    bool in;\n"
                            "    bool B1;\n"
                            "    bool io_1B; /* 1B */\n"
                            "    bool io_size_t; /* size_t */\n"
                            "    bool io_UNIT_IMAGE_SIZE; /* UNIT_IMAGE_SIZE */\n"
                            "    bool UNITY;\n"
                            "    bool io_INT8_MAX; /* INT8_MAX */\n"
                            "    bool T_MAX;\n"
                            "    bool COUNT;\n"
                            "    bool io____x; /* \\x2A/ x */\n"
                            "    bool io_; /*  */\n};");
}

static void the_image_must_be_the_wiring_s(void **state) {
    struct wired *wired = *state;
    sup_image_t *other;
    sup_buffer_t *source = NULL;
    sup_buffer_t *header = NULL;
    wired_solve(wired, "automaton G\ninitial s\nmarked s\n", NULL);
    assert_ok(sup_image_new(wired->product, 0, &other));
    wired_start_files(wired, STATION ".sup", STATION ".wiring");
    assert_int_equal(sup_wiring_write_c(wired->wiring, other, "x", &source, &header),
                     SUP_ERR_FOREIGN);
    assert_int_equal(sup_wiring_write_c(wired->wiring, NULL, "x", &source, &header),
                     SUP_ERR_ARGUMENT);
    assert_true(!source && !header);
    sup_image_free(other);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WIRED_TEST(tasks_signals_and_values_get_constants),
        WIRED_TEST(members_avoid_the_words_of_c),
        WIRED_TEST(the_image_must_be_the_wiring_s),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
