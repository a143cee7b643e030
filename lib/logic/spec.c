#include "logic/spec.h"

#include <string.h>

int sup_spec_new(sup_ctx_t *ctx, const char *source, sup_spec_t **spec) {
    SUP_TRY(SUP_NEW(ctx, spec, 1));
    (*spec)->ctx = ctx;
    (*spec)->self = *spec;
    SUP_TRY(SUP_NEW(ctx, &(*spec)->source, strlen(source) + 1));
    memcpy((*spec)->source, source, strlen(source) + 1);
    return 0;
}

int sup_spec_finish(sup_spec_t *spec, int error, sup_spec_t **result) {
    if (!error && spec->dfa.roots.count)
        error = sup_dfa_minimise(spec->ctx, &spec->dfa);
    if (error)
        sup_spec_free(spec);
    else
        *result = spec;
    return error;
}

void sup_spec_hold(const sup_spec_t *spec) {
    if (spec)
        spec->self->holds++;
}

void sup_spec_drop(const sup_spec_t *spec) {
    sup_spec_free(spec ? spec->self : NULL);
}

void sup_spec_free(sup_spec_t *spec) {
    if (!spec || spec->holds-- > 0)
        return;
    sup_dfa_release(spec->ctx, &spec->dfa);
    sup_atoms_release(spec->ctx, &spec->atoms);
    sup_buffer_free(spec->formula);
    sup_free(spec->ctx, spec->terms);
    sup_free(spec->ctx, spec->source);
    sup_free(spec->ctx, spec);
}

int sup_spec_require_whole(const sup_spec_t *spec) {
    if (spec->dfa.roots.count)
        return 0;
    return SUP_FAIL(spec->ctx, SUP_ERR_STATE,
                    "the goal has no automaton, since it was read under SUP_USE_GOAL_PARTS");
}

const char *sup_spec_formula(const sup_spec_t *spec) {
    return spec && spec->formula ? sup_buffer_data(spec->formula) : NULL;
}

uint32_t sup_spec_atom_count(const sup_spec_t *spec) {
    return spec ? (uint32_t)spec->atoms.list.count : 0;
}

const char *sup_spec_atom_name(const sup_spec_t *spec, uint32_t atom) {
    return atom < sup_spec_atom_count(spec) ? sup_names_get(&spec->atoms.spellings, atom) : NULL;
}

uint32_t sup_spec_state_count(const sup_spec_t *spec) {
    return spec ? (uint32_t)spec->dfa.roots.count : 0;
}

uint32_t sup_spec_accepting_state(const sup_spec_t *spec) {
    return spec ? spec->dfa.accepting : SUP_NONE;
}

uint32_t sup_spec_rejecting_state(const sup_spec_t *spec) {
    return spec ? spec->dfa.rejecting : SUP_NONE;
}

uint32_t sup_spec_next(const sup_spec_t *spec, uint32_t state, const bool *letter) {
    if (state >= sup_spec_state_count(spec) || (!letter && spec->dfa.atom_count))
        return SUP_NONE;
    return sup_dfa_next(&spec->dfa, state, letter);
}
