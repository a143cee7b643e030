/* Events, alphabets and channels. */
#include "base/limits.h"
#include "formats/cif/build.h"

int sup_cif_find_event(struct cif *cif, const struct cif_component *in, const struct cif_node *name,
                       struct cif_symbol **symbol) {
    SUP_TRY(sup_cif_look_up_as(cif, in, name->token, CIF_EVENT, "an event", symbol));
    return (*symbol)->event ? 0 : CIF_NEW(cif, &(*symbol)->event, 1);
}

uint32_t sup_cif_take_turn(const struct cif_symbol *channel, const struct cif_symbol *location) {
    struct cif_event *event = channel->event;
    const bool again = event->sent_from == location && sup_cif_carries_value(channel);
    event->turn = again ? event->turn + 1 : 0;
    event->sent_from = location;
    return event->turn;
}

/* Finds or adds an end. The ends of the automaton being gone through lead the list. */
static int find_end(struct cif *cif, struct cif_end **ends, const struct cif_component *automaton,
                    uint32_t turn, struct cif_end **end, bool *is_new) {
    *is_new = false;
    for (*end = *ends; *end && (*end)->automaton == automaton && (*end)->turn >= turn;
         *end = (*end)->next) {
        SUP_TRY(sup_cif_spend(cif, 1));
        if ((*end)->turn == turn)
            return 0;
    }
    *is_new = true;
    SUP_TRY(CIF_NEW(cif, end, 1));
    **end = (struct cif_end){.automaton = automaton, .turn = turn, .next = *ends};
    *ends = *end;
    return 0;
}

static int note_sender(struct cif *cif, const struct cif_symbol *channel,
                       const struct cif_symbol *location, const struct cif_node *node) {
    const struct cif_component *automaton = location->owner;
    if (sup_cif_carries_value(channel) != (node->first != NULL))
        return CIF_INVALID(cif, node->token, "the channel \"%.*s\" %s", CIF_SHOW(node->token),
                           node->first ? "is void, so no value can be sent"
                                       : "needs a value after the \"!\"");
    struct cif_end *end;
    bool is_new;
    SUP_TRY(find_end(cif, &channel->event->senders, automaton, sup_cif_take_turn(channel, location),
                     &end, &is_new));
    if (!node->first)
        return 0;
    struct cif_type type;
    struct cif_value value;
    struct cif_value is_here = sup_cif_boolean(SUP_EXPR_TRUE);
    SUP_TRY(sup_cif_resolve_type(cif, channel->owner, channel->member->type, &type));
    SUP_TRY(sup_cif_evaluate(cif, automaton, node->first, &value));
    SUP_TRY(sup_cif_conform(cif, &value, &type));
    if (!is_new)
        SUP_TRY(sup_cif_is_in(cif, automaton, location->member->number, &is_here));
    return sup_cif_choose(cif, is_here.expression, &value, &end->value);
}

static int note_use(struct cif *cif, const struct cif_symbol *location,
                    const struct cif_node *node) {
    const struct cif_component *automaton = location->owner;
    struct cif_symbol *symbol;
    SUP_TRY(sup_cif_find_event(cif, automaton, node, &symbol));
    struct cif_event *event = symbol->event;
    if (node->form != CIF_NAME && !symbol->member->type)
        return CIF_INVALID(cif, node->token, "\"%.*s\" is no channel, as it has no type",
                           CIF_SHOW(node->token));
    if (event->user == automaton && event->use != node->form)
        return CIF_INVALID(cif, node->token,
                           "an automaton may send on \"%.*s\", receive on it or synchronise on it, "
                           "but only one of these",
                           CIF_SHOW(node->token));
    if (node->form == CIF_NAME && automaton->scope->alphabet && event->user != automaton)
        return CIF_INVALID(cif, node->token,
                           "\"%.*s\" is not in the alphabet, which is declared at line %" PRIu32,
                           CIF_SHOW(node->token), automaton->scope->alphabet->token->line);
    event->user = automaton;
    event->use = node->form;
    if (node->form == CIF_SEND)
        return note_sender(cif, symbol, location, node);
    struct cif_end *end;
    bool is_new;
    return node->form == CIF_RECEIVE ? find_end(cif, &event->receivers, automaton, 0, &end, &is_new)
                                     : 0;
}

