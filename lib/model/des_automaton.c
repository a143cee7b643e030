/* Adding states, transitions and labels to an automaton. */
#include <inttypes.h>
#include <string.h>

#include "base/limits.h"
#include "model/des.h"

#define ALL_STATE_FLAGS (SUP_STATE_INITIAL | SUP_STATE_MARKED | SUP_STATE_FORBIDDEN)

enum {
    BATCH = 32 /* records whose slots are fetched together */
};

/* An array of records of one size, and the index that holds its first few. */
struct records {
    void *items;
    size_t *count;
    size_t size;
    struct sup_index *index;
    uint32_t *tags; /* if not NULL, a number that belongs to each record */
};

static struct records transitions_of(struct sup_automaton *automaton) {
    return (struct records){automaton->transitions.items, &automaton->transitions.count,
                            sizeof(struct sup_transition), &automaton->transition_index,
                            automaton->clauses.count ? automaton->clauses.items : NULL};
}

static struct records labellings_of(struct sup_automaton *automaton) {
    return (struct records){automaton->labellings.items, &automaton->labellings.count,
                            sizeof(struct sup_labelling), &automaton->labelling_index, NULL};
}

static char *record_at(const struct records *records, size_t position) {
    return (char *)records->items + position * records->size;
}

static uint32_t tag_at(const struct records *records, size_t position) {
    return records->tags ? records->tags[position] : 0;
}

static void keep_if_new(const struct records *records, size_t position, uint32_t hash) {
    const char *record = record_at(records, position);
    struct sup_probe probe = sup_index_probe(records->index, hash);
    while (sup_index_next(records->index, &probe))
        if (memcmp(record_at(records, probe.id), record, records->size) == 0 &&
            tag_at(records, probe.id) == tag_at(records, position))
            return;
    char *place = record_at(records, records->index->count);
    if (place != record)
        memcpy(place, record, records->size);
    if (records->tags)
        records->tags[records->index->count] = records->tags[position];
    sup_index_insert(records->index, hash, (uint32_t)records->index->count);
}

/* Indexes the records that are not indexed yet, and drops those that repeat an earlier one. */
static int drop_repeats(sup_ctx_t *ctx, struct records records, bool cancellable) {
    const size_t count = *records.count;
    SUP_TRY(sup_index_reserve(ctx, records.index, count - records.index->count));
    for (size_t first = records.index->count; first < count; first += BATCH) {
        if (cancellable && first)
            SUP_TRY(sup_tick(ctx, "indexing", first, count));
        const size_t batch = count - first < BATCH ? count - first : BATCH;
        uint32_t hashes[BATCH];
        for (size_t i = 0; i < batch; i++) {
            hashes[i] = sup_hash(record_at(&records, first + i), records.size) +
                        tag_at(&records, first + i);
            sup_index_prefetch(records.index, hashes[i]);
        }
        for (size_t i = 0; i < batch; i++)
            keep_if_new(&records, first + i, hashes[i]);
    }
    *records.count = records.index->count;
    return 0;
}

/* Makes sure that drop_repeats cannot fail after one more record. */
static int reserve_index(sup_ctx_t *ctx, struct records records) {
    return sup_index_reserve(ctx, records.index, *records.count - records.index->count + 1);
}

static int drop_repeated_transitions(sup_ctx_t *ctx, struct sup_automaton *automaton,
                                     bool cancellable) {
    SUP_TRY(drop_repeats(ctx, transitions_of(automaton), cancellable));
    if (automaton->clauses.count)
        automaton->clauses.count = automaton->transitions.count;
    return 0;
}

int sup_automaton_finish(sup_ctx_t *ctx, struct sup_automaton *automaton) {
    SUP_TRY(drop_repeated_transitions(ctx, automaton, true));
    sup_index_release(ctx, &automaton->transition_index);
    SUP_TRY(drop_repeats(ctx, labellings_of(automaton), true));
    sup_index_release(ctx, &automaton->labelling_index);
    return 0;
}

void sup_automaton_release(sup_ctx_t *ctx, struct sup_automaton *automaton) {
    sup_names_release(ctx, &automaton->state_names);
    sup_names_release(ctx, &automaton->label_names);
    sup_index_release(ctx, &automaton->transition_index);
    sup_index_release(ctx, &automaton->labelling_index);
    sup_free(ctx, automaton->state_flags.items);
    sup_free(ctx, automaton->alphabet.items);
    sup_free(ctx, automaton->alphabet_bits.items);
    sup_free(ctx, automaton->transitions.items);
    sup_free(ctx, automaton->clauses.items);
    sup_free(ctx, automaton->labellings.items);
}

int sup_check_state_count(sup_ctx_t *ctx, uint64_t count) {
    const uint64_t limit = ctx->settings[SUP_LIMIT_STATES];
    if (count > limit)
        return SUP_FAIL_LIMIT(ctx, SUP_LIMIT_STATES,
                              "the automaton has more states than the limit of %" PRIu64, limit);
    return 0;
}

int sup_automaton_add_state(sup_ctx_t *ctx, struct sup_automaton *automaton, struct sup_span name,
                            uint32_t *state) {
    *state = sup_names_find(&automaton->state_names, name);
    if (*state != SUP_NONE)
        return 0;
    SUP_TRY(sup_check_name(ctx, "state", name));
    SUP_TRY(sup_check_state_count(ctx, automaton->state_flags.count + 1));
    SUP_TRY(SUP_RESERVE(ctx, &automaton->state_flags, 1));
    SUP_TRY(sup_names_intern(ctx, &automaton->state_names, name, state));
    automaton->state_flags.items[automaton->state_flags.count++] = 0;
    return 0;
}

