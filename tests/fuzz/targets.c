#include "targets.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hardening/walk.h"
#include "runtime/stored.h"
#include "runtime/supervisor.h"
#include "support/compiled.h"
#include "support/random.h"
#include "support/reports.h"

#define REQUIRE(ctx, condition) ((condition) ? (void)0 : broken(ctx, #condition, __LINE__))

enum {
    MEMORY_LIMIT = 8 << 20,
    STATE_LIMIT = 300,
    OBSERVATIONS = 30
};

static _Noreturn void broken(const sup_ctx_t *ctx, const char *condition, int line) {
    fprintf(stderr, "line %d: not %s; the last message: %s\n", line, condition, sup_ctx_error(ctx));
    abort();
}

/* Tells whether the call worked. If not, it must have been refused for a reason. */
static bool accepted(const sup_ctx_t *ctx, int error) {
    REQUIRE(ctx, !error || error == SUP_ERR_INPUT || error == SUP_ERR_LIMIT ||
                     error == SUP_ERR_UNSUPPORTED);
    REQUIRE(ctx, !error || *sup_ctx_error(ctx));
    return !error;
}

/* For calls on what the library has accepted or written itself. */
static bool within_limits(const sup_ctx_t *ctx, int error) {
    REQUIRE(ctx, !error || error == SUP_ERR_LIMIT);
    return !error;
}

static void require_same_counts(sup_ctx_t *ctx, const sup_des_t *des, const sup_des_t *copy) {
    uint32_t copied = 0;
    for (uint32_t i = 0; i < sup_des_automaton_count(des); i++) {
        if (!sup_des_automaton_in_use(des, i))
            continue;
        REQUIRE(ctx, sup_des_state_count(des, i) == sup_des_state_count(copy, copied));
        REQUIRE(ctx, sup_des_transition_count(des, i) == sup_des_transition_count(copy, copied));
        copied++;
    }
    REQUIRE(ctx, copied == sup_des_automaton_count(copy));
}

/* Whatever is written must read back. */
static void convert_plant(sup_ctx_t *ctx, const sup_des_t *des, int format) {
    sup_buffer_t *text = NULL;
    sup_des_t *copy = NULL;
    if (accepted(ctx, sup_des_write(des, format, &text)) &&
        within_limits(ctx, sup_des_new(ctx, &copy)) &&
        within_limits(ctx, sup_des_add_memory(copy, "copy", sup_buffer_data(text),
                                              sup_buffer_size(text), SUP_KIND_AS_STATED)) &&
        format == SUP_FORMAT_SUP)
        require_same_counts(ctx, des, copy);
    sup_des_free(copy);
    sup_buffer_free(text);
}

static void supervise(sup_ctx_t *ctx, sup_product_t *product) {
    sup_explanation_t *explanation = NULL;
    sup_online_t *online = NULL;
    if (within_limits(ctx, sup_product_solve(product, SUP_METHOD_AUTO)) &&
        within_limits(ctx, sup_product_explain(product, &explanation)) &&
        sup_product_verdict(product) == SUP_VERDICT_SUPERVISOR &&
        within_limits(ctx, sup_online_new(product, &online)) &&
        sup_online_status(online) == SUP_STATUS_RUNNING)
        REQUIRE(ctx, take_walk(online, 1, OBSERVATIONS).broken_promises == 0);
    sup_online_free(online);
    sup_explanation_free(explanation);
}

static int fuzz_plant(sup_ctx_t *ctx, const char *extension, const uint8_t *data, size_t size) {
    char source[32];
    snprintf(source, sizeof source, "input.%s", extension);
    sup_des_t *des = NULL;
    sup_spec_t *spec = NULL;
    sup_product_t *product = NULL;
    REQUIRE(ctx, sup_des_new(ctx, &des) == 0);
    const int error = sup_des_add_memory(des, source, data, size, SUP_KIND_AS_STATED);
    if (accepted(ctx, error)) {
        for (int format = SUP_FORMAT_SUP; format <= SUP_FORMAT_CIF; format++)
            convert_plant(ctx, des, format);
        if (within_limits(ctx, sup_spec_parse(ctx, "X F marked", &spec)) &&
            accepted(ctx, sup_product_new(des, spec, &product)))
            supervise(ctx, product);
    } else {
        REQUIRE(ctx, sup_des_event_count(des) == 0 && sup_des_automaton_count(des) == 0);
    }
    sup_product_free(product);
    sup_spec_free(spec);
    sup_des_free(des);
    return error;
}

