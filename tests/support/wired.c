#include "support/wired.h"

#include <stdio.h>
#include <stdlib.h>

int wired_setup(void **state) {
    void *loading = NULL;
    const int error = loading_setup(&loading);
    struct wired *wired = *state = calloc(1, sizeof *wired);
    assert_non_null(wired);
    wired->loading = loading;
    return error;
}

static void drop_wiring(struct wired *wired) {
    free(wired->memory);
    sup_wiring_free(wired->wiring);
    wired->memory = NULL;
    wired->wiring = NULL;
    wired->scan = NULL;
}

static void drop_all(struct wired *wired) {
    drop_wiring(wired);
    sup_online_free(wired->online);
    sup_product_free(wired->product);
    sup_problem_free(wired->problem);
    sup_spec_free(wired->goal);
    wired->online = NULL;
    wired->product = NULL;
    wired->problem = NULL;
    wired->goal = NULL;
}

int wired_teardown(void **state) {
    struct wired *wired = *state;
    void *loading = wired->loading;
    drop_all(wired);
    free(wired);
    return loading_teardown(&loading);
}

int wired_try_to_solve(struct wired *wired, const char *model, const char *goal) {
    struct loading *loading = wired->loading;
    drop_all(wired);
    loading_reset(loading);
    return loading_add(loading, "m.sup", model) || sup_problem_new(loading->des, &wired->problem) ||
           sup_problem_add_plant_tasks(wired->problem) ||
           (goal && sup_spec_parse(loading->ctx, goal, &wired->goal)) ||
           sup_problem_set_goal(wired->problem, wired->goal) ||
           sup_problem_set_engine(wired->problem, wired->engine) ||
           sup_product_build(wired->problem, &wired->product) ||
           sup_product_solve(wired->product, wired->method) ||
           sup_online_new(wired->product, &wired->online);
}

void wired_solve(struct wired *wired, const char *model, const char *goal) {
    if (wired_try_to_solve(wired, model, goal))
        fail_msg("%s", sup_ctx_error(wired->loading->ctx));
}

int wired_read(struct wired *wired, const char *wiring) {
    drop_wiring(wired);
    wired->loading->notices[0] = '\0';
    const int error = sup_wiring_parse(wired->loading->ctx, "w", wiring, strlen(wiring),
                                       wired->online, &wired->wiring);
    if (error)
        return error;
    /* With no byte to spare, a sanitizer sees any access past the size that was asked for. */
    const size_t size = (size_t)sup_wiring_figure(wired->wiring, SUP_WIRING_FIGURE_RAM);
    wired->memory = malloc(size);
    assert_ok(sup_scan_init(wired->memory, size, sup_wiring_table(wired->wiring),
                            sup_wiring_table_size(wired->wiring), wired->online, &wired->scan));
    return 0;
}

void wired_start(struct wired *wired, const char *model, const char *goal, const char *wiring) {
    wired_solve(wired, model, goal);
    if (wired_read(wired, wiring))
        fail_msg("%s", sup_ctx_error(wired->loading->ctx));
}

void wired_start_files(struct wired *wired, const char *model_path, const char *wiring_path) {
    sup_buffer_t *model;
    sup_buffer_t *wiring;
    assert_ok(sup_file_read(wired->loading->ctx, model_path, &model));
    assert_ok(sup_file_read(wired->loading->ctx, wiring_path, &wiring));
    wired_start(wired, sup_buffer_data(model), NULL, sup_buffer_data(wiring));
    sup_buffer_free(model);
    sup_buffer_free(wiring);
}

static void add_to_answer(struct wired *wired, const char *before, const char *word) {
    const size_t used = strlen(wired->answer);
    snprintf(wired->answer + used, sizeof wired->answer - used, "%s%s", before, word);
}

const char *wired_scan(struct wired *wired, uint32_t time, const char *changes) {
    static const char *const statuses[] = {"running", "done", "fault"};
    char name[32];
    char text[32];
    for (int used; sscanf(changes, " %31[^=]=%31s%n", name, text, &used) == 2; changes += used) {
        uint32_t input;
        int32_t value;
        assert_ok(sup_wiring_read_input(wired->wiring, name, text, &input, &value));
        assert_ok(sup_scan_set_input(wired->scan, input, value));
    }
    wired->answer[0] = '\0';
    add_to_answer(wired, "", statuses[sup_scan_run(wired->scan, time)]);
    for (uint32_t output = 0; sup_wiring_output_name(wired->wiring, output); output++)
        add_to_answer(wired, output ? "" : " ", sup_scan_output(wired->scan, output) ? "1" : "0");
    for (uint32_t i = 0; sup_scan_event(wired->scan, i) != SUP_NONE; i++)
        add_to_answer(wired, " ",
                      sup_online_event_name(wired->online, sup_scan_event(wired->scan, i)));
    for (sup_event_t event = 0; event <= sup_online_event_count(wired->online); event++)
        if (sup_scan_refused(wired->scan, event))
            add_to_answer(wired, " !", sup_online_event_name(wired->online, event));
    return wired->answer;
}
