#include "model/state_lookup.h"

bool sup_name_scope_has(const struct sup_name_scope *scope, uint32_t automaton) {
    return automaton >= scope->first && automaton < scope->end &&
           (scope->names || scope->des->automata.items[automaton].in_use == scope->in_use);
}

const char *sup_name_scope_name(const struct sup_name_scope *scope, uint32_t automaton) {
    return scope->names ? sup_names_get(scope->names, automaton - scope->first)
                        : sup_des_automaton_name(scope->des, automaton);
}

static int try_match(const sup_des_t *des, uint32_t automaton, bool is_label, const char *name,
                     struct sup_matches *matches) {
    const uint32_t id =
        sup_names_find(sup_member_names(des, automaton, is_label), sup_span_of(name));
    if (id != SUP_NONE)
        SUP_PUSH(des->ctx, &matches->list, (struct sup_match){automaton, is_label, id});
    return 0;
}

static int find_plain(const struct sup_name_scope *scope, const char *name, bool is_label,
                      struct sup_matches *matches) {
    matches->kind = is_label ? SUP_MATCH_LABEL : SUP_MATCH_STATE;
    for (uint32_t automaton = scope->first; automaton < scope->end; automaton++)
        if (sup_name_scope_has(scope, automaton))
            SUP_TRY(try_match(scope->des, automaton, is_label, name, matches));
    return 0;
}

/* Returns the automaton that is named before `place`, if that is a dot where the name may split. */
static uint32_t automaton_before(const struct sup_name_scope *scope, const char *name, uint32_t dot,
                                 size_t place) {
    if (name[place] != '.' || (dot != SUP_NONE && dot != place))
        return SUP_NONE;
    if (!scope->names)
        return sup_des_automaton_named(scope->des, (struct sup_span){name, place});
    const uint32_t found = sup_names_find(scope->names, (struct sup_span){name, place});
    return found == SUP_NONE ? SUP_NONE : scope->first + found;
}

int sup_name_scope_find(const struct sup_name_scope *scope, const char *name, uint32_t dot,
                        struct sup_matches *matches) {
    matches->list.count = 0;
    if (dot == SUP_NONE)
        SUP_TRY(find_plain(scope, name, true, matches));
    if (matches->list.count)
        return 0;

    matches->kind = SUP_MATCH_QUALIFIED;
    for (size_t place = 0; name[place]; place++) {
        const uint32_t automaton = automaton_before(scope, name, dot, place);
        if (!sup_name_scope_has(scope, automaton))
            continue;
        SUP_TRY(try_match(scope->des, automaton, true, name + place + 1, matches));
        SUP_TRY(try_match(scope->des, automaton, false, name + place + 1, matches));
    }
    if (matches->list.count || dot != SUP_NONE)
        return 0;
    return find_plain(scope, name, false, matches);
}

int sup_matches_find(const sup_des_t *des, const char *name, uint32_t dot, bool in_use,
                     struct sup_matches *matches) {
    const struct sup_name_scope all = {
        .des = des, .end = (uint32_t)des->automata.count, .in_use = in_use};
    return sup_name_scope_find(&all, name, dot, matches);
}