/* The goal, printed as a formula and as HOA, must read back to an automaton of the same size. */
static void convert_goal(sup_ctx_t *ctx, const sup_spec_t *spec) {
    sup_spec_t *copy = NULL;
    const char *formula = sup_spec_formula(spec);
    if (formula && within_limits(ctx, sup_spec_parse(ctx, formula, &copy)))
        REQUIRE(ctx, sup_spec_state_count(copy) == sup_spec_state_count(spec));
    sup_spec_free(copy);

    copy = NULL;
    sup_buffer_t *text = NULL;
    if (within_limits(ctx, sup_spec_write_hoa(spec, &text)) &&
        within_limits(ctx, sup_spec_parse_hoa(ctx, "copy", sup_buffer_data(text),
                                              sup_buffer_size(text), &copy)))
        REQUIRE(ctx, sup_spec_state_count(copy) == sup_spec_state_count(spec));
    sup_spec_free(copy);
    sup_buffer_free(text);
}

static int fuzz_goal(sup_ctx_t *ctx, bool is_hoa, const uint8_t *data, size_t size) {
    char *formula = strndup((const char *)data, size);
    REQUIRE(ctx, formula);
    sup_spec_t *spec = NULL;
    const int error = is_hoa ? sup_spec_parse_hoa(ctx, "input.hoa", data, size, &spec)
                             : sup_spec_parse(ctx, formula, &spec);
    if (accepted(ctx, error))
        convert_goal(ctx, spec);
    sup_spec_free(spec);
    free(formula);
    return error;
}

/* An image may say anything, so only the sanitizers and the clock judge what is done with it. */
static void run_image(sup_ctx_t *ctx, sup_online_t *online) {
    const size_t store_size = sup_online_store_size(online);
    void *store = calloc(store_size, 1);
    REQUIRE(ctx, store);
    for (uint32_t slack = 0; slack < 3; slack++) {
        sup_online_reset(online);
        if (sup_online_set_deadline(online, sup_online_least_deadline(online) + 4 * slack))
            sup_online_set_slack(online, slack);
        take_walk(online, slack, OBSERVATIONS);
        for (uint64_t random = slack, step = 0; step < OBSERVATIONS; step++) {
            give_report(online, random_report(online, &random));
            sup_online_clear_fault(online);
        }
        sup_event_t commands[4];
        sup_online_commands(online, commands, 4);
        if (sup_online_save(online, store, store_size) == 0)
            sup_online_restore(online, store, store_size);
    }
    sup_online_find_event(online, "no such event");
    free(store);
}

/* With a wrong checksum, nothing behind it would be tried. */
static uint8_t *sealed_copy(sup_ctx_t *ctx, const uint8_t *data, size_t size) {
    uint8_t *copy = malloc(size ? size : 1);
    REQUIRE(ctx, copy);
    memcpy(copy, data, size);
    if (size >= SUP_WORD_BYTES)
        sup_word_put(copy + size - SUP_WORD_BYTES, 0, sup_crc32(copy, size - SUP_WORD_BYTES));
    return copy;
}

static int fuzz_image(sup_ctx_t *ctx, const uint8_t *data, size_t size) {
    uint8_t *image = sealed_copy(ctx, data, size);
    size_t memory_size = 0;
    const int error = sup_online_size(image, size, &memory_size);
    REQUIRE(ctx, !error || error == SUP_ERR_CORRUPT || error == SUP_ERR_VERSION);
    if (!error && memory_size <= MEMORY_LIMIT) {
        void *memory = malloc(memory_size);
        sup_online_t *online;
        if (sup_online_init(memory, memory_size, image, size, &online) == 0)
            run_image(ctx, online);
        free(memory);
    }
    free(image);
    return error;
}

