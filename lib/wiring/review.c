/* The model as a wiring sees it, and what the wiring as a whole leaves out. */
#include <string.h>

#include "base/nearest.h"
#include "wiring/reader.h"

/* An image from a file may lack names, or repeat one. */
static int list_name(struct sup_wiring_reader *reader, struct sup_names *names, const char *name) {
    if (!name)
        return SUP_FAIL(reader->ctx, SUP_ERR_UNSUPPORTED,
                        "a wiring needs names, and the image was compiled without them");
    const uint32_t count = sup_names_count(names);
    uint32_t id;
    SUP_TRY(sup_names_intern(reader->ctx, names, sup_span_of(name), &id));
    if (id < count)
        return SUP_WIRING_REJECT(reader, "the supervisor has the name \"%.*s\" twice",
                                 SUP_SHOW_NAME(name));
    return 0;
}

int sup_wiring_list_model(struct sup_wiring_reader *reader) {
    const sup_online_t *online = reader->online;
    for (sup_event_t event = 0; event < sup_online_event_count(online); event++) {
        const char *name = sup_online_event_name(online, event);
        const uint32_t flags = sup_online_event_flags(online, event);
        SUP_TRY(list_name(reader, &reader->events, name));
        if (flags & SUP_EVENT_UNCONTROLLABLE)
            continue;
        if (flags & SUP_EVENT_UNOBSERVABLE)
            return SUP_WIRING_REJECT(reader,
                                     "the model's command \"%.*s\" is unobservable, but a scan "
                                     "knows each command that it gives; make it observable",
                                     SUP_SHOW_NAME(name));
        reader->wiring->command_count++;
    }
    for (sup_task_t task = 0; task < sup_online_task_count(online); task++)
        SUP_TRY(list_name(reader, &reader->tasks, sup_online_task_name(online, task)));
    for (sup_signal_t signal = 0; signal < sup_online_signal_count(online); signal++) {
        if (!sup_online_signal_is_input(online, signal))
            continue;
        SUP_TRY(list_name(reader, &reader->model_inputs, sup_online_signal_name(online, signal)));
        SUP_PUSH(reader->ctx, &reader->signals, signal);
    }
    return 0;
}

int sup_wiring_take_type(struct sup_wiring_reader *reader, uint32_t signal,
                         struct sup_wired_input *input) {
    const sup_online_t *online = reader->online;
    sup_online_signal_range(online, signal, &input->least, &input->most);
    const char *first = sup_online_value_name(online, signal, input->least);
    if (input->least == 0 && input->most == 1 && (!first || strcmp(first, "false") == 0))
        return 0;
    input->type = first && input->least == 0 ? SUP_INPUT_ENUMERATION : SUP_INPUT_NUMBER;
    for (int64_t value = 0; input->type == SUP_INPUT_ENUMERATION && value <= input->most; value++)
        SUP_TRY(list_name(reader, &input->values,
                          sup_online_value_name(online, signal, (int32_t)value)));
    return 0;
}

static int check_fed(struct sup_wiring_reader *reader, const char *name) {
    const struct sup_names *wired = &reader->wiring->input_names;
    if (sup_names_have(wired, sup_span_of(name)))
        return 0;
    struct sup_nearest search = sup_nearest_make(name);
    const char *nearest = NULL;
    for (uint32_t input = 0; input < sup_names_count(wired); input++)
        if (reader->wiring->inputs.items[input].signal == SUP_NONE &&
            sup_nearest_try(&search, sup_names_get(wired, input)))
            nearest = sup_names_get(wired, input);
    if (nearest)
        return SUP_WIRING_REJECT(reader,
                                 "nothing feeds the model's input \"%.*s\"; is \"%.*s\" meant to?",
                                 SUP_SHOW_NAME(name), SUP_SHOW_NAME(nearest));
    return SUP_WIRING_REJECT(reader,
                             "nothing feeds the model's input \"%.*s\"; add an input of that name",
                             SUP_SHOW_NAME(name));
}

static void warn_of_loose_ends(struct sup_wiring_reader *reader, bool *has_source) {
    const sup_wiring_t *wiring = reader->wiring;
    for (size_t i = 0; i < wiring->sources.count; i++)
        if (wiring->sources.items[i].action == SUP_ACTION_REPORT)
            has_source[wiring->sources.items[i].target] = true;
    for (sup_event_t event = 0; event < sup_names_count(&reader->events); event++) {
        const char *name = sup_names_get(&reader->events, event);
        const uint32_t flags = sup_online_event_flags(reader->online, event);
        if (!(flags & SUP_EVENT_UNCONTROLLABLE)) {
            if (!reader->uses[event].line)
                SUP_WIRING_WARN(reader, "the command \"%.*s\" drives nothing", SUP_SHOW_NAME(name));
        } else if (!(flags & SUP_EVENT_UNOBSERVABLE) && !has_source[event]) {
            SUP_WIRING_WARN(reader, "the event \"%.*s\" has no source, so no scan will report it",
                            SUP_SHOW_NAME(name));
        }
    }
}

int sup_wiring_review(struct sup_wiring_reader *reader) {
    for (uint32_t i = 0; i < sup_names_count(&reader->model_inputs); i++)
        SUP_TRY(check_fed(reader, sup_names_get(&reader->model_inputs, i)));
    bool *has_source;
    SUP_TRY(SUP_NEW(reader->ctx, &has_source, sup_names_count(&reader->events)));
    warn_of_loose_ends(reader, has_source);
    sup_free(reader->ctx, has_source);
    return 0;
}
