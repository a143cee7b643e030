/* Every public operation on contexts, text, plants and goals, under every fault. */
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "heap.h"
#include "inject.h"

#define PAPER SOURCE_DIR "/doc/examples/paper.sup"
#define SEEDS SOURCE_DIR "/tests/fuzz/seeds/"

static void try_operation(operation_fn operation, enum stage stage, struct input input) {
    assert_int_not_equal(inject_faults(operation, stage, input), 0);
}

static void try_on_files(operation_fn operation, enum stage stage, const char *pattern) {
    glob_t files;
    assert_ok(glob(pattern, GLOB_BRACE, NULL, &files));
    for (size_t i = 0; i < files.gl_pathc; i++)
        try_operation(operation, stage, (struct input){.path = files.gl_pathv[i]});
    globfree(&files);
}

static void making_a_context(void **state) {
    (void)state;
    struct heap heap = {.refused_request = 1};
    assert_null(sup_ctx_new_with_allocator(heap_allocate, &heap));
    assert_int_equal(heap.live_bytes, 0);
}

static int read_file(struct scene *s) {
    return sup_file_read(s->ctx, s->input.path, &s->buffers[0]);
}

static int replace_file(struct scene *s) {
    const int error = sup_file_replace(s->ctx, s->input.path, "new", 3);
    assert_int_equal(access(s->input.path, F_OK), error ? -1 : 0);
    unlink(s->input.path);
    return error;
}

static int decode_utf16(struct scene *s) {
    return sup_text_decode(s->ctx, "text", "\xff\xfe\xe9\0\r\0\n\0\xac\x20", 10, &s->buffers[0]);
}

static int decode_windows_1252(struct scene *s) {
    return sup_text_decode(s->ctx, "text", "caf\xe9 \x80\r\n", 8, &s->buffers[0]);
}

static int split_names(struct scene *s) {
    size_t count;
    return sup_name_split(s->ctx, "a, \"Valve B\" a_rather_long_name", &s->buffers[0], &count);
}

static void files_and_text(void **state) {
    (void)state;
    try_on_files(read_file, STAGE_CONTEXT, PAPER);
    try_operation(decode_utf16, STAGE_CONTEXT, (struct input){0});
    try_operation(decode_windows_1252, STAGE_CONTEXT, (struct input){0});
    try_operation(split_names, STAGE_CONTEXT, (struct input){0});

    /* The folder can be removed only if no temporary file was left in it. */
    char folder[] = "faults-XXXXXX";
    char path[64];
    assert_non_null(mkdtemp(folder));
    snprintf(path, sizeof path, "%s/file", folder);
    inject_faults(replace_file, STAGE_CONTEXT, (struct input){.path = path});
    assert_ok(rmdir(folder));
}

static int new_plant(struct scene *s) {
    return sup_des_new(s->ctx, &s->des);
}

enum {
    CALLS_PER_ROUND = 10,
    ROUNDS = 18 /* enough for every table to grow */
};

static int building_call(sup_des_t *des, uint32_t round, uint32_t call) {
    const sup_event_t event = sup_des_event_count(des) - 1;
    const uint32_t automaton = sup_des_automaton_count(des) - 1;
    const uint32_t state = sup_des_state_count(des, 0) - 1;
    char name[16];
    snprintf(name, sizeof name, "name%u", round);
    switch (call) {
    case 0:
        return sup_des_add_event(des, name, SUP_EVENT_UNCONTROLLABLE, NULL);
    case 1:
        return sup_des_add_state(des, 0, name, SUP_STATE_MARKED, NULL);
    case 2:
        return sup_des_add_transition(des, 0, 0, event, state);
    case 3:
        return sup_des_add_label(des, 0, state, name);
    case 4:
        return round % 2 ? 0 : sup_des_add_automaton(des, name, SUP_KIND_REQUIREMENT, NULL);
    case 5:
        return sup_des_add_to_alphabet(des, automaton, event);
    case 6:
        return sup_des_set_controllable(des, event, true);
    case 7:
        return sup_des_set_observable(des, event, false);
    case 8:
        return sup_des_select(des, (uint32_t[]){0, automaton}, 2);
    default:
        return sup_des_validate(des);
    }
}

static int build_plant(struct scene *s) {
    for (; s->calls_done < ROUNDS * CALLS_PER_ROUND; s->calls_done++) {
        s->checkpoint = scene_fingerprint(s);
        const int error =
            building_call(s->des, s->calls_done / CALLS_PER_ROUND, s->calls_done % CALLS_PER_ROUND);
        if (error)
            return error;
    }
    return 0;
}

static void building_a_plant(void **state) {
    (void)state;
    try_operation(new_plant, STAGE_CONTEXT, (struct input){0});
    try_on_files(build_plant, STAGE_PLANT, PAPER);
}

static int load_plant(struct scene *s) {
    return sup_des_load(s->ctx, s->input.path, &s->des);
}