static void seal_record(const sup_online_t *online, uint8_t *record, size_t slot_size) {
    const size_t first = online->tables.version == 1 ? 0 : SUP_WORD_BYTES;
    const size_t room = slot_size - SUP_RECORD_STATES_AT - first;
    const uint32_t count = sup_word_get(record, SUP_RECORD_STATES);
    const uint32_t most = online->tables.counts.reach_bound;
    if (count <= most)
        sup_word_put(record, SUP_RECORD_STATES_CRC,
                     sup_crc32(record + SUP_RECORD_STATES_AT, first + count * (room / most)));
    sup_word_put(record, SUP_RECORD_CRC, sup_crc32(record, SUP_RECORD_CRC * SUP_WORD_BYTES));
}

/* Whatever a store holds, the supervisor runs on, and its next save comes back. */
static int run_store(sup_ctx_t *ctx, sup_online_t *online, uint8_t *store, size_t size) {
    const int error = sup_online_restore(online, store, size);
    REQUIRE(ctx, !error || error == SUP_ERR_CORRUPT || error == SUP_ERR_VERSION ||
                     error == SUP_ERR_FOREIGN);
    uint64_t random = sup_crc32(store, size);
    for (uint32_t step = 0; step < OBSERVATIONS; step++) {
        give_report(online, random_report(online, &random));
        REQUIRE(ctx, !sup_online_fault(online) || sup_online_commands(online, NULL, 0) == 0);
        sup_online_clear_fault(online);
    }
    sup_online_reset(online);
    REQUIRE(ctx, !sup_online_save(online, store, size) && !sup_online_restore(online, store, size));
    REQUIRE(ctx, sup_online_step(online) == 0);
    return error;
}

static int try_store(sup_ctx_t *ctx, const sup_image_t *image, const uint8_t *data, size_t size) {
    const size_t memory_size = (size_t)sup_image_figure(image, SUP_FIGURE_RAM);
    void *memory = malloc(memory_size);
    uint8_t *store = malloc(size);
    sup_online_t *online = NULL;
    REQUIRE(ctx, store && !sup_online_init(memory, memory_size, sup_image_data(image),
                                           sup_image_size(image), &online));
    memcpy(store, data, size);
    int error = run_store(ctx, online, store, size);
    memcpy(store, data, size);
    seal_record(online, store, size / 2);
    seal_record(online, store + size / 2, size / 2);
    if (!run_store(ctx, online, store, size))
        error = 0;
    free(store);
    free(memory);
    return error;
}

static bool names_image(const uint8_t *record, const sup_image_t *image) {
    const uint8_t *end = (const uint8_t *)sup_image_data(image) + sup_image_size(image);
    return sup_word_get(record, SUP_RECORD_IMAGE) == sup_word_get(end - SUP_WORD_BYTES, 0);
}

/* A store is tried on each image that one of its slots names, as it is and with right checksums. */
static int fuzz_store(sup_ctx_t *ctx, const uint8_t *data, size_t size) {
    static const char *const names[] = {"v1/exact", "v1/rank",   "v2/hopper", "v2/saw",
                                        "v2/wear",  "v3/drills", "v3/hopper"};
    int error = SUP_ERR_FOREIGN;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        char path[4096];
        sup_image_t *image = NULL;
        snprintf(path, sizeof path, "%s/tests/fixtures/%s.supi", SOURCE_DIR, names[i]);
        REQUIRE(ctx, !sup_image_load(ctx, path, &image));
        const size_t needed = (size_t)sup_image_figure(image, SUP_FIGURE_STORE);
        if (needed && size >= needed &&
            (names_image(data, image) || names_image(data + needed / 2, image)) &&
            !try_store(ctx, image, data, needed))
            error = 0;
        sup_image_free(image);
    }
    return error;
}

/* Any table that opens must run, whatever the inputs and the clock do. */
static int run_table(sup_ctx_t *ctx, sup_online_t *online, const void *table, size_t size) {
    size_t memory_size = 0;
    int error = sup_scan_size(table, size, &memory_size);
    void *memory = error ? NULL : malloc(memory_size);
    sup_scan_t *scan = NULL;
    if (!error)
        error = sup_scan_init(memory, memory_size, table, size, online, &scan);
    uint64_t random = size;
    for (uint32_t i = 0; !error && i < OBSERVATIONS; i++) {
        sup_scan_set_input(scan, random_below(&random, 6), (int32_t)random_below(&random, 3));
        if (sup_scan_run(scan, i * i * i) == SUP_STATUS_FAULT && sup_scan_clear_fault(scan))
            sup_scan_reset(scan);
        REQUIRE(ctx, sup_online_fault(online) != SUP_FAULT_TABLES);
    }
    free(memory);
    return error;
}

