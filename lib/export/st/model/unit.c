/* The unit Model, with its types and functions. */
#include <inttypes.h>

#include "export/st/model/model.h"

const char sup_st_model_words[] = "Job Event Signal Place PendingTask Known IsOpen Keys";

static void write_types(const struct sup_st_model *model) {
    struct sup_st_project *project = model->project;
    for (uint32_t part = 0; part < model->encoding->parts.count; part++) {
        if (sup_st_encoded(model, part)->kind != SUP_PART_AUTOMATON)
            continue;
        sup_st_add_type(project, model->parts[part].type, 0);
        for (uint32_t state = 0; state < sup_st_encoded(model, part)->size; state++)
            sup_st_add_value(project, sup_st_place_text(model, part, state));
    }
    const uint32_t count = sup_names_count(&model->des->data.value_names);
    if (count)
        sup_st_add_type(project, model->value_type, 0);
    for (uint32_t value = 0; value < count; value++)
        sup_st_add_value(project, model->enumerated[value]);
}

static void write_pick(const struct sup_st_writer *writer, const char *name, const char *type) {
    sup_st_begin_unit(writer->project, (struct sup_st_unit){.kind = SUP_ST_FUNCTION,
                                                            .name = name,
                                                            .result = type,
                                                            .comment = "If, then, else."});
    INPUT("Condition", .type = "BOOL");
    INPUT("IfTrue", .type = type);
    INPUT("IfFalse", .type = type);
    CODE("IF Condition THEN %s := IfTrue; ELSE %s := IfFalse; END_IF;\n", name, name);
    sup_st_end_unit(writer->project);
}

static bool has_needs(const struct sup_st_writer *writer) {
    return writer->has_keys && writer->has_goals;
}

static void declare_interface(const struct sup_st_model *model) {
    const struct sup_st_writer *writer = model->writer;
    INPUT("Job", .type = writer->types.job);
    if (writer->model_moves)
        INPUT("Event", .type = writer->types.event);
    if (writer->has_signals) {
        INPUT("Signal", .type = writer->types.signal);
        INPUT("Place", .type = "DINT");
    }
    if (writer->has_keys && writer->has_tasks)
        INPUT("PendingTask", .type = writer->types.task);

    for (size_t part = 0; part < model->encoding->parts.count; part++)
        OUTPUT(model->parts[part].name, .type = model->parts[part].type);
    for (sup_event_t event = 0; event < writer->event_count; event++) {
        OUTPUT(writer->events[event].possible, .type = "BOOL");
        if (sup_st_is_command(writer, event))
            OUTPUT(writer->events[event].permitted, .type = "BOOL");
        if (sup_st_is_command(writer, event) && has_needs(writer))
            OUTPUT(writer->events[event].needed, .type = "BOOL");
    }
    if (writer->has_keys)
        OUTPUT("Keys", .type = writer->types.keys, .comment = "the state, for the tables");
}

static void write_needs(const struct sup_st_model *model, sup_event_t command) {
    const struct sup_st_writer *writer = model->writer;
    const char *needed = writer->events[command].needed;
    size_t count = 0;
    for (size_t i = 0; i < model->needs.count; i++) {
        const struct sup_st_need *need = &model->needs.items[i];
        if (need->command != command)
            continue;
        if (writer->has_tasks)
            CODE("%s%s: ", count ? "" : "CASE PendingTask OF\n",
                 need->task == SUP_NONE ? "Task_none" : writer->tasks[need->task]);
        CODE("%s := %s;\n", needed, need->text);
        count++;
    }
    if (count == 0)
        CODE("%s := FALSE;\n", needed);
    else if (writer->has_tasks)
        CODE("ELSE\n%s := FALSE;\nEND_CASE;\n", needed);
}

static void write_conditions(const struct sup_st_model *model) {
    const struct sup_st_writer *writer = model->writer;
    for (size_t i = 0; i < model->definitions.count; i++) {
        const struct sup_st_definition *definition = &model->definitions.items[i];
        LOCAL(definition->name, .type = definition->type);
        CODE("%s := %s;\n", definition->name, definition->text);
    }
    for (sup_event_t event = 0; event < writer->event_count; event++) {
        const struct sup_st_event *names = &writer->events[event];
        if (!sup_st_is_command(writer, event))
            continue;
        CODE("(* ---- %s ---- *)\n", names->stem);
        CODE("%s := %s;\n", names->possible, model->rules[event].possible);
        CODE("%s := %s;\n", names->permitted, model->rules[event].permitted);
        if (has_needs(writer))
            write_needs(model, event);
        CODE("\n");
    }
    CODE("(* ---- What the machine can do by itself. Anything else is a fault. ---- *)\n");
    for (sup_event_t event = 0; event < writer->event_count; event++)
        if (!sup_st_is_command(writer, event))
            CODE("%s := %s;\n", writer->events[event].possible, model->rules[event].possible);
}

static void write_opening(const struct sup_st_model *model) {
    const struct sup_st_writer *writer = model->writer;
    struct sup_st_joiner any = {.project = model->project, .binding = SUP_ST_OR};
    for (size_t i = 0; i < model->encoding->parts.count; i++) {
        struct sup_st_part *part = &model->parts[i];
        if (!part->is_free)
            continue;
        part->open = sup_st_derive(writer, part->name, "IsOpen");
        LOCAL(part->open, .type = "BOOL", .comment = "its first value is still to be told");
        sup_st_join(&any, (struct sup_st_phrase){part->open, SUP_ST_ATOM});
    }
    OUTPUT("IsOpen", .type = "BOOL");
    CODE("IsOpen := %s;\n", sup_st_joined(&any).text);
}

