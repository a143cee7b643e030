#include "support/loading.h"

#include <stdio.h>
#include <stdlib.h>

static void *allocate(void *user, void *block, size_t old_size, size_t new_size) {
    (void)old_size;
    struct loading *loading = user;
    if (new_size == 0) {
        free(block);
        return NULL;
    }
    return loading->allocations_left-- == 0 ? NULL : realloc(block, new_size);
}

static void keep_notice(void *user, int kind, const char *text) {
    struct loading *loading = user;
    const size_t used = strlen(loading->notices);
    snprintf(loading->notices + used, sizeof loading->notices - used, "%s: %s\n",
             kind == SUP_NOTICE_NOTE ? "note" : "warning", text);
}

int loading_setup(void **state) {
    struct loading *loading = *state = calloc(1, sizeof *loading);
    if (!loading)
        return -1;
    loading->allocations_left = -1;
    loading->ctx = sup_ctx_new_with_allocator(allocate, loading);
    sup_ctx_set_notice(loading->ctx, keep_notice, loading);
    return sup_des_new(loading->ctx, &loading->des);
}

int loading_teardown(void **state) {
    struct loading *loading = *state;
    sup_des_free(loading->des);
    const size_t leaked = sup_ctx_memory_used(loading->ctx);
    sup_ctx_free(loading->ctx);
    free(loading);
    assert_int_equal(leaked, 0);
    return 0;
}

void loading_reset(struct loading *loading) {
    sup_des_free(loading->des);
    assert_ok(sup_des_new(loading->ctx, &loading->des));
    loading->notices[0] = '\0';
}

int loading_add(struct loading *loading, const char *source, const char *text) {
    return sup_des_add_memory(loading->des, source, text, strlen(text), SUP_KIND_AS_STATED);
}

static void print_flagged(sup_buffer_t *text, const char *name, uint32_t flags,
                          const char *letters) {
    sup_buffer_printf(text, " %s%s", name, flags ? "/" : "");
    for (size_t i = 0; letters[i]; i++)
        if (flags >> i & 1U)
            sup_buffer_append(text, &letters[i], 1);
}

static void describe_automaton(sup_buffer_t *text, const sup_des_t *des, uint32_t automaton) {
    static const char *const kinds[] = {"plant", "requirement", "supervisor"};
    sup_buffer_printf(
        text, "\n%s%s %s {", sup_des_automaton_in_use(des, automaton) ? "" : "unused ",
        kinds[sup_des_automaton_kind(des, automaton)], sup_des_automaton_name(des, automaton));
    const char *separator = "";
    for (sup_event_t event = 0; event < sup_des_event_count(des); event++) {
        if (sup_des_in_alphabet(des, automaton, event)) {
            sup_buffer_printf(text, "%s%s", separator, sup_des_event_name(des, event));
            separator = " ";
        }
    }
    sup_buffer_print(text, "}");
    for (uint32_t state = 0; state < sup_des_state_count(des, automaton); state++)
        print_flagged(text, sup_des_state_name(des, automaton, state),
                      sup_des_state_flags(des, automaton, state), "imf");
    for (uint32_t i = 0; i < sup_des_transition_count(des, automaton); i++) {
        uint32_t source;
        uint32_t target;
        const sup_event_t event = sup_des_transition(des, automaton, i, &source, &target);
        sup_buffer_printf(text, "; %s %s %s", sup_des_state_name(des, automaton, source),
                          sup_des_event_name(des, event),
                          sup_des_state_name(des, automaton, target));
    }
    for (uint32_t i = 0; i < sup_des_label_count(des, automaton); i++) {
        uint32_t state;
        const char *label = sup_des_label(des, automaton, i, &state);
        sup_buffer_printf(text, "; %s:%s", sup_des_state_name(des, automaton, state), label);
    }
}

const char *loading_describe(struct loading *loading) {
    const sup_des_t *des = loading->des;
    sup_buffer_t *text;
    assert_ok(sup_buffer_new(loading->ctx, &text));
    sup_buffer_print(text, "events");
    for (sup_event_t event = 0; event < sup_des_event_count(des); event++)
        print_flagged(text, sup_des_event_name(des, event), sup_des_event_flags(des, event), "uhs");
    for (uint32_t automaton = 0; automaton < sup_des_automaton_count(des); automaton++)
        describe_automaton(text, des, automaton);
    assert_ok(text->error);
    assert_in_range(sup_buffer_size(text), 0, sizeof loading->description - 1);
    memcpy(loading->description, sup_buffer_data(text), sup_buffer_size(text) + 1);
    sup_buffer_free(text);
    return loading->description;
}

void assert_refusals(struct loading *loading, const char *source, int error,
                     const struct refusal *refusals, size_t count) {
    for (size_t i = 0; i < count; i++) {
        loading_reset(loading);
        const int result = loading_add(loading, source, refusals[i].text);
        const char *message = result ? sup_ctx_error(loading->ctx) : "no error";
        char expected[512];
        snprintf(expected, sizeof expected, "%s:%s", source, refusals[i].message);
        if (result != error || strncmp(message, expected, strlen(expected)) != 0)
            fail_msg("got %d, %s\nexpected %d, %s", result, message, error, expected);
        assert_string_equal(loading_describe(loading), "events");
    }
}

void assert_reads_as(struct loading *loading, const char *source, const char *text,
                     const char *description) {
    loading_reset(loading);
    if (loading_add(loading, source, text))
        fail_msg("%s", sup_ctx_error(loading->ctx));
    assert_string_equal(loading_describe(loading), description);
}

const char *loading_file(struct loading *loading, const char *folder, const char *name) {
    char path[4096];
    snprintf(path, sizeof path, "%s%s", folder, name);
    loading_reset(loading);
    if (sup_des_add_file(loading->des, path, SUP_KIND_AS_STATED))
        fail_msg("%s", sup_ctx_error(loading->ctx));
    return loading_describe(loading);
}