static int fuzz_table(sup_ctx_t *ctx, sup_online_t *online, const uint8_t *data, size_t size) {
    uint8_t *table = sealed_copy(ctx, data, size);
    const int error = run_table(ctx, online, table, size);
    REQUIRE(ctx, !error || error == SUP_ERR_CORRUPT || error == SUP_ERR_VERSION ||
                     error == SUP_ERR_FOREIGN);
    free(table);
    return error;
}

static int fuzz_wiring(sup_ctx_t *ctx, const sup_product_t *product, sup_online_t *online,
                       const uint8_t *data, size_t size) {
    sup_wiring_t *wiring = NULL;
    sup_image_t *image = NULL;
    sup_buffer_t *source = NULL;
    sup_buffer_t *header = NULL;
    const int error = sup_wiring_parse(ctx, "input.wiring", data, size, online, &wiring);
    if (accepted(ctx, error)) {
        REQUIRE(ctx, run_table(ctx, online, sup_wiring_table(wiring),
                               sup_wiring_table_size(wiring)) == 0);
        if (within_limits(ctx, sup_image_new(product, 0, &image)))
            within_limits(ctx, sup_wiring_write_c(wiring, image, "fuzz", &source, &header));
    }
    sup_buffer_free(header);
    sup_buffer_free(source);
    sup_image_free(image);
    sup_wiring_free(wiring);
    return error;
}

/* Wirings and their tables are tried against one model, which has something of everything. */
static int fuzz_wired(sup_ctx_t *ctx, bool is_table, const uint8_t *data, size_t size) {
    sup_des_t *des = NULL;
    sup_problem_t *problem = NULL;
    sup_product_t *product = NULL;
    sup_online_t *online = NULL;
    sup_ctx_set(ctx, SUP_LIMIT_STATES, MEMORY_LIMIT);
    REQUIRE(ctx, !sup_des_load(ctx, SOURCE_DIR "/tests/fixtures/v2/wired.sup", &des) &&
                     !sup_problem_new(des, &problem) && !sup_problem_add_plant_tasks(problem) &&
                     !sup_product_build(problem, &product) &&
                     !sup_product_solve(product, SUP_METHOD_AUTO) &&
                     !sup_online_new(product, &online));
    const int error = is_table ? fuzz_table(ctx, online, data, size)
                               : fuzz_wiring(ctx, product, online, data, size);
    sup_online_free(online);
    sup_product_free(product);
    sup_problem_free(problem);
    sup_des_free(des);
    return error;
}

int fuzz(const char *target, const uint8_t *data, size_t size) {
    sup_ctx_t *ctx = sup_ctx_new();
    sup_ctx_set(ctx, SUP_LIMIT_MEMORY, MEMORY_LIMIT);
    sup_ctx_set(ctx, SUP_LIMIT_STATES, STATE_LIMIT);
    sup_ctx_set(ctx, SUP_LIMIT_GOAL_STATES, STATE_LIMIT);
    sup_ctx_set(ctx, SUP_LIMIT_ESTIMATES, STATE_LIMIT);

    int error;
    if (strcmp(target, "image") == 0)
        error = fuzz_image(ctx, data, size);
    else if (strcmp(target, "store") == 0)
        error = fuzz_store(ctx, data, size);
    else if (strcmp(target, "wiring") == 0 || strcmp(target, "table") == 0)
        error = fuzz_wired(ctx, strcmp(target, "table") == 0, data, size);
    else if (strcmp(target, "formula") == 0 || strcmp(target, "hoa") == 0)
        error = fuzz_goal(ctx, strcmp(target, "hoa") == 0, data, size);
    else
        error = fuzz_plant(ctx, target, data, size);

    REQUIRE(ctx, sup_ctx_memory_used(ctx) == 0);
    sup_ctx_free(ctx);
    return error;
}
