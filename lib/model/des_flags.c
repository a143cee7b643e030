/* Decides each event's flags from what the files say, whatever their order. */
#include <inttypes.h>
#include <stdio.h>

#include "model/des.h"

/* The highest standing decides. */
enum standing {
    NOBODY,
    LEFT_OUT,
    FORMAT_DEFAULT,
    REQUIREMENT,
    PLANT,
    SETTER
};

static const char *flag_word(unsigned index, unsigned flags) {
    static const char *const words[SUP_EVENT_FLAG_COUNT][2] = {{"controllable", "uncontrollable"},
                                                               {"observable", "unobservable"},
                                                               {"not sporadic", "sporadic"}};
    return words[index][flags >> index & 1U];
}

static enum standing standing_of(const sup_des_t *des, const struct sup_statement *statement,
                                 unsigned flag) {
    enum standing best = statement->source == SUP_NONE ? PLANT : LEFT_OUT;
    if (best == LEFT_OUT && statement->automaton_count == 0)
        best = REQUIREMENT; /* a file of conditions or tasks */
    for (uint32_t i = 0; i < statement->automaton_count && best != PLANT; i++) {
        const struct sup_automaton *speaker = &des->automata.items[statement->first_automaton + i];
        if (speaker->in_use)
            best = speaker->kind == SUP_KIND_REQUIREMENT ? REQUIREMENT : PLANT;
    }
    const unsigned stated = statement->stated | (statement->flags & SUP_EVENT_SPORADIC);
    return best == LEFT_OUT || (stated & flag) ? best : FORMAT_DEFAULT;
}

static void put_flag(struct sup_event_record *event, unsigned flag, unsigned flags) {
    event->flags = (uint8_t)((event->flags & ~flag) | (flags & flag));
}

static void apply(sup_des_t *des, uint32_t number, unsigned index) {
    const struct sup_statement *statement = &des->statements.items[number];
    struct sup_event_record *event = &des->events.items[statement->event];
    struct sup_ruling *ruling = &event->rulings[index];
    const unsigned flag = 1U << index;
    const enum standing standing = standing_of(des, statement, flag);
    if (standing > ruling->standing) {
        *ruling = (struct sup_ruling){(uint8_t)standing, number, SUP_NONE};
        put_flag(event, flag, statement->flags);
    } else if (standing == ruling->standing && ruling->rival == SUP_NONE &&
               ((event->flags ^ statement->flags) & flag)) {
        /* Until the dispute is settled, the cautious reading holds in either order. */
        ruling->rival = number;
        put_flag(event, flag, flag);
    }
}

void sup_des_apply_statements(sup_des_t *des, size_t first) {
    for (size_t number = first; number < des->statements.count; number++)
        for (unsigned index = 0; index < SUP_EVENT_FLAG_COUNT; index++)
            apply(des, (uint32_t)number, index);
    *des->given = (struct sup_notices_given){0};
}

void sup_des_review_flags(sup_des_t *des) {
    for (size_t event = 0; event < des->events.count; event++) {
        struct sup_ruling *rulings = des->events.items[event].rulings;
        for (unsigned index = 0; index < SUP_EVENT_FLAG_COUNT; index++)
            if (rulings[index].standing != SETTER)
                rulings[index].standing = NOBODY;
    }
    sup_des_apply_statements(des, 0);
}

static int settle(sup_des_t *des, sup_event_t event, unsigned flag, bool raised) {
    if (!des)
        return SUP_ERR_ARGUMENT;
    if (event >= des->events.count)
        return SUP_FAIL(des->ctx, SUP_ERR_ARGUMENT, "there is no event %" PRIu32, event);
    struct sup_event_record *record = &des->events.items[event];
    for (unsigned index = 0; index < SUP_EVENT_FLAG_COUNT; index++)
        if (flag == 1U << index)
            record->rulings[index] = (struct sup_ruling){SETTER, SUP_NONE, SUP_NONE};
    put_flag(record, flag, raised ? flag : 0);
    return 0;
}

int sup_des_set_controllable(sup_des_t *des, sup_event_t event, bool controllable) {
    return settle(des, event, SUP_EVENT_UNCONTROLLABLE, !controllable);
}

