/* Copies instances out, and finds what names stand for in the copies. */
#include "formats/cif/component.h"

void sup_cif_print_name(const struct cif_symbol *symbol, sup_buffer_t *text) {
    size_t length = 0;
    for (const struct cif_symbol *part = symbol; part; part = part->owner->symbol)
        length += sup_cif_identifier(part->member->name).length + (part != symbol);
    char *start = sup_buffer_extend(text, length);
    for (const struct cif_symbol *part = symbol; part && start; part = part->owner->symbol) {
        const struct sup_span name = sup_cif_identifier(part->member->name);
        if (part != symbol)
            start[--length] = '.';
        length -= name.length;
        memcpy(start + length, name.text, name.length);
    }
}

int sup_cif_full_name(struct cif *cif, const struct cif_symbol *symbol, struct sup_span *name) {
    sup_cif_point_at(cif, symbol->owner, symbol->member->name);
    sup_buffer_clear(&cif->scratch);
    sup_cif_print_name(symbol, &cif->scratch);
    *name = sup_span_of_buffer(&cif->scratch);
    return cif->scratch.error;
}

static bool is_alias(const struct cif_member *member) {
    return member->is_parameter && member->kind != CIF_ALGEBRAIC;
}

static bool is_component(const struct cif_member *member) {
    return member->kind == CIF_COMPONENT || member->kind == CIF_INSTANCE;
}

int sup_cif_find_location(struct cif *cif, const struct cif_component *automaton,
                          const struct cif_token *name, uint32_t *location) {
    const struct sup_span identifier = sup_cif_identifier(name);
    const struct cif_member *member = sup_cif_find(cif, automaton->scope, identifier);
    if (name->kind == CIF_TOKEN_IDENTIFIER && member && member->kind == CIF_LOCATION &&
        !member->is_parameter) {
        *location = member->number;
        return 0;
    }
    const struct cif_member *nearest = sup_cif_nearest(automaton->scope, false, identifier);
    if (nearest && nearest != member && nearest->kind == CIF_LOCATION)
        return CIF_INVALID(
            cif, name, "\"%.*s\" is not a location of \"%.*s\"; did you mean \"%.*s\"?",
            CIF_SHOW(name), CIF_SHOW(automaton->symbol->member->name), CIF_SHOW(nearest->name));
    return CIF_INVALID(cif, name, "\"%.*s\" is not a location of \"%.*s\"", CIF_SHOW(name),
                       CIF_SHOW(automaton->symbol->member->name));
}

static int check_event_argument(struct cif *cif, const struct cif_member *parameter,
                                const struct cif_member *event, const struct cif_token *at) {
    const struct cif_token *wanted = parameter->qualifier;
    if (wanted && (!event->qualifier || event->qualifier->span.length != wanted->span.length))
        return CIF_INVALID(cif, at, "the parameter \"%.*s\" is %.*s, but \"%.*s\" is not",
                           CIF_SHOW(parameter->name), CIF_SHOW(wanted), CIF_SHOW(at));
    if (parameter->type && !event->type)
        return CIF_INVALID(cif, at, "the parameter \"%.*s\" is a channel, but \"%.*s\" is not",
                           CIF_SHOW(parameter->name), CIF_SHOW(at));
    return 0;
}

static int check_component_argument(struct cif *cif, const struct cif_symbol *parameter,
                                    const struct cif_member *component) {
    const struct cif_token *name = parameter->member->type->token;
    struct cif_scope *definition;
    SUP_TRY(sup_cif_find_definition(cif, parameter->owner->scope, name, &definition));
    if (component->kind != CIF_INSTANCE || component->body != definition)
        return CIF_INVALID(cif, parameter->argument->token,
                           "the parameter \"%.*s\" needs an instance of \"%.*s\"",
                           CIF_SHOW(parameter->member->name), CIF_SHOW(name));
    return 0;
}

/* NOLINTBEGIN(misc-no-recursion): sup_cif_descend bounds it */

/* Checks a parameter's argument, and sets its alias. */
static int bind_parameter(struct cif *cif, struct cif_symbol *parameter) {
    if (parameter->progress == CIF_DONE)
        return 0;
    const struct cif_member *member = parameter->member;
    const struct cif_token *at = parameter->argument->token;
    const struct cif_component *caller = parameter->owner->symbol->owner;
    cif->within = caller;
    if (parameter->progress == CIF_STARTED)
        return CIF_INVALID(cif, at, "the argument for \"%.*s\" depends on itself",
                           CIF_SHOW(member->name));
    if (parameter->argument->form != CIF_NAME)
        return CIF_INVALID(cif, at, "the parameter \"%.*s\" needs the name of %s",
                           CIF_SHOW(member->name), sup_cif_describe(member));
    parameter->progress = CIF_STARTED;
    SUP_TRY(sup_cif_descend(cif, at));
    if (member->kind == CIF_COMPONENT) {
        SUP_TRY(sup_cif_look_up(cif, caller, at, &parameter->alias));
        SUP_TRY(check_component_argument(cif, parameter, parameter->alias->member));
    } else {
        SUP_TRY(sup_cif_look_up_as(cif, caller, at, member->kind, sup_cif_describe(member),
                                   &parameter->alias));
        SUP_TRY(check_event_argument(cif, member, parameter->alias->member, at));
    }
    cif->depth--;
    parameter->progress = CIF_DONE;
    return 0;
}