static int add_file(struct scene *s) {
    return sup_des_add_file(s->des, SEEDS "sup/press.sup", SUP_KIND_REQUIREMENT);
}

static int add_memory(struct scene *s) {
    static const char text[] = "uncontrollable o1 o9\nautomaton B\ninitial x\nx -> y: o1 o9\n";
    return sup_des_add_memory(s->des, "b.sup", text, strlen(text), SUP_KIND_AS_STATED);
}

static void reading_a_plant(void **state) {
    (void)state;
    try_on_files(load_plant, STAGE_CONTEXT, SEEDS "{sup,cif,fsm,gen,ads}/*");
    try_on_files(load_plant, STAGE_CONTEXT, SOURCE_DIR "/tests/formats/samples/imports/main.cif");
#ifdef SUP_HAVE_XML
    try_on_files(load_plant, STAGE_CONTEXT, SEEDS "xml/*");
    try_on_files(load_plant, STAGE_CONTEXT, SOURCE_DIR "/tests/formats/samples/instances/*");
#endif
    try_on_files(add_file, STAGE_PLANT, PAPER);
    try_on_files(add_memory, STAGE_PLANT, PAPER);
    try_operation(load_plant, STAGE_CONTEXT,
                  (struct input){.path = SOURCE_DIR "/meson.build", .error = SUP_ERR_INPUT});
}

static int write_plant(struct scene *s) {
    return sup_des_write(s->des, s->input.option, &s->buffers[0]);
}

static int compose(struct scene *s) {
    return sup_des_composition_size(s->des, &s->numbers[0], &s->numbers[1]);
}

static void writing_and_composing_a_plant(void **state) {
    (void)state;
    try_on_files(write_plant, STAGE_PLANT, SEEDS "sup/*");
    for (int format = SUP_FORMAT_FSM; format <= SUP_FORMAT_GEN; format++)
        try_operation(write_plant, STAGE_PLANT,
                      (struct input){.path = SEEDS "fsm/machine.fsm", .option = format});
    try_operation(write_plant, STAGE_PLANT,
                  (struct input){.path = SEEDS "sup/variables.sup", .option = SUP_FORMAT_GEN});
    static const char *const for_cif[] = {SEEDS "cif/structure.cif", SEEDS "sup/shared.sup"};
    for (size_t i = 0; i < COUNT_OF(for_cif); i++)
        try_operation(write_plant, STAGE_PLANT,
                      (struct input){.path = for_cif[i], .option = SUP_FORMAT_CIF});
    try_on_files(compose, STAGE_PLANT, SEEDS "sup/*");
}

static int parse_goal(struct scene *s) {
    return sup_spec_parse(s->ctx, s->input.formula, &s->spec);
}

static int load_goal(struct scene *s) {
    return sup_spec_load(s->ctx, s->input.path, &s->spec);
}

static int parse_hoa(struct scene *s) {
    char text[4096];
    FILE *file = fopen(s->input.path, "rb");
    assert_non_null(file);
    const size_t size = fread(text, 1, sizeof text, file);
    fclose(file);
    return sup_spec_parse_hoa(s->ctx, s->input.path, text, size, &s->spec);
}

static int write_hoa(struct scene *s) {
    return sup_spec_write_hoa(s->spec, &s->buffers[0]);
}

static bool fold_edge(void *user, uint32_t target, const char *guard) {
    fold(user, target);
    fold_text(user, guard);
    return true;
}

static int visit_edges(struct scene *s) {
    uint64_t hash = 0;
    const int error = sup_spec_visit_edges(s->spec, 0, fold_edge, &hash);
    s->numbers[0] = error ? 0 : hash;
    return error;
}

static void goals(void **state) {
    (void)state;
    const struct input goal = {.path = PAPER, .formula = "F a & (!a U b) & X[2] (c xor d)"};
    try_operation(parse_goal, STAGE_CONTEXT, goal);
    try_operation(parse_goal, STAGE_CONTEXT,
                  (struct input){.formula = "F a & G b", .error = SUP_ERR_INPUT});
    try_on_files(load_goal, STAGE_CONTEXT, SEEDS "formula/*");
    try_on_files(parse_hoa, STAGE_CONTEXT, SEEDS "hoa/*");
    try_operation(write_hoa, STAGE_GOAL, goal);
    try_operation(visit_edges, STAGE_GOAL, goal);
}

static void cancelling_a_long_translation(void **state) {
    (void)state;
    const struct input goal = {.formula = "F(a & X[12] b)"};
    assert_in_range(inject_cancellations(parse_goal, STAGE_CONTEXT, goal), 2, 1000);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(making_a_context),
        cmocka_unit_test(files_and_text),
        cmocka_unit_test(building_a_plant),
        cmocka_unit_test(reading_a_plant),
        cmocka_unit_test(writing_and_composing_a_plant),
        cmocka_unit_test(goals),
        cmocka_unit_test(cancelling_a_long_translation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