int sup_cif_survey_events(struct cif *cif, const struct cif_component *automaton) {
    const struct cif_scope *scope = automaton->scope;
    struct cif_symbol *symbol;
    for (const struct cif_node *name = scope->alphabet ? scope->alphabet->first : NULL; name;
         name = name->next) {
        SUP_TRY(sup_cif_find_event(cif, automaton, name, &symbol));
        symbol->event->user = automaton;
        symbol->event->use = CIF_NAME;
    }
    for (struct cif_edge edge = {0}; sup_cif_next_edge(automaton, &edge);)
        for (const struct cif_node *node = edge.events->first; node; node = node->next)
            if (node->form != CIF_FOREIGN)
                SUP_TRY(note_use(cif, edge.source, node));
    for (const struct cif_node *name = scope->monitor ? scope->monitor->first : NULL; name;
         name = name->next) {
        SUP_TRY(sup_cif_find_event(cif, automaton, name, &symbol));
        if (symbol->event->user != automaton || symbol->event->use != CIF_NAME)
            return CIF_INVALID(cif, name->token,
                               "\"%.*s\" is monitored, but is not in the automaton's alphabet",
                               CIF_SHOW(name->token));
    }
    return 0;
}

static size_t count_ends(const struct cif_end *end) {
    size_t count = 0;
    for (; end; end = end->next)
        count++;
    return count;
}

static int declare_variant(struct cif *cif, const struct cif_symbol *symbol,
                           struct cif_variant *variant) {
    struct sup_span name;
    SUP_TRY(sup_cif_full_name(cif, symbol, &name));
    if (symbol->event->variant_count > 1) {
        sup_buffer_print(&cif->scratch, ".");
        sup_cif_print_name(variant->sender->automaton->symbol, &cif->scratch);
        sup_buffer_print(&cif->scratch, ".");
        sup_cif_print_name(variant->receiver->automaton->symbol, &cif->scratch);
        if (variant->sender->turn)
            sup_buffer_printf(&cif->scratch, ".%" PRIu32, variant->sender->turn + 1);
        SUP_TRY(cif->scratch.error);
    }
    const bool uncontrollable = sup_cif_says(symbol->member->qualifier, "uncontrollable");
    return sup_reader_declare(cif->reader, sup_span_of_buffer(&cif->scratch),
                              uncontrollable ? SUP_EVENT_UNCONTROLLABLE : 0, &variant->event);
}

static int pair_ends(struct cif *cif, const struct cif_symbol *channel) {
    struct cif_event *event = channel->event;
    const uint64_t count = (uint64_t)count_ends(event->senders) * count_ends(event->receivers);
    sup_cif_point_at(cif, channel->owner, channel->member->name);
    if (count > SUP_MAX_EVENTS)
        return SUP_FAIL_LIMIT(
            cif->ctx, -1,
            "the channel's senders and receivers make more than the limit of %u events",
            SUP_MAX_EVENTS);
    event->variant_count = (size_t)count;
    SUP_TRY(CIF_NEW(cif, &event->variants, event->variant_count));
    struct cif_variant *variant = event->variants + count;
    for (const struct cif_end *sender = event->senders; sender; sender = sender->next)
        for (const struct cif_end *receiver = event->receivers; receiver; receiver = receiver->next)
            *--variant = (struct cif_variant){.sender = sender, .receiver = receiver};
    return 0;
}

int sup_cif_declare_event(struct cif *cif, struct cif_symbol *symbol) {
    if (!symbol->event)
        SUP_TRY(CIF_NEW(cif, &symbol->event, 1));
    struct cif_event *event = symbol->event;
    event->sent_from = NULL;
    if (!symbol->member->qualifier && !event->user)
        return 0;
    if (symbol->member->type) {
        SUP_TRY(pair_ends(cif, symbol));
    } else {
        event->variant_count = 1;
        SUP_TRY(CIF_NEW(cif, &event->variants, 1));
    }
    /* A channel that lacks a sender or a receiver never occurs, but a goal may still name it. */
    if (event->variant_count == 0)
        return declare_variant(cif, symbol, &(struct cif_variant){0});
    for (size_t i = 0; i < event->variant_count; i++)
        SUP_TRY(declare_variant(cif, symbol, &event->variants[i]));
    if (event->variant_count > 1) {
        const struct sup_place place = sup_cif_place(cif, symbol->member->name);
        sup_notify(
            cif->ctx, SUP_NOTICE_NOTE, &place,
            "the channel \"%.*s\" is %zu events, named after sender and receiver, such as \"%s\"",
            CIF_SHOW(symbol->member->name), event->variant_count,
            sup_des_event_name(cif->des, event->variants->event));
    }
    return 0;
}