static int look_up_self(struct cif *cif, const struct cif_component *from,
                        struct cif_symbol **symbol) {
    if (!from->scope->is_automaton)
        return CIF_INVALID(cif, cif->at, "\"self\" may stand only in an automaton");
    *symbol = &from->symbol->owner->symbols[from->symbol->member->slot];
    return 0;
}

int sup_cif_look_up(struct cif *cif, const struct cif_component *from, const struct cif_token *name,
                    struct cif_symbol **symbol) {
    sup_cif_point_at(cif, from, name);
    if (sup_cif_is(name, "self"))
        return look_up_self(cif, from, symbol);
    struct sup_span rest;
    const struct cif_scope *start;
    SUP_TRY(sup_cif_find_start(cif, from->scope, name, &rest, &start));
    const struct cif_component *component = from;
    while (component->scope != start)
        component = component->outer;
    for (;;) {
        const struct sup_span part = sup_cif_take_identifier(&rest);
        const struct cif_member *member = sup_cif_find(cif, component->scope, part);
        if (!member)
            return CIF_UNKNOWN(cif, component->scope, false, name, part);
        *symbol = &component->symbols[member->slot];
        if (is_alias(member)) {
            SUP_TRY(bind_parameter(cif, *symbol));
            *symbol = (*symbol)->alias;
            sup_cif_point_at(cif, from, name);
        }
        if (rest.length == 0)
            return 0;
        if (!is_component(member))
            return CIF_INVALID(cif, name,
                               "\"%.*s\" leads into \"%.*s\", but no name can lead into %s",
                               CIF_SHOW(name), SUP_SHOW(part), sup_cif_describe(member));
        component = (*symbol)->body;
    }
}

int sup_cif_look_up_as(struct cif *cif, const struct cif_component *from,
                       const struct cif_token *name, enum cif_member_kind kind, const char *what,
                       struct cif_symbol **symbol) {
    SUP_TRY(sup_cif_look_up(cif, from, name, symbol));
    if ((*symbol)->member->kind != kind)
        return CIF_INVALID(cif, name, "\"%.*s\" is %s, not %s", CIF_SHOW(name),
                           sup_cif_describe((*symbol)->member), what);
    return 0;
}

/* Copies a scope with its groups and automata, so that every definition in them can be named. */
static int copy_scope(struct cif *cif, const struct cif_scope *scope,
                      const struct cif_component *outer, const struct cif_symbol *symbol,
                      struct cif_component **copy) {
    struct cif_component *component;
    SUP_TRY(sup_cif_spend(cif, scope->member_count));
    SUP_TRY(CIF_NEW(cif, &component, 1));
    *component = (struct cif_component){
        .scope = scope, .outer = outer, .symbol = symbol, .automaton = SUP_NONE};
    SUP_TRY(CIF_NEW(cif, &component->symbols, scope->member_count));
    const struct cif_node *argument =
        symbol && scope->parameter_count ? symbol->member->value->first : NULL;
    for (const struct cif_member *member = scope->first; member; member = member->next) {
        struct cif_symbol *inner = &component->symbols[member->slot];
        *inner = (struct cif_symbol){.member = member, .owner = component, .argument = argument};
        argument = argument ? argument->next : NULL;
        if (member->kind == CIF_COMPONENT && !member->is_parameter) {
            SUP_TRY(sup_cif_descend(cif, member->name));
            SUP_TRY(copy_scope(cif, member->body, component, inner, &inner->body));
            cif->depth--;
        }
    }
    *copy = component;
    return 0;
}

static int expand(struct cif *cif, struct cif_component *component) {
    *(cif->last_component ? &cif->last_component->next : &cif->components) = component;
    cif->last_component = component;
    for (uint32_t slot = 0; slot < component->scope->member_count; slot++) {
        struct cif_symbol *symbol = &component->symbols[slot];
        const struct cif_member *member = symbol->member;
        if (!is_component(member) || member->is_parameter)
            continue;
        SUP_TRY(sup_cif_descend(cif, member->name));
        if (member->kind == CIF_INSTANCE) {
            struct cif_symbol *definition;
            SUP_TRY(sup_cif_look_up(cif, component, member->type->token, &definition));
            SUP_TRY(copy_scope(cif, member->body, definition->owner, symbol, &symbol->body));
        }
        SUP_TRY(expand(cif, symbol->body));
        cif->depth--;
    }
    return 0;
}

/* NOLINTEND(misc-no-recursion) */

int sup_cif_instantiate(struct cif *cif) {
    struct cif_component *top;
    SUP_TRY(copy_scope(cif, &cif->top, NULL, NULL, &top));
    SUP_TRY(expand(cif, top));
    for (const struct cif_component *component = top; component; component = component->next)
        for (uint32_t slot = 0; slot < component->scope->parameter_count; slot++)
            if (is_alias(component->symbols[slot].member))
                SUP_TRY(bind_parameter(cif, &component->symbols[slot]));
    return 0;
}