int sup_des_set_observable(sup_des_t *des, sup_event_t event, bool observable) {
    return settle(des, event, SUP_EVENT_UNOBSERVABLE, !observable);
}

int sup_des_set_sporadic(sup_des_t *des, sup_event_t event, bool sporadic) {
    if (sporadic)
        SUP_TRY(sup_des_set_controllable(des, event, false));
    return settle(des, event, SUP_EVENT_SPORADIC, sporadic);
}

/* Room for two of these and an event's name is left in a message. */
struct claim {
    char text[SUP_MESSAGE_SIZE * 2 / 5];
};

static struct claim claim_of(const sup_des_t *des, size_t number, unsigned index) {
    const struct sup_statement *statement = &des->statements.items[number];
    const char *word = flag_word(index, statement->flags);
    struct claim claim;
    int length = 0;
    if (statement->source == SUP_NONE) {
        snprintf(claim.text, sizeof claim.text, "%s in the program", word);
        return claim;
    }
    const char *source = sup_names_get(&des->source_names, statement->source);
    if (statement->automaton_count == 1)
        length = snprintf(claim.text, sizeof claim.text, "%s in %s (automaton \"%s\")", word,
                          source, sup_des_automaton_name(des, statement->first_automaton));
    if (statement->automaton_count != 1 || (size_t)length >= sizeof claim.text)
        snprintf(claim.text, sizeof claim.text, "%s in %s", word, source);
    return claim;
}

static void warn_if_overruled(const sup_des_t *des, size_t number, unsigned index) {
    const struct sup_statement *statement = &des->statements.items[number];
    const struct sup_event_record *event = &des->events.items[statement->event];
    const unsigned flag = 1U << index;
    if (event->rulings[index].standing != PLANT || !((event->flags ^ statement->flags) & flag) ||
        standing_of(des, statement, flag) != REQUIREMENT || (statement->disputed & flag))
        return;
    const struct claim requirement = claim_of(des, number, index);
    const struct claim plant = claim_of(des, event->rulings[index].statement, index);
    sup_notify(des->ctx, SUP_NOTICE_WARNING, NULL,
               "the event \"%s\" is %s but %s; the plant overrules the requirement",
               sup_des_event_name(des, statement->event), plant.text, requirement.text);
}

static void note_if_disputed(const sup_des_t *des, size_t number, unsigned index) {
    const struct sup_statement *statement = &des->statements.items[number];
    if (statement->disputed >> index & 1U)
        sup_notify(des->ctx, SUP_NOTICE_NOTE, NULL,
                   "the event \"%s\", which %s gives both ways, is %s",
                   sup_des_event_name(des, statement->event),
                   sup_names_get(&des->source_names, statement->source),
                   flag_word(index, des->events.items[statement->event].flags));
}

static int check_agreement(const sup_des_t *des, sup_event_t event, unsigned index) {
    const struct sup_ruling *ruling = &des->events.items[event].rulings[index];
    if (ruling->standing <= LEFT_OUT || ruling->rival == SUP_NONE)
        return 0;
    const struct claim first = claim_of(des, ruling->statement, index);
    const struct claim second = claim_of(des, ruling->rival, index);
    return SUP_FAIL(des->ctx, SUP_ERR_INPUT, "the event \"%s\" is %s but %s",
                    sup_des_event_name(des, event), first.text, second.text);
}

int sup_des_validate(const sup_des_t *des) {
    if (!des)
        return SUP_ERR_ARGUMENT;
    for (sup_event_t event = 0; event < des->events.count; event++)
        for (unsigned index = 0; index < SUP_EVENT_FLAG_COUNT; index++)
            SUP_TRY(check_agreement(des, event, index));
    if (des->given->on_flags)
        return 0;
    des->given->on_flags = true;
    for (size_t number = 0; number < des->statements.count; number++) {
        for (unsigned index = 0; index < SUP_EVENT_FLAG_COUNT; index++) {
            warn_if_overruled(des, number, index);
            note_if_disputed(des, number, index);
        }
    }
    sup_des_warn_of_missing_events(des);
    return 0;
}
