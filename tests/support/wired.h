/* A model with its supervisor, a wiring and a scan, all from text. */
#ifndef TESTS_SUPPORT_WIRED_H
#define TESTS_SUPPORT_WIRED_H

#include "support/loading.h"

#define STATION SOURCE_DIR "/doc/examples/station/station"

struct wired {
    struct loading *loading; /* with the context, the plant and the notices */
    int engine;              /* for the next product */
    int method;              /* likewise */
    sup_spec_t *goal;
    sup_problem_t *problem;
    sup_product_t *product;
    sup_online_t *online;
    sup_wiring_t *wiring;
    void *memory;
    sup_scan_t *scan;
    char answer[1024];
};

/* The teardown fails if memory is still held. */
int wired_setup(void **state);
int wired_teardown(void **state);

#define WIRED_TEST(test) cmocka_unit_test_setup_teardown(test, wired_setup, wired_teardown)

/* Starts anew, with the tasks that the model carries. `goal` may be NULL. */
int wired_try_to_solve(struct wired *wired, const char *model, const char *goal);
void wired_solve(struct wired *wired, const char *model, const char *goal);

/* Replaces the wiring and the notices, and starts a scan if that gives 0. The source is "w". */
int wired_read(struct wired *wired, const char *wiring);

/* Both of those, which must work. */
void wired_start(struct wired *wired, const char *model, const char *goal, const char *wiring);
void wired_start_files(struct wired *wired, const char *model_path, const char *wiring_path);

/*
 * Runs a scan after changes such as "a=1 b=0". Returns the status, a digit for each output, the
 * events, and each refused command after a "!", as in "running 01 push !stop".
 */
const char *wired_scan(struct wired *wired, uint32_t time, const char *changes);

#define assert_scan(wired, time, changes, answer)                                                  \
    assert_string_equal(wired_scan(wired, time, changes), answer)

#endif
