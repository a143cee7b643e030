/* Refuses what does not say which part it plays in synthesis. */
#include "formats/cif/build.h"

static int check_invariants(struct cif *cif, const struct cif_node *statements) {
    for (const struct cif_node *node = statements->first; node; node = node->next)
        if (node->form == CIF_INVARIANT && sup_cif_is(node->token, "invariant"))
            return CIF_UNSUPPORTED(cif, node->token,
                                   "an invariant without a kind is not supported; put \"plant\" or "
                                   "\"requirement\" before it");
    return 0;
}

static int check_edges(struct cif *cif, const struct cif_component *automaton) {
    const bool is_requirement = sup_des_is_requirement(cif->des, automaton->automaton);
    for (struct cif_edge edge = {0}; sup_cif_next_edge(automaton, &edge);) {
        if (!edge.events->first)
            return CIF_UNSUPPORTED(
                cif, edge.node->token,
                "an edge without an event is a \"tau\" edge, which is not supported");
        for (const struct cif_node *node = edge.events->first; node; node = node->next) {
            if (node->form == CIF_FOREIGN)
                return CIF_UNSUPPORTED(
                    cif, node->token,
                    "\"tau\" is not supported, as it is neither controllable nor uncontrollable");
            if (node->form != CIF_NAME && is_requirement)
                return CIF_UNSUPPORTED(
                    cif, node->token,
                    "a requirement that %s on the channel \"%.*s\" is not supported",
                    node->form == CIF_SEND ? "sends" : "receives", CIF_SHOW(node->token));
        }
    }
    return 0;
}

int sup_cif_check_kinds(struct cif *cif, const struct cif_component *component) {
    const struct cif_scope *scope = component->scope;
    cif->within = component;
    if (scope->is_automaton && !scope->kind && cif->reader->kind == SUP_KIND_AS_STATED) {
        const struct cif_token *name = component->symbol->member->name;
        cif->within = component->symbol->owner;
        return CIF_UNSUPPORTED(cif, name,
                               "the automaton \"%.*s\" has no kind, which is not supported; make "
                               "it a \"plant\" or a \"requirement\"",
                               CIF_SHOW(name));
    }
    SUP_TRY(check_invariants(cif, &scope->statements));
    for (uint32_t slot = scope->parameter_count; slot < scope->member_count; slot++) {
        const struct cif_member *member = component->symbols[slot].member;
        if (member->kind == CIF_EVENT && !member->qualifier && component->symbols[slot].event->user)
            return CIF_UNSUPPORTED(cif, member->name,
                                   "the event \"%.*s\" is neither controllable nor uncontrollable, "
                                   "which is not supported",
                                   CIF_SHOW(member->name));
        if (member->kind == CIF_LOCATION)
            SUP_TRY(check_invariants(cif, member->value));
    }
    return component->automaton == SUP_NONE ? 0 : check_edges(cif, component);
}
