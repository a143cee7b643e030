/* What can be checked of the scopes before any instance is copied out. */
#include "base/limits.h"
#include "formats/cif/component.h"

int sup_cif_find_definition(struct cif *cif, const struct cif_scope *from,
                            const struct cif_token *name, struct cif_scope **definition) {
    struct sup_span rest;
    const struct cif_scope *scope;
    SUP_TRY(sup_cif_find_start(cif, from, name, &rest, &scope));
    for (;;) {
        const struct sup_span part = sup_cif_take_identifier(&rest);
        const struct cif_member *member = sup_cif_find(cif, scope, part);
        if (!member)
            return CIF_UNKNOWN(cif, scope, false, name, part);
        if (rest.length == 0 && member->kind == CIF_DEFINITION) {
            *definition = member->body;
            return 0;
        }
        if (rest.length == 0)
            return CIF_INVALID(
                cif, name, "\"%.*s\" is %s, not a definition%s", CIF_SHOW(name),
                sup_cif_describe(member),
                member->kind == CIF_INSTANCE ? "; a name after \"^\" is sought from the top" : "");
        if (member->kind != CIF_COMPONENT || member->is_parameter)
            return CIF_INVALID(cif, name,
                               "a definition cannot be named through \"%.*s\", which is %s",
                               SUP_SHOW(part), sup_cif_describe(member));
        scope = member->body;
    }
}

/* An equation outside locations is the variable's value, just as one in its declaration. */
static int check_equations(struct cif *cif, struct cif_scope *scope,
                           const struct cif_node *statements) {
    for (const struct cif_node *node = statements->first; node; node = node->next) {
        if (node->form != CIF_EQUATION)
            continue;
        const struct sup_span name = sup_cif_identifier(node->token);
        struct cif_member *variable = sup_cif_find(cif, scope, name);
        if (!variable)
            return CIF_UNKNOWN(cif, scope, false, node->token, name);
        if (variable->kind == CIF_CONTINUOUS)
            continue;
        if (variable->kind != CIF_ALGEBRAIC)
            return CIF_INVALID(cif, node->token, "\"%.*s\" is %s, so it cannot have an equation",
                               SUP_SHOW(name), sup_cif_describe(variable));
        if (variable->value || variable->is_parameter)
            return CIF_INVALID(cif, node->token, "\"%.*s\" already has a value", SUP_SHOW(name));
        if (statements == &scope->statements)
            variable->value = node->first;
    }
    return 0;
}

static int check_instance(struct cif *cif, const struct cif_scope *scope,
                          struct cif_member *instance) {
    const struct cif_token *name = instance->type->token;
    SUP_TRY(sup_cif_find_definition(cif, scope, name, &instance->body));
    const uint32_t wanted = instance->body->parameter_count;
    if (instance->value->count != wanted)
        return CIF_INVALID(cif, name, "\"%.*s\" takes %" PRIu32 " argument%s, not %" PRIu32,
                           CIF_SHOW(name), wanted, wanted == 1 ? "" : "s", instance->value->count);
    return 0;
}

/* NOLINTBEGIN(misc-no-recursion): sup_cif_descend bounds it */

static int check_members(struct cif *cif, struct cif_scope *scope) {
    SUP_TRY(check_equations(cif, scope, &scope->statements));
    for (struct cif_member *member = scope->first; member; member = member->next) {
        if (member->kind == CIF_INSTANCE) {
            SUP_TRY(check_instance(cif, scope, member));
        } else if (member->kind == CIF_LOCATION && !member->is_parameter) {
            SUP_TRY(check_equations(cif, scope, member->value));
        } else if (member->body) {
            SUP_TRY(sup_cif_descend(cif, member->name));
            SUP_TRY(check_members(cif, member->body));
            cif->depth--;
        }
    }
    return 0;
}

/* Adds the weight of what is inside to the scope's own. */
static int weigh(struct cif *cif, struct cif_scope *scope) {
    if (scope->progress == CIF_DONE)
        return 0;
    scope->progress = CIF_STARTED;
    for (const struct cif_member *member = scope->first; member; member = member->next) {
        if (!member->body || member->kind == CIF_DEFINITION)
            continue;

        if (member->body->progress == CIF_STARTED)
            return CIF_INVALID(cif, member->body->name,
                               "\"%.*s\" instantiates itself, through \"%.*s\" at " CIF_PLACE,
                               CIF_SHOW(member->body->name), CIF_SHOW(member->name),
                               CIF_SHOW_PLACE(cif, member->name));
        SUP_TRY(sup_cif_descend(cif, member->name));
        SUP_TRY(weigh(cif, member->body));
        cif->depth--;
        scope->weight += member->body->weight;
        cif->at = member->name;
        if (scope->weight > SUP_MAX_CIF_COPIES)
            return SUP_FAIL_LIMIT(
                cif->ctx, -1,
                "with \"%.*s\", instances would copy more than the limit of %u tokens",
                CIF_SHOW(member->name), SUP_MAX_CIF_COPIES);
    }
    scope->progress = CIF_DONE;
    return 0;
}

/* NOLINTEND(misc-no-recursion) */

int sup_cif_check_scopes(struct cif *cif) {
    SUP_TRY(check_members(cif, &cif->top));
    for (size_t i = 0; i < cif->entries.count; i++) {
        const struct cif_member *member = cif->entries.items[i].member;
        if (member->kind == CIF_DEFINITION)
            SUP_TRY(weigh(cif, member->body));
    }
    return weigh(cif, &cif->top);
}
