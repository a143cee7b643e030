/* The order in which the plant is built: each pass goes over all components. */
#include "formats/cif/build.h"

typedef int (*pass_fn)(struct cif *cif, const struct cif_component *component);

static int add_automaton(struct cif *cif, struct cif_component *component) {
    const struct cif_token *keyword = component->scope->kind;
    int kind = sup_cif_says(keyword, "requirement") ? SUP_KIND_REQUIREMENT : SUP_KIND_PLANT;
    kind = sup_cif_says(keyword, "supervisor") ? SUP_KIND_SUPERVISOR : kind;
    struct sup_span name;
    SUP_TRY(sup_cif_full_name(cif, component->symbol, &name));
    SUP_TRY(sup_reader_add_automaton(cif->reader, &name, kind));
    component->automaton = (uint32_t)cif->des->automata.count - 1;
    for (const struct cif_member *location = sup_cif_next_location(component->scope->first);
         location; location = sup_cif_next_location(location->next)) {
        uint32_t state;
        SUP_TRY(sup_reader_new_state(cif->reader, sup_cif_identifier(location->name), 0, &state));
    }
    return 0;
}

static bool has_plant_state_invariant(const struct cif_node *statements) {
    for (const struct cif_node *node = statements->first; node; node = node->next)
        if (node->form == CIF_INVARIANT && sup_cif_is(node->token, "plant") &&
            node->last->form != CIF_EVENTS)
            return true;
    return false;
}

/*
 * A plant invariant can rule out a move that leaves a range, as long as the value fits the
 * variable's bits. So in such a model, variables are widened, and their ranges are requirements.
 */
static bool needs_wide_variables(const struct cif *cif) {
    for (const struct cif_component *component = cif->components; component;
         component = component->next) {
        if (has_plant_state_invariant(&component->scope->statements))
            return true;
        for (const struct cif_member *location = sup_cif_next_location(component->scope->first);
             location; location = sup_cif_next_location(location->next))
            if (has_plant_state_invariant(location->value))
                return true;
    }
    return false;
}

/* For what may never be used: tells whether it is supported, and passes on other errors. */
static int tolerate(struct cif *cif, int error, bool *supported) {
    *supported = error != SUP_ERR_UNSUPPORTED;
    cif->depth = 0;
    return *supported ? error : 0;
}

static int declare_variables(struct cif *cif, const struct cif_component *component) {
    for (uint32_t slot = 0; slot < component->scope->member_count; slot++) {
        const enum cif_member_kind kind = component->symbols[slot].member->kind;
        if (kind == CIF_INPUT || ((kind == CIF_DISCRETE || kind == CIF_CONTINUOUS) &&
                                  !sup_cif_is_stored(cif, component)))
            SUP_TRY(sup_cif_resolve(cif, &component->symbols[slot]));
    }
    return 0;
}

/* Those that only images or printing use may well be strings or real numbers. */
static int resolve_definitions(struct cif *cif, const struct cif_component *component) {
    for (uint32_t slot = 0; slot < component->scope->member_count; slot++) {
        const enum cif_member_kind kind = component->symbols[slot].member->kind;
        bool supported;
        if (kind == CIF_ALGEBRAIC || kind == CIF_CONSTANT || kind == CIF_TYPE_NAME)
            SUP_TRY(tolerate(cif, sup_cif_resolve(cif, &component->symbols[slot]), &supported));
    }
    return 0;
}

static int declare_events(struct cif *cif, const struct cif_component *component) {
    for (uint32_t slot = component->scope->parameter_count; slot < component->scope->member_count;
         slot++)
        if (component->symbols[slot].member->kind == CIF_EVENT)
            SUP_TRY(sup_cif_declare_event(cif, &component->symbols[slot]));
    return 0;
}

static bool has_only_locations(const struct cif_scope *scope) {
    for (const struct cif_member *member = scope->first; member; member = member->next) {
        if (member->kind == CIF_DISCRETE || member->kind == CIF_CONTINUOUS)
            return false;
        if (member->kind != CIF_LOCATION || member->is_parameter)
            continue;
        for (const struct cif_node *node = member->value->first; node; node = node->next)
            if ((node->form == CIF_INITIAL || node->form == CIF_MARKED) && node->first)
                return false;
    }
    return true;
}

/* A supervisor is kept, out of use, if that adds nothing to the plant. Else it is only noted. */
static int store_supervisor(struct cif *cif, struct cif_component *component) {
    bool can_keep = has_only_locations(component->scope);
    for (struct cif_edge edge = {0}; can_keep && sup_cif_next_edge(component, &edge);) {
        sup_expr_t guard;
        SUP_TRY(tolerate(cif, sup_cif_predicate(cif, component, edge.guards, &guard), &can_keep));
        can_keep &= edge.events->first != NULL;
        for (const struct cif_node *node = edge.events->first; node; node = node->next)
            can_keep &= node->form == CIF_NAME;
    }
    if (can_keep)
        return add_automaton(cif, component);
    struct sup_span name;
    SUP_TRY(sup_cif_full_name(cif, component->symbol, &name));
    const struct sup_place place = sup_cif_place(cif, cif->at);
    sup_notify(cif->ctx, SUP_NOTICE_NOTE, &place, "the stored supervisor \"%.*s\" is left out",
               SUP_SHOW(name));
    return 0;
}

static int for_components(struct cif *cif, pass_fn pass) {
    for (const struct cif_component *component = cif->components; component;
         component = component->next)
        SUP_TRY(pass(cif, component));
    return 0;
}

static int for_automata(struct cif *cif, pass_fn pass) {
    for (const struct cif_component *component = cif->components; component;
         component = component->next)
        if (component->automaton != SUP_NONE)
            SUP_TRY(pass(cif, component));
    return 0;
}

int sup_cif_build(struct cif *cif) {
    for (struct cif_component *component = cif->components; component; component = component->next)
        if (component->scope->is_automaton && !sup_cif_is_stored(cif, component))
            SUP_TRY(add_automaton(cif, component));
    if (needs_wide_variables(cif))
        SUP_TRY(for_automata(cif, sup_cif_mark_uncontrolled_variables));
    SUP_TRY(for_components(cif, declare_variables));
    SUP_TRY(for_components(cif, resolve_definitions));
    for (struct cif_component *component = cif->components; component; component = component->next)
        if (sup_cif_is_stored(cif, component))
            SUP_TRY(store_supervisor(cif, component));
    SUP_TRY(for_automata(cif, sup_cif_survey_events));
    SUP_TRY(for_components(cif, declare_events));
    SUP_TRY(for_automata(cif, sup_cif_build_edges));
    SUP_TRY(for_components(cif, sup_cif_build_conditions));
    SUP_TRY(for_components(cif, sup_cif_check_kinds));
    cif->des->traits.stated |= SUP_TRAIT_MEASURED;
    return 0;
}
