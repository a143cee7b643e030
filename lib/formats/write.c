/* Picks the writer, and checks what the formats of one automaton have in common. */
#include <inttypes.h>

#include "formats/common/writer.h"
#include "model/expansion.h"

static bool warn_of_labels(const sup_des_t *des, uint32_t number, const char *extension) {
    if (des->automata.items[number].labellings.count == 0)
        return false;
    sup_notify(des->ctx, SUP_NOTICE_WARNING, NULL,
               "%s cannot hold labels, such as \"%s\"; goals must name the states instead",
               extension, sup_des_label(des, number, 0, NULL));
    return true;
}

static int check_losses(const sup_des_t *des, uint32_t number, const char *extension) {
    const struct sup_automaton *automaton = &des->automata.items[number];
    const char *name = sup_des_automaton_name(des, number);
    for (uint32_t state = 0; state < automaton->state_flags.count; state++)
        if (automaton->state_flags.items[state] & SUP_STATE_FORBIDDEN)
            return SUP_FAIL(des->ctx, SUP_ERR_UNSUPPORTED,
                            "%s cannot hold the forbidden state \"%s\" of \"%s\"; .sup can",
                            extension, sup_des_state_name(des, number, state), name);
    if (automaton->kind == SUP_KIND_REQUIREMENT)
        sup_notify(des->ctx, SUP_NOTICE_WARNING, NULL,
                   "%s cannot say that \"%s\" is a requirement; load the file as one", extension,
                   name);
    warn_of_labels(des, number, extension);
    for (sup_event_t event = 0; event < des->events.count; event++) {
        if (!sup_automaton_has_event(automaton, event)) {
            sup_notify(des->ctx, SUP_NOTICE_WARNING, NULL,
                       "%s cannot hold events outside the automaton's alphabet, such as \"%s\"",
                       extension, sup_des_event_name(des, event));
            break;
        }
    }
    return 0;
}

/* All of this can be given again by options. The format implies the traits `implied`. */
static void warn_of_job(const sup_des_t *des, const char *extension, uint32_t implied) {
    static const struct {
        uint32_t trait;
        const char *word;
    } traits[] = {
        {SUP_TRAIT_LASTING, "lasting"}, {SUP_TRAIT_FAIR, "fair"}, {SUP_TRAIT_MEASURED, "measured"}};
    for (size_t i = 0; i < sizeof traits / sizeof *traits; i++)
        if (sup_des_traits(des) & ~implied & traits[i].trait)
            sup_notify(des->ctx, SUP_NOTICE_WARNING, NULL, "%s cannot say \"%s\"; .sup can",
                       extension, traits[i].word);
    if (sup_des_task_count(des))
        sup_notify(des->ctx, SUP_NOTICE_WARNING, NULL,
                   "%s cannot hold tasks, such as \"%s\"; .sup can", extension,
                   sup_des_task_name(des, 0));
}

static void warn_of_sporadic_events(const sup_des_t *des, const char *extension) {
    for (sup_event_t event = 0; event < des->events.count; event++) {
        if (sup_des_event_flags(des, event) & SUP_EVENT_SPORADIC) {
            sup_notify(des->ctx, SUP_NOTICE_WARNING, NULL,
                       "%s cannot say that events such as \"%s\" are sporadic; they are written "
                       "as uncontrollable",
                       extension, sup_des_event_name(des, event));
            return;
        }
    }
}

static int write_one(struct sup_writer *writer, int format, const char *extension,
                     uint32_t number) {
    SUP_TRY(check_losses(writer->des, number, extension));
    warn_of_sporadic_events(writer->des, extension);
    return format == SUP_FORMAT_FSM ? sup_write_fsm(writer, number) : sup_write_gen(writer, number);
}

static int write_expanded(const struct sup_writer *writer, int format, const char *extension) {
    sup_des_t *expanded;
    int error = sup_des_expand(writer->des, &expanded);
    struct sup_writer other = {.ctx = writer->ctx, .des = expanded, .text = writer->text};
    if (!error)
        error = write_one(&other, format, extension, 0);
    sup_des_free(expanded);
    return error;
}

static int write_cif(struct sup_writer *writer) {
    const sup_des_t *des = writer->des;
    if (sup_des_hides_events(des))
        return SUP_FAIL(
            des->ctx, SUP_ERR_UNSUPPORTED,
            ".cif cannot hold unobservable events; make them observable, or write .sup");
    for (uint32_t number = 0; number < des->automata.count; number++)
        if (des->automata.items[number].in_use && warn_of_labels(des, number, ".cif"))
            break;
    warn_of_job(des, ".cif", SUP_TRAIT_MEASURED);
    warn_of_sporadic_events(des, ".cif");
    for (uint32_t i = 0; i < des->data.variables.count; i++) {
        if (des->data.variables.items[i].flags & SUP_VARIABLE_SPORADIC) {
            sup_notify(des->ctx, SUP_NOTICE_WARNING, NULL,
                       ".cif cannot say that inputs such as \"%s\" are sporadic",
                       sup_names_get(&des->data.variable_names, i));
            break;
        }
    }
    if (!(sup_des_traits(des) & SUP_TRAIT_MEASURED))
        sup_notify(des->ctx, SUP_NOTICE_NOTE, NULL,
                   "this plant is not measured, but one that is read from .cif is");
    return sup_write_cif(writer);
}

static int write_text(struct sup_writer *writer, int format) {
    const sup_des_t *des = writer->des;
    uint32_t in_use = 0;
    uint32_t last = 0;
    for (uint32_t number = 0; number < des->automata.count; number++) {
        const struct sup_automaton *automaton = &des->automata.items[number];
        if (automaton->in_use) {
            in_use++;
            last = number;
        } else if (sup_automaton_optional_kind(automaton)) {
            sup_notify(des->ctx, SUP_NOTICE_NOTE, NULL, "the %s \"%s\" is not written",
                       sup_automaton_optional_kind(automaton), sup_des_automaton_name(des, number));
        }
    }
    if (in_use == 0)
        return SUP_FAIL(des->ctx, SUP_ERR_INPUT,
                        "no automaton is in use, so there is nothing to write");
    if (format == SUP_FORMAT_SUP)
        return sup_write_sup(writer);
    if (format == SUP_FORMAT_CIF)
        return write_cif(writer);

    const char *extension = format == SUP_FORMAT_FSM ? ".fsm" : ".gen";
    if (in_use > 1 && !sup_des_has_data(des))
        return SUP_FAIL(des->ctx, SUP_ERR_UNSUPPORTED,
                        "%s holds one automaton, but %" PRIu32
                        " are in use; pick one, or write .sup",
                        extension, in_use);
    warn_of_job(des, extension, 0);
    if (sup_des_has_data(des))
        return write_expanded(writer, format, extension);
    return write_one(writer, format, extension, last);
}

int sup_des_write(const sup_des_t *des, int format, sup_buffer_t **text) {
    if (!des || !text)
        return SUP_FAIL_NULL(des ? des->ctx : NULL);
    *text = NULL;
    if (format < SUP_FORMAT_SUP || format > SUP_FORMAT_CIF)
        return SUP_FAIL(des->ctx, SUP_ERR_ARGUMENT, "there is no format %d", format);
    SUP_TRY(sup_des_validate(des));
    struct sup_writer writer = {.ctx = des->ctx, .des = des};
    SUP_TRY(sup_buffer_new(des->ctx, &writer.text));
    return sup_buffer_finish(writer.text, write_text(&writer, format), text);
}
