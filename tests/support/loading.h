/* A context and a plant for tests of loading, and a plant's whole content as text. */
#ifndef TESTS_SUPPORT_LOADING_H
#define TESTS_SUPPORT_LOADING_H

#include "base/buffer.h"
#include "support/test.h"

#define SAMPLES SOURCE_DIR "/tests/formats/samples/"

struct loading {
    sup_ctx_t *ctx;
    sup_des_t *des;
    long allocations_left; /* before one is refused; negative for never */
    char notices[8192];    /* a line for each, after "note: " or "warning: " */
    char description[8192];
};

/* The teardown fails if memory is still held. */
int loading_setup(void **state);
int loading_teardown(void **state);

#define LOADING_TEST(test) cmocka_unit_test_setup_teardown(test, loading_setup, loading_teardown)

/* Starts again with an empty plant and no notices. */
void loading_reset(struct loading *loading);

int loading_add(struct loading *loading, const char *source, const char *text);

/*
 * A line of events, with /u for uncontrollable, /h for hidden and /s for sporadic, then a line for
 * each automaton: plant G {alphabet} states, with /i /m /f; source event target; state:label
 */
const char *loading_describe(struct loading *loading);

/* A text, and how the message about it starts after the file's name. */
struct refusal {
    const char *text;
    const char *message;
};

/* Checks that each text is refused with `error`, and leaves the plant empty. */
void assert_refusals(struct loading *loading, const char *source, int error,
                     const struct refusal *refusals, size_t count);

/* Checks what a text gives in a fresh plant. */
void assert_reads_as(struct loading *loading, const char *source, const char *text,
                     const char *description);

/* Puts the file `name` of SAMPLES into a fresh plant, and returns its description. */
#define loading_sample(loading, name) loading_file(loading, SAMPLES, name)
const char *loading_file(struct loading *loading, const char *folder, const char *name);

#endif
