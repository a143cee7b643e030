#include "sim/phase.h"

#include <stdlib.h>
#include <string.h>

#include "model/program.h"

static size_t dfa_count(const struct sup_phase_goal *goal) {
    return goal->parts.count ? goal->parts.count : 1;
}

static const struct sup_dfa *dfa_of(const struct sup_phase_goal *goal, size_t part) {
    return goal->parts.count ? &goal->parts.items[part] : &goal->spec->dfa;
}

static int compile_goal(const struct sup_plant *plant, struct sup_phase_goal *goal) {
    if (goal->spec->dfa.roots.count == 0)
        SUP_TRY(sup_spec_split(goal->spec, &goal->parts));
    SUP_TRY(sup_atoms_bind_quietly(plant->des, goal->spec, &goal->meanings));

    /* The network keeps these, so that no step can fail half way. */
    const struct sup_program *program;
    for (uint32_t atom = 0; atom < sup_spec_atom_count(goal->spec); atom++)
        if (goal->meanings[atom].kind == SUP_MEANS_EXPRESSION)
            SUP_TRY(sup_program_get(&plant->network, goal->meanings[atom].expression, &program));
    return 0;
}

int sup_phase_compile(struct sup_true_phase *phase, const sup_problem_t *problem) {
    sup_ctx_t *ctx = problem->des->ctx;
    uint32_t most_atoms = 0;
    for (size_t i = 0; i <= problem->tasks.count; i++) {
        const sup_spec_t *spec = i < problem->tasks.count ? problem->tasks.items[i] : problem->goal;
        SUP_PUSH(ctx, &phase->goals, (struct sup_phase_goal){.spec = spec});
        if (!spec)
            continue;
        SUP_TRY(compile_goal(phase->plant, &phase->goals.items[i]));
        if (dfa_count(&phase->goals.items[i]) > phase->most_states)
            phase->most_states = dfa_count(&phase->goals.items[i]);
        if (sup_spec_atom_count(spec) > most_atoms)
            most_atoms = sup_spec_atom_count(spec);
    }
    SUP_TRY(SUP_NEW(ctx, &phase->letter, most_atoms));
    return SUP_NEW(ctx, &phase->states, phase->most_states);
}

void sup_phase_release(struct sup_true_phase *phase) {
    sup_ctx_t *ctx = phase->plant->des->ctx;
    for (size_t i = 0; i < phase->goals.count; i++) {
        struct sup_phase_goal *goal = &phase->goals.items[i];
        sup_dfas_release(ctx, &goal->parts);
        sup_atoms_free(ctx, goal->meanings, sup_spec_atom_count(goal->spec));
    }
    sup_free(ctx, phase->goals.items);
    sup_free(ctx, phase->letter);
    sup_free(ctx, phase->states);
}

static int compare_places(const void *first, const void *second) {
    const struct sup_local_state *a = first;
    const struct sup_local_state *b = second;
    return sup_order_by(a->automaton, b->automaton, a->state, b->state);
}

static bool holds(const struct sup_plant *plant, const struct sup_meaning *atom,
                  sup_event_t event) {
    if (atom->kind == SUP_MEANS_EVENT)
        return atom->event == event;
    if (atom->kind == SUP_MEANS_MARKED)
        return sup_network_is_marked(&plant->network, plant->key);
    if (atom->kind == SUP_MEANS_EXPRESSION) {
        int64_t value;
        return !sup_network_evaluate(&plant->network, atom->expression, plant->key, &value) &&
               value == 1;
    }
    const struct sup_local_state *places = atom->states.items;
    const size_t count = atom->states.count;
    for (uint32_t a = 0; count > 0 && a <= places[count - 1].automaton; a++) {
        const struct sup_local_state place = {a, sup_plant_local_state(plant, a)};
        if (bsearch(&place, places, count, sizeof place, compare_places))
            return true;
    }
    return false;
}

/* Returns false if the goal can no longer be met. */
static bool read_letter(struct sup_true_phase *phase, sup_event_t event) {
    const struct sup_phase_goal *goal = phase->pending;
    for (uint32_t atom = 0; atom < sup_spec_atom_count(goal->spec); atom++)
        phase->letter[atom] = holds(phase->plant, &goal->meanings[atom], event);
    bool met = true;
    bool missed = false;
    for (size_t part = 0; part < dfa_count(goal); part++) {
        const struct sup_dfa *dfa = dfa_of(goal, part);
        phase->states[part] = sup_dfa_next(dfa, phase->states[part], phase->letter);
        met = met && phase->states[part] == dfa->accepting;
        missed = missed || phase->states[part] == dfa->rejecting;
    }
    if (met)
        phase->pending = NULL;
    return !missed;
}

static bool stands_for_truth(const struct sup_true_phase *phase, sup_state_t state) {
    const sup_product_t *product = phase->plant->product;
    if (!sup_plant_matches(phase->plant, phase->plant->key, state))
        return false;
    if (!phase->pending)
        return sup_product_state_is_met(product, state);
    return !sup_product_state_is_met(product, state) &&
           sup_product_state_task(product, state) == phase->task &&
           sup_product_goal_state(product, state) == phase->states[0];
}

static sup_state_t find_in_product(const struct sup_true_phase *phase, sup_event_t event) {
    const sup_product_t *product = phase->plant->product;
    const sup_state_t source = phase->plant->state;
    if (event == SUP_NONE && phase->task != SUP_NONE) {
        const sup_state_t target = sup_product_start_target(product, source, phase->task);
        return stands_for_truth(phase, target) ? target : SUP_NONE;
    }
    const uint32_t count = event == SUP_NONE ? sup_product_initial_count(product)
                                             : sup_product_move_count(product, source);
    for (uint32_t i = 0; i < count; i++) {
        const sup_state_t target =
            event == SUP_NONE ? i : sup_product_move_target(product, source, i);
        if ((event == SUP_NONE || sup_product_move_event(product, source, i) == event) &&
            stands_for_truth(phase, target))
            return target;
    }
    return SUP_NONE;
}

const char *sup_phase_follow(struct sup_true_phase *phase, sup_event_t event) {
    struct sup_plant *plant = phase->plant;
    const bool can_be_met = !phase->pending || read_letter(phase, event);
    plant->state = plant->product ? find_in_product(phase, event) : SUP_NONE;
    if (sup_network_is_forbidden(&plant->network, plant->key))
        return "the plant entered a forbidden state";
    if (plant->product && plant->state == SUP_NONE)
        return "the product lacks the state that the plant is in";
    return can_be_met ? NULL : "the goal can no longer be met";
}

const char *sup_phase_begin(struct sup_true_phase *phase, sup_task_t task) {
    const struct sup_phase_goal *goal =
        &phase->goals.items[task == SUP_NONE ? phase->goals.count - 1 : task];
    phase->pending = goal->spec ? goal : NULL;
    phase->task = task;
    memset(phase->states, 0, phase->most_states * sizeof *phase->states);
    return sup_phase_follow(phase, SUP_NONE);
}
