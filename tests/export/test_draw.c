/* sup_drawing_t: each subject, the settings and the figures. */
#include <stdlib.h>

#include "support/compiled.h"
#include "support/test.h"

#define PLANT                                                                                      \
    "controllable go \"a&b\" risk\nuncontrollable drift\nunobservable drift\n"                     \
    "automaton G\ninitial s0\nmarked s3\nforbidden pit\nlabel s3: goal\nstate island\n"            \
    "s0 -> s1: drift\ns1 -> s2: go \"a&b\"\ns2 -> s3: go\ns1 -> pit: risk\n"

struct studio {
    struct compiled compiled;
    sup_drawing_t *drawing;
    sup_buffer_t *dot;
};

static struct studio studio_for(const char *formula) {
    struct studio studio = {.compiled = compile_text(PLANT, formula, SUP_METHOD_AUTO)};
    assert_ok(sup_drawing_new(studio.compiled.ctx, &studio.drawing));
    return studio;
}

static sup_buffer_t **blank(struct studio *studio) {
    sup_buffer_free(studio->dot);
    studio->dot = NULL;
    return &studio->dot;
}

static void studio_free(struct studio *studio) {
    sup_drawing_free(studio->drawing);
    sup_buffer_free(studio->dot);
    compiled_free(&studio->compiled);
}

static void assert_shows(const struct studio *studio, uint64_t shown, uint64_t states) {
    assert_int_equal(sup_drawing_figure(studio->drawing, SUP_DRAWING_FIGURE_SHOWN), shown);
    assert_int_equal(sup_drawing_figure(studio->drawing, SUP_DRAWING_FIGURE_STATES), states);
    assert_int_equal(strstr(sup_buffer_data(studio->dot), "Showing") != NULL, shown < states);
}

static void plant_and_goal(void **state) {
    (void)state;
    struct studio s = studio_for("!pit U goal");
    assert_ok(sup_draw_plant(s.drawing, s.compiled.des, blank(&s)));
    assert_shows(&s, 6, 6);
    assert_contains(sup_buffer_data(s.dot), "label=\"s3\\n{goal}\", peripheries=2]");
    assert_contains(sup_buffer_data(s.dot), "label=\"pit\", shape=octagon");
    assert_contains(sup_buffer_data(s.dot), "label=\" go, \\\"a&amp;b\\\" \"]");
    assert_contains(sup_buffer_data(s.dot), "label=\" (drift!) \"]");

    assert_ok(sup_draw_goal(s.drawing, s.compiled.spec, blank(&s)));
    assert_shows(&s, 3, 3);
    assert_contains(sup_buffer_data(s.dot), "Goal: !pit U goal");
    studio_free(&s);
}

static void settings_cut_the_picture(void **state) {
    (void)state;
    struct studio s = studio_for("F goal");
    assert_ok(sup_draw_product(s.drawing, s.compiled.product, blank(&s)));
    assert_shows(&s, 5, 5);
    assert_ok(sup_drawing_set(s.drawing, SUP_DRAWING_STATES, 3));
    assert_ok(sup_draw_product(s.drawing, s.compiled.product, blank(&s)));
    assert_shows(&s, 3, 5);
    assert_ok(sup_drawing_set(s.drawing, SUP_DRAWING_RADIUS, 1));
    assert_ok(sup_draw_product(s.drawing, s.compiled.product, blank(&s)));
    assert_shows(&s, 2, 5);
    assert_contains(sup_buffer_data(s.dot), "\\nrank 2\\n+3 moves\"");
    assert_contains(sup_buffer_data(s.dot), "the nearest to the start, within 1 move.");
    studio_free(&s);
}

static void estimate(void **state) {
    (void)state;
    struct studio s = studio_for("F goal");
    sup_online_t *online;
    assert_ok(sup_online_new(s.compiled.product, &online));
    assert_ok(sup_draw_estimate(s.drawing, online, "a \"note\"", blank(&s)));
    assert_shows(&s, 4, 5);
    const char *dot = sup_buffer_data(s.dot);
    assert_contains(dot, "rank 3\", style=\"rounded,filled\", fillcolor=\"#ffd966\", penwidth=3]");
    assert_contains(dot, "rank 2\", style=\"rounded,filled\", fillcolor=\"#ffd966\"]");
    assert_contains(dot, "risk [off]");
    assert_contains(dot, "\\la \\\"note\\\"\\l\";\n}\n");

    assert_ok(sup_drawing_set(s.drawing, SUP_DRAWING_RADIUS, SUP_NONE));
    assert_ok(sup_draw_estimate(s.drawing, online, NULL, blank(&s)));
    assert_shows(&s, 5, 5);
    sup_online_free(online);

    const sup_image_t *image = s.compiled.image;
    const size_t size = (size_t)sup_image_figure(image, SUP_FIGURE_RAM);
    void *memory = malloc(size);
    assert_ok(sup_online_init(memory, size, sup_image_data(image), sup_image_size(image), &online));
    assert_int_equal(sup_draw_estimate(s.drawing, online, NULL, blank(&s)), SUP_ERR_UNSUPPORTED);
    assert_null(s.dot);
    free(memory);
    studio_free(&s);
}

static void explanation(void **state) {
    (void)state;
    struct studio s = studio_for("!s1 U goal | X s2");
    sup_explanation_t *why;
    assert_ok(sup_product_explain(s.compiled.product, &why));
    assert_ok(sup_draw_explanation(s.drawing, s.compiled.product, why, blank(&s)));
    assert_contains(sup_buffer_data(s.dot), "Run: shaded");
    assert_contains(sup_buffer_data(s.dot), "fillcolor=\"#ffd966\", penwidth=3]");
    sup_explanation_free(why);
    studio_free(&s);
}

static void bad_arguments(void **state) {
    (void)state;
    struct studio s = studio_for("F goal");
    sup_drawing_t *drawing = s.drawing;
    assert_int_equal(sup_drawing_set(drawing, SUP_DRAWING_STATES, 0), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_drawing_set(drawing, SUP_DRAWING_RADIUS, UINT64_MAX), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_drawing_set(drawing, -1, 1), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_drawing_set(NULL, SUP_DRAWING_STATES, 1), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_drawing_new(NULL, &drawing), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_draw_plant(drawing, NULL, &s.dot), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_draw_goal(NULL, s.compiled.spec, &s.dot), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_draw_product(drawing, s.compiled.product, NULL), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_draw_estimate(drawing, NULL, NULL, &s.dot), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_draw_explanation(drawing, s.compiled.product, NULL, &s.dot),
                     SUP_ERR_ARGUMENT);
    assert_int_equal(sup_drawing_figure(drawing, 1000) + sup_drawing_figure(NULL, 0), 0);
    sup_drawing_free(NULL);
    studio_free(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plant_and_goal), cmocka_unit_test(settings_cut_the_picture),
        cmocka_unit_test(estimate),       cmocka_unit_test(explanation),
        cmocka_unit_test(bad_arguments),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
