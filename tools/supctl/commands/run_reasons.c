/*
 * `supctl run --why`: the library's explanations for a model, and what the tables tell for an
 * image.
 */
#include <stdio.h>

#include "commands/run.h"

static const struct {
    int cause;
    const char *words;
} image_reasons[] = {
    [SUP_REASON_ENABLED] = {SUP_CAUSE_NONE, ""},
    [SUP_REASON_STOPPED] = {SUP_CAUSE_STOPPED,
                            "is a command, and the supervisor has stopped those"},
    [SUP_REASON_IMPOSSIBLE] = {SUP_CAUSE_IMPOSSIBLE,
                               "is impossible in every state that the plant may be in"},
    [SUP_REASON_LOSES] = {SUP_CAUSE_LEADS_TO_LOST,
                          "can lead to a state in which a requirement or a goal is not assured"},
    [SUP_REASON_LEVEL] = {SUP_CAUSE_ABOVE_LEVEL, "is a detour that the level does not allow"},
    [SUP_REASON_UNSEEN] = {SUP_CAUSE_AMBIGUITY,
                           "is ruled out by what could then happen unobserved"},
};

void dialogue_free_reasons(struct dialogue *dialogue) {
    for (sup_event_t event = 0; event < sup_online_event_count(dialogue->job->online); event++) {
        sup_explanation_free(dialogue->reasons[event]);
        dialogue->reasons[event] = NULL;
    }
}

enum status dialogue_find_reasons(struct dialogue *dialogue) {
    const struct job *job = dialogue->job;
    dialogue_free_reasons(dialogue);
    for (sup_event_t event = 0; job->product && event < sup_online_event_count(job->online);
         event++)
        if (!sup_pattern_enables(sup_online_pattern(job->online), event))
            TRY(console_check(job->ctx,
                              sup_online_explain(job->online, event, &dialogue->reasons[event])));
    return STATUS_OK;
}

static int cause_of(const struct dialogue *dialogue, sup_event_t event) {
    if (dialogue->job->product)
        return sup_explanation_cause(dialogue->reasons[event]);
    return image_reasons[sup_online_reason(dialogue->job->online, event)].cause;
}

static const char *text_of(struct dialogue *dialogue, sup_event_t event) {
    const sup_online_t *online = dialogue->job->online;
    if (dialogue->job->product)
        return sup_explanation_text(dialogue->reasons[event]);
    text_clear(&dialogue->scratch);
    text_print_event(&dialogue->scratch, online, event);
    text_printf(&dialogue->scratch, " %s.", image_reasons[sup_online_reason(online, event)].words);
    return text_string(&dialogue->scratch);
}

void json_reasons(struct json *json, struct dialogue *dialogue) {
    const struct job *job = dialogue->job;
    json_begin_array(json, "why");
    for (sup_event_t event = 0; event < sup_online_event_count(job->online); event++) {
        if (dialogue->reasons[event])
            json_explanation(json, NULL, job, dialogue->reasons[event]);
        else if (cause_of(dialogue, event) != SUP_CAUSE_NONE)
            json_bare_cause(json, NULL, cause_of(dialogue, event), text_of(dialogue, event), NULL,
                            event_name(job->online, event));
    }
    json_end_array(json);
}

/* Most disabled events are just impossible, so those share a line. */
void print_reasons(struct dialogue *dialogue) {
    const sup_online_t *online = dialogue->job->online;
    struct text impossible = {0};
    for (sup_event_t event = 0; event < sup_online_event_count(online); event++) {
        const int cause = cause_of(dialogue, event);
        if (cause == SUP_CAUSE_IMPOSSIBLE) {
            text_print(&impossible, " ");
            text_print_event(&impossible, online, event);
        } else if (cause != SUP_CAUSE_NONE) {
            print_indented("    ", text_of(dialogue, event));
        }
    }
    if (impossible.length)
        printf("    Impossible now:%s\n", text_string(&impossible));
    text_free(&impossible);
}
