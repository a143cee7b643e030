#include "scene.h"

#include <xxhash.h>

void scene_prepare(struct scene *scene, enum stage stage) {
    if (stage >= STAGE_PLANT)
        assert_ok(sup_des_load(scene->ctx, scene->input.path, &scene->des));
    if (stage >= STAGE_GOAL)
        assert_ok(sup_spec_parse(scene->ctx, scene->input.formula, &scene->spec));
    if (stage >= STAGE_PRODUCT)
        assert_ok(sup_product_new(scene->des, scene->spec, &scene->product));
    if (stage >= STAGE_VERDICT)
        assert_ok(sup_product_solve(scene->product, scene->input.option));
    if (stage >= STAGE_SUPERVISOR)
        assert_ok(sup_online_new(scene->product, &scene->online));
    if (stage >= STAGE_IMAGE)
        assert_ok(sup_image_new(scene->product, 0, &scene->image));
    if (scene->input.prepare)
        scene->input.prepare(scene);
}

void scene_free(struct scene *scene) {
    sup_buffer_free(scene->buffers[0]);
    sup_buffer_free(scene->buffers[1]);
    sup_drawing_free(scene->drawing);
    sup_wiring_free(scene->wiring);
    sup_sim_free(scene->sim);
    sup_advice_free(scene->advice);
    sup_explanation_free(scene->explanation);
    sup_image_free(scene->image);
    sup_online_free(scene->online);
    sup_product_free(scene->product);
    sup_problem_free(scene->problem);
    sup_spec_free(scene->spec);
    sup_des_free(scene->des);
    assert_int_equal(sup_ctx_memory_used(scene->ctx), 0);
    sup_ctx_free(scene->ctx);
}

static void fold_bytes(uint64_t *hash, const void *data, size_t size) {
    *hash = XXH3_64bits_withSeed(data, size, *hash);
}

void fold(uint64_t *hash, uint64_t number) {
    fold_bytes(hash, &number, sizeof number);
}

void fold_text(uint64_t *hash, const char *text) {
    if (text)
        fold_bytes(hash, text, strlen(text));
}

static void fold_automaton(uint64_t *hash, const sup_des_t *des, uint32_t automaton) {
    fold_text(hash, sup_des_automaton_name(des, automaton));
    fold(hash, sup_des_automaton_in_use(des, automaton));
    for (sup_event_t event = 0; event < sup_des_event_count(des); event++)
        fold(hash, sup_des_in_alphabet(des, automaton, event));
    for (uint32_t state = 0; state < sup_des_state_count(des, automaton); state++) {
        const char *name = sup_des_state_name(des, automaton, state);
        assert_int_equal(sup_des_find_state(des, automaton, name), state);
        fold_text(hash, name);
        fold(hash, sup_des_state_flags(des, automaton, state));
    }
    uint32_t source;
    uint32_t target;
    for (uint32_t i = 0; i < sup_des_transition_count(des, automaton); i++) {
        fold(hash, sup_des_transition(des, automaton, i, &source, &target));
        fold(hash, (uint64_t)source << 32 | target);
    }
    for (uint32_t i = 0; i < sup_des_label_count(des, automaton); i++) {
        fold_text(hash, sup_des_label(des, automaton, i, &source));
        fold(hash, source);
    }
}

static void fold_plant(uint64_t *hash, const sup_des_t *des) {
    for (sup_event_t event = 0; event < sup_des_event_count(des); event++) {
        assert_int_equal(sup_des_find_event(des, sup_des_event_name(des, event)), event);
        fold_text(hash, sup_des_event_name(des, event));
        fold(hash, sup_des_event_flags(des, event));
    }
    for (uint32_t automaton = 0; automaton < sup_des_automaton_count(des); automaton++)
        fold_automaton(hash, des, automaton);
}

static void fold_goal(uint64_t *hash, const sup_spec_t *spec) {
    bool letter[32];
    assert_in_range(sup_spec_atom_count(spec), 0, COUNT_OF(letter));
    fold_text(hash, sup_spec_formula(spec));
    for (uint32_t state = 0; state < sup_spec_state_count(spec); state++) {
        for (size_t atom = 0; atom < COUNT_OF(letter); atom++)
            letter[atom] = *hash >> atom & 1;
        fold(hash, sup_spec_next(spec, state, letter));
    }
}

static void fold_product(uint64_t *hash, const sup_product_t *product) {
    fold(hash, (uint64_t)sup_product_verdict(product));
    fold(hash, (uint64_t)sup_product_method(product));
    fold(hash, sup_product_least_deadline(product));
    for (sup_state_t state = 0; state < sup_product_state_count(product); state++) {
        fold(hash, sup_product_rank(product, state));
        for (uint32_t move = 0; move < sup_product_move_count(product, state); move++) {
            const uint64_t event = sup_product_move_event(product, state, move);
            fold(hash, event << 32 | sup_product_move_target(product, state, move));
        }
    }
}

static void fold_supervisor(uint64_t *hash, const sup_online_t *online) {
    const sup_pattern_t *pattern = sup_online_pattern(online);
    fold_bytes(hash, sup_pattern_mask(pattern), sup_pattern_word_count(pattern) * sizeof(uint32_t));
    for (uint32_t i = 0; i < sup_online_estimate_size(online); i++)
        fold(hash, sup_online_estimate_state(online, i));
}

static void fold_advice(uint64_t *hash, const sup_advice_t *advice) {
    fold(hash, sup_advice_is_complete(advice));
    for (uint32_t remedy = 0; remedy < sup_advice_remedy_count(advice); remedy++) {
        for (uint32_t change = 0; change < sup_advice_change_count(advice, remedy); change++)
            fold(hash, sup_advice_change_event(advice, remedy, change));
    }
}

uint64_t scene_fingerprint(const struct scene *scene) {
    uint64_t hash = 0;
    fold_bytes(&hash, scene->numbers, sizeof scene->numbers);
    if (scene->des)
        fold_plant(&hash, scene->des);
    if (scene->spec)
        fold_goal(&hash, scene->spec);
    if (scene->product)
        fold_product(&hash, scene->product);
    if (scene->online)
        fold_supervisor(&hash, scene->online);
    if (scene->image)
        fold_bytes(&hash, sup_image_data(scene->image), sup_image_size(scene->image));
    if (scene->explanation)
        fold_text(&hash, sup_explanation_text(scene->explanation));
    if (scene->advice)
        fold_advice(&hash, scene->advice);
    fold(&hash, sup_sim_state(scene->sim));
    fold(&hash, sup_sim_figure(scene->sim, SUP_SIM_FIGURE_POSSIBLE));
    fold(&hash, sup_drawing_figure(scene->drawing, SUP_DRAWING_FIGURE_SHOWN));
    for (size_t i = 0; i < COUNT_OF(scene->buffers); i++) {
        const sup_buffer_t *buffer = scene->buffers[i];
        if (buffer)
            fold_bytes(&hash, sup_buffer_data(buffer), sup_buffer_size(buffer));
    }
    return hash;
}
