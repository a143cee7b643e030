/* Checks that the automata in use can be composed. */
#include "base/limits.h"
#include "model/usage.h"

enum {
    EVENT_WORDS = SUP_MAX_EVENTS / 32 + 1
};

static bool acts_as_plant(const struct sup_automaton *automaton) {
    return automaton->in_use && automaton->kind != SUP_KIND_REQUIREMENT;
}

static bool is_unused_supervisor(const struct sup_automaton *automaton) {
    return !automaton->in_use && automaton->kind == SUP_KIND_SUPERVISOR;
}

static bool has_initial_state(const struct sup_automaton *automaton) {
    for (size_t state = 0; state < automaton->state_flags.count; state++)
        if (automaton->state_flags.items[state] & SUP_STATE_INITIAL)
            return true;
    return false;
}

static int refuse_without_initial_state(const sup_des_t *des, uint32_t automaton) {
    const uint32_t source = des->automata.items[automaton].source;
    const bool has_file = source != SUP_NONE;
    return SUP_FAIL(des->ctx, SUP_ERR_INPUT, "%s%sthe automaton \"%s\" has no initial state",
                    has_file ? sup_names_get(&des->source_names, source) : "", has_file ? ": " : "",
                    sup_des_automaton_name(des, automaton));
}

/* Returns the file that has all automata, or the first that was read if there is none, or NULL. */
static const char *find_only_file(const sup_des_t *des) {
    const size_t count = des->automata.count;
    const uint32_t source = count ? des->automata.items[0].source : 0;
    if (source >= sup_names_count(&des->source_names) ||
        (count && source != des->automata.items[count - 1].source))
        return NULL;
    return sup_names_get(&des->source_names, source);
}

static int check_for_a_plant(const sup_des_t *des) {
    const char *supervisor = NULL;
    for (uint32_t i = 0; i < des->automata.count; i++) {
        if (acts_as_plant(&des->automata.items[i]))
            return 0;
        if (!supervisor && is_unused_supervisor(&des->automata.items[i]))
            supervisor = sup_des_automaton_name(des, i);
    }
    const struct sup_place file = {.source = find_only_file(des)};
    const struct sup_place *place = file.source ? &file : NULL;
    if (supervisor)
        return SUP_FAIL_AT(
            des->ctx, SUP_ERR_INPUT, place,
            "no automaton in use is a plant; the stored supervisor \"%s\" acts as one "
            "only if it is picked by name",
            supervisor);
    return SUP_FAIL_AT(des->ctx, SUP_ERR_INPUT, place, "no automaton in use is a plant");
}

const char *sup_automaton_optional_kind(const struct sup_automaton *automaton) {
    if (automaton->is_property)
        return "property";
    return automaton->kind == SUP_KIND_SUPERVISOR ? "stored supervisor" : NULL;
}

static void note_left_out(const sup_des_t *des) {
    for (uint32_t i = 0; i < des->automata.count; i++) {
        const char *kind = sup_automaton_optional_kind(&des->automata.items[i]);
        if (kind && !des->automata.items[i].in_use)
            sup_notify(des->ctx, SUP_NOTICE_NOTE, NULL, "the %s \"%s\" is left out", kind,
                       sup_des_automaton_name(des, i));
    }
}

static void warn_of_free_events(const sup_des_t *des) {
    uint32_t seen[EVENT_WORDS] = {0};
    for (size_t i = 0; i < des->automata.count; i++) {
        const struct sup_automaton *plant = &des->automata.items[i];
        for (size_t word = 0; acts_as_plant(plant) && word < plant->alphabet_bits.count; word++)
            seen[word] |= plant->alphabet_bits.items[word];
    }
    for (uint32_t i = 0; i < des->automata.count; i++) {
        const struct sup_automaton *automaton = &des->automata.items[i];
        for (size_t k = 0; automaton->in_use && k < automaton->alphabet.count; k++) {
            const sup_event_t event = automaton->alphabet.items[k];
            if (sup_bits_has(seen, event))
                continue;
            sup_bits_add(seen, event);
            sup_notify(des->ctx, SUP_NOTICE_WARNING, NULL,
                       "the event \"%s\" of the requirement \"%s\" is in no plant, so it is always "
                       "possible",
                       sup_des_event_name(des, event), sup_des_automaton_name(des, i));
        }
    }
}

/* `sporadic`, and whoever reports to a supervisor, name both alike. */
static int check_inputs(const sup_des_t *des) {
    for (uint32_t i = 0; i < des->data.variables.count; i++) {
        const char *name = sup_names_get(&des->data.variable_names, i);
        if ((des->data.variables.items[i].flags & SUP_VARIABLE_INPUT) &&
            sup_des_find_event(des, name) != SUP_NONE)
            return SUP_FAIL(des->ctx, SUP_ERR_INPUT, "\"%s\" is both an input and an event", name);
    }
    return 0;
}

int sup_des_check_data(const sup_des_t *des, bool warn) {
    if (!sup_des_has_data(des))
        return 0;
    SUP_TRY(check_inputs(des));
    struct sup_usage usage;
    const int error = sup_usage_find(des, &usage);
    if (!error && warn)
        sup_usage_warn(des, &usage);
    sup_usage_release(des->ctx, &usage);
    return error;
}

int sup_des_check_composable(const sup_des_t *des) {
    SUP_TRY(sup_des_validate(des));
    SUP_TRY(check_for_a_plant(des));
    /* For a measured plant, having no initial state is an answer. */
    const bool may_not_start =
        ((des->traits.stated | des->traits.raised) & SUP_TRAIT_MEASURED) != 0;
    for (uint32_t i = 0; !may_not_start && i < des->automata.count; i++)
        if (des->automata.items[i].in_use && !has_initial_state(&des->automata.items[i]))
            return refuse_without_initial_state(des, i);
    SUP_TRY(sup_des_check_data(des, !des->given->on_automata));
    if (!des->given->on_automata) {
        des->given->on_automata = true;
        note_left_out(des);
        warn_of_free_events(des);
    }
    return 0;
}