int sup_automaton_add_event(sup_ctx_t *ctx, struct sup_automaton *automaton, sup_event_t event) {
    if (sup_automaton_has_event(automaton, event))
        return 0;
    while (automaton->alphabet_bits.count <= event / 32)
        SUP_PUSH(ctx, &automaton->alphabet_bits, 0);
    SUP_PUSH(ctx, &automaton->alphabet, event);
    sup_bits_add(automaton->alphabet_bits.items, event);
    return 0;
}

int sup_automaton_append_transition(sup_ctx_t *ctx, struct sup_automaton *automaton,
                                    struct sup_transition transition) {
    return sup_automaton_append_guarded(ctx, automaton, transition, 0);
}

int sup_automaton_append_guarded(sup_ctx_t *ctx, struct sup_automaton *automaton,
                                 struct sup_transition transition, uint32_t clause) {
    sup_ids_t *clauses = &automaton->clauses;
    const bool has_clauses = clause || clauses->count;
    if (automaton->transitions.count == SUP_MAX_TRANSITIONS)
        return SUP_FAIL_LIMIT(ctx, -1, "the limit of %u transitions was reached",
                              SUP_MAX_TRANSITIONS);
    SUP_TRY(SUP_RESERVE(ctx, &automaton->transitions, 1));
    if (has_clauses)
        SUP_TRY(SUP_RESERVE(ctx, clauses, automaton->transitions.count + 1 - clauses->count));
    SUP_TRY(sup_automaton_add_event(ctx, automaton, transition.event));
    if (has_clauses) {
        while (clauses->count < automaton->transitions.count)
            clauses->items[clauses->count++] = 0;
        clauses->items[clauses->count++] = clause;
    }
    automaton->transitions.items[automaton->transitions.count++] = transition;
    return 0;
}

int sup_automaton_append_label(sup_ctx_t *ctx, struct sup_automaton *automaton, uint32_t state,
                               struct sup_span label) {
    struct sup_labelling labelling = {.state = state};
    SUP_TRY(sup_check_name(ctx, "label", label));
    SUP_TRY(SUP_RESERVE(ctx, &automaton->labellings, 1));
    SUP_TRY(sup_names_intern(ctx, &automaton->label_names, label, &labelling.label));
    automaton->labellings.items[automaton->labellings.count++] = labelling;
    return 0;
}

static int check_number(sup_ctx_t *ctx, const char *what, uint32_t number, size_t count) {
    if (number >= count)
        return SUP_FAIL(ctx, SUP_ERR_ARGUMENT, "there is no %s %" PRIu32, what, number);
    return 0;
}

static int automaton_to_change(sup_des_t *des, uint32_t number, struct sup_automaton **automaton) {
    if (!des)
        return SUP_ERR_ARGUMENT;
    SUP_TRY(check_number(des->ctx, "automaton", number, des->automata.count));
    *automaton = &des->automata.items[number];
    des->given->on_automata = false;
    return 0;
}

int sup_des_add_state(sup_des_t *des, uint32_t automaton, const char *name, uint32_t flags,
                      uint32_t *state) {
    struct sup_automaton *owner;
    SUP_TRY(automaton_to_change(des, automaton, &owner));
    if (!name)
        return SUP_FAIL_NULL(des->ctx);
    if (flags & ~ALL_STATE_FLAGS)
        return SUP_FAIL(des->ctx, SUP_ERR_ARGUMENT, "%#" PRIx32 " is not a set of state flags",
                        flags);
    uint32_t added;
    SUP_TRY(sup_automaton_add_state(des->ctx, owner, sup_span_of(name), &added));
    owner->state_flags.items[added] |= (uint8_t)flags;
    owner->revision++;
    if (state)
        *state = added;
    return 0;
}

int sup_des_insert_transition(sup_des_t *des, uint32_t automaton, struct sup_transition transition,
                              uint32_t clause) {
    struct sup_automaton *owner;
    SUP_TRY(automaton_to_change(des, automaton, &owner));
    SUP_TRY(check_number(des->ctx, "state", transition.source, owner->state_flags.count));
    SUP_TRY(check_number(des->ctx, "state", transition.target, owner->state_flags.count));
    SUP_TRY(check_number(des->ctx, "event", transition.event, des->events.count));
    SUP_TRY(reserve_index(des->ctx, transitions_of(owner)));
    SUP_TRY(sup_automaton_append_guarded(des->ctx, owner, transition, clause));
    owner->revision++;
    return drop_repeated_transitions(des->ctx, owner, false);
}

int sup_des_add_transition(sup_des_t *des, uint32_t automaton, uint32_t source, sup_event_t event,
                           uint32_t target) {
    return sup_des_insert_transition(des, automaton, (struct sup_transition){source, event, target},
                                     0);
}

int sup_des_add_label(sup_des_t *des, uint32_t automaton, uint32_t state, const char *label) {
    struct sup_automaton *owner;
    SUP_TRY(automaton_to_change(des, automaton, &owner));
    if (!label)
        return SUP_FAIL_NULL(des->ctx);
    SUP_TRY(check_number(des->ctx, "state", state, owner->state_flags.count));
    SUP_TRY(reserve_index(des->ctx, labellings_of(owner)));
    SUP_TRY(sup_automaton_append_label(des->ctx, owner, state, sup_span_of(label)));
    return drop_repeats(des->ctx, labellings_of(owner), false);
}

int sup_des_add_to_alphabet(sup_des_t *des, uint32_t automaton, sup_event_t event) {
    struct sup_automaton *owner;
    SUP_TRY(automaton_to_change(des, automaton, &owner));
    SUP_TRY(check_number(des->ctx, "event", event, des->events.count));
    SUP_TRY(sup_automaton_add_event(des->ctx, owner, event));
    owner->revision++;
    return 0;
}