static void write_reset(const struct sup_st_model *model) {
    const struct sup_st_writer *writer = model->writer;
    CODE("\nJob_reset:\n");
    for (uint32_t i = 0; i < model->encoding->parts.count; i++) {
        const struct sup_st_part *part = &model->parts[i];
        CODE("%s := %s;\n", part->name, sup_st_place_text(model, i, part->first));
        if (part->open)
            CODE("%s := TRUE;\n", part->open);
    }
}

static void write_place_of(const struct sup_st_model *model, uint32_t part, const char *result) {
    const struct sup_st_writer *writer = model->writer;
    const char *name = model->parts[part].name;
    const int type = sup_st_part_type(model, part);
    if (type == SUP_TYPE_BOOLEAN) {
        CODE("%s := BOOL_TO_DINT(%s);\n", result, name);
    } else if (type == SUP_TYPE_INTEGER) {
        CODE("%s := %s - (%s);\n", result, name, sup_st_place_text(model, part, 0));
    } else {
        CODE("CASE %s OF\n", name);
        for (uint32_t place = 0; place < sup_st_encoded(model, part)->size; place++)
            CODE("%s: %s := %" PRIu32 ";\n", sup_st_place_text(model, part, place), result, place);
        CODE("END_CASE;\n");
    }
}

static void write_reading(const struct sup_st_model *model, uint32_t part) {
    const struct sup_st_writer *writer = model->writer;
    write_place_of(model, part, "Known");
    if (model->parts[part].open)
        CODE("IF %s THEN Known := -1; END_IF;\n", model->parts[part].open);
}

static void write_telling(const struct sup_st_model *model, uint32_t part) {
    const struct sup_st_writer *writer = model->writer;
    const char *name = model->parts[part].name;
    const int type = sup_st_part_type(model, part);
    if (type == SUP_TYPE_BOOLEAN) {
        CODE("%s := Place = 1;\n", name);
    } else if (type == SUP_TYPE_INTEGER) {
        CODE("%s := %s + Place;\n", name, sup_st_place_text(model, part, 0));
    } else {
        CODE("CASE Place OF\n");
        for (uint32_t place = 0; place < sup_st_encoded(model, part)->size; place++)
            CODE("%" PRIu32 ": %s := %s;\n", place, name, sup_st_place_text(model, part, place));
        CODE("END_CASE;\n");
    }
    if (model->parts[part].open)
        CODE("%s := FALSE;\n", model->parts[part].open);
}

static void write_signals(const struct sup_st_model *model, bool are_told) {
    const struct sup_st_writer *writer = model->writer;
    size_t count = 0;
    for (sup_signal_t signal = 0; signal < writer->product->signals.count; signal++) {
        const uint32_t part = sup_st_signal_part(model, signal);
        if (!writer->signals[signal] || part == SUP_NONE ||
            (are_told && writer->model_moves && !model->parts[part].is_free &&
             !sup_online_signal_is_input(writer->online, signal)))
            continue;
        if (count++ == 0)
            CODE("%s:\nCASE Signal OF\n", are_told ? "Job_tell" : "Job_read");
        CODE("%s:\n", writer->signals[signal]);
        (are_told ? write_telling : write_reading)(model, part);
    }
    CODE("%s", count ? "END_CASE;\n" : "");
}

static const char *describe(const struct sup_st_writer *writer) {
    const char *further = writer->has_tables ? "\nThe tables may still hold it back." : "";
    if (has_needs(writer))
        further = "\nIt is Needed where it can bring the pending goal nearer. Elsewhere it comes "
                  "only on request,\nand while a goal is pending the tables may refuse that as a "
                  "detour.";
    return SUP_ST_TEXT(writer->project,
                       "The machine's state, and the conditions of each command.\n"
                       "A command is Possible if the machine can take it, and Permitted if the "
                       "requirements allow it too.%s%s",
                       further,
                       writer->model_moves ? "" : "\nThe state is copied from the tables.");
}

void sup_st_write_model(struct sup_st_model *model) {
    const struct sup_st_writer *writer = model->writer;
    write_types(model);
    for (int type = 0; type <= SUP_TYPE_ENUMERATION; type++)
        if (model->picks[type])
            write_pick(writer, model->picks[type], sup_st_type_name(model, type));

    sup_st_begin_unit(model->project, (struct sup_st_unit){.kind = SUP_ST_BLOCK,
                                                           .name = writer->types.model,
                                                           .comment = describe(writer)});
    declare_interface(model);
    CODE("CASE Job OF\n");
    const bool takes_first_values = writer->model_moves && writer->product->signals.count;
    CODE("%s", writer->event_count || takes_first_values ? "Job_judge:\n" : "");
    write_conditions(model);
    if (takes_first_values)
        write_opening(model);
    write_reset(model);
    if (writer->model_moves)
        sup_st_write_moves(model);
    if (writer->model_moves && writer->has_signals) {
        OUTPUT("Known", .type = "DINT");
        write_signals(model, false);
    }
    write_signals(model, true);
    CODE("END_CASE;\n%s",
         writer->has_keys ? "\n(* The state as numbers, for the tables. *)\n" : "");
    for (uint32_t level = 0; writer->has_keys && level < model->dd->level_count; level++)
        write_place_of(model, model->encoding->level_parts[level],
                       SUP_ST_TEXT(model->project, "Keys[%" PRIu32 "]", level));
    sup_st_end_unit(model->project);
}
