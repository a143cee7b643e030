/* The unit Controller: what it reports to the supervisor, and the commands that it gives. */
#include <inttypes.h>

#include "export/st/controller.h"

static const char *trigger_of(const struct sup_st_controller *controller,
                              const struct sup_source *source) {
    static const char *const outputs[] = {[SUP_ON_RISE] = "Rose",
                                          [SUP_ON_FALL] = "Fell",
                                          [SUP_ON_HIGH] = "High",
                                          [SUP_ON_LOW] = "High"};
    struct sup_st_project *project = controller->writer->project;
    const char *filter = controller->filters[source->wire];
    if (source->trigger == SUP_ON_CHANGE)
        return SUP_ST_TEXT(project, "%s.Level <> %s", filter, controller->told[source->wire]);
    return SUP_ST_TEXT(project, "%s%s.%s", source->trigger == SUP_ON_LOW ? "NOT " : "", filter,
                       outputs[source->trigger]);
}

static void write_tell(const struct sup_st_controller *controller, const struct sup_source *source,
                       const char *value) {
    const struct sup_st_writer *writer = controller->writer;
    CODE("Supervisor(Call := Call_tell, Signal := %s, Value := %s, Origin := %s);\n",
         writer->signals[source->target], value, writer->input_values[source->wire]);
}

static void write_first_values(const struct sup_st_controller *controller) {
    const struct sup_st_writer *writer = controller->writer;
    const sup_wiring_t *wiring = writer->wiring;
    size_t count = 0;
    for (size_t i = 0; i < wiring->sources.count; i++) {
        const struct sup_source *source = &wiring->sources.items[i];
        if (source->action != SUP_ACTION_TELL)
            continue;
        if (count++ == 0) {
            LOCAL("HasTold", .type = "BOOL");
            CODE("\n(* Tell the first values of the model's inputs. *)\n"
                 "HasTold := HasTold AND NOT Restarting;\n");
        }
        const char *told = sup_st_derive(writer, writer->inputs[source->wire], "Told");
        controller->told[source->wire] = told;
        LOCAL(told, .type = "DINT", .comment = "the value that the supervisor has");
        CODE("IF Restarting THEN %s := %" PRId32 "; END_IF;\n"
             "IF NOT HasTold AND Supervisor.Fault = Fault_none THEN\n",
             told, wiring->inputs.items[source->wire].initial);
        write_tell(controller, source, told);
        CODE("END_IF;\n");
    }
    CODE("%s", count ? "HasTold := HasTold OR Supervisor.Fault = Fault_none;\n" : "");
}

/* A report may have to wait, so it gets a variable. */
static void write_what_is_due(const struct sup_st_controller *controller) {
    const struct sup_st_writer *writer = controller->writer;
    size_t count = 0;
    for (size_t i = 0; i < writer->wiring->sources.count; i++) {
        const struct sup_source *source = &writer->wiring->sources.items[i];
        if (source->trigger == SUP_ON_EXPIRY) {
            controller->due[i] = controller->timers[source->wire].expired;
            continue;
        }
        const char *trigger = controller->due[i] = trigger_of(controller, source);
        if (source->action != SUP_ACTION_REPORT)
            continue;
        const char *stem = SUP_ST_TEXT(writer->project, "%s_%s", writer->inputs[source->wire],
                                       writer->events[source->target].stem);
        controller->due[i] = sup_st_derive(writer, stem, "Due");
        LOCAL(controller->due[i], .type = "BOOL");
        CODE("%s%s := %s;\n", count++ ? "" : "\n", controller->due[i], trigger);
    }
}

static void write_attempt(const struct sup_st_controller *controller, size_t number) {
    const struct sup_st_writer *writer = controller->writer;
    const sup_wiring_t *wiring = writer->wiring;
    const struct sup_source *source = &wiring->sources.items[number];
    const char *due = controller->due[number];
    CODE("IF %s%s THEN\n", due,
         sup_source_is_level(source) && writer->can_end ? " AND NOT Supervisor.Ended" : "");
    if (source->action == SUP_ACTION_TELL) {
        const char *filter = controller->filters[source->wire];
        CODE("Supervisor(Call := Call_try_value, Signal := %s, Value := %s.Level);\n"
             "IF Supervisor.Accepted THEN %s := %s.Level; END_IF;\n"
             "END_IF;\n",
             writer->signals[source->target], filter, controller->told[source->wire], filter);
        return;
    }
    CODE("Supervisor(Call := Call_try, Event := %s);\n"
         "%s := NOT Supervisor.Accepted;\n",
         writer->events[source->target].value, due);
    for (size_t i = 0; i < wiring->effects.count && !sup_source_is_level(source); i++) {
        const struct sup_effect *effect = &wiring->effects.items[i];
        if (effect->event == source->target &&
            (effect->kind == SUP_EFFECT_START || effect->kind == SUP_EFFECT_STOP))
            CODE("IF Supervisor.Accepted THEN %s := FALSE; END_IF;\n",
                 controller->timers[effect->wire].expired);
    }
    CODE("END_IF;\n");
}

static void write_fault(const struct sup_st_controller *controller, size_t number) {
    const struct sup_st_writer *writer = controller->writer;
    const struct sup_source *source = &writer->wiring->sources.items[number];
    if (source->action == SUP_ACTION_TELL) {
        CODE("IF %s AND Supervisor.Fault = Fault_none THEN\n", controller->due[number]);
        write_tell(controller, source,
                   SUP_ST_TEXT(writer->project, "%s.Level", controller->filters[source->wire]));
    } else {
        CODE("IF %s THEN\n"
             "    Supervisor(Call := Call_observe, Event := %s, Origin := %s);\n",
             controller->due[number], writer->events[source->target].value,
             source->trigger == SUP_ON_EXPIRY ? "Input_none" : writer->input_values[source->wire]);
    }
    CODE("END_IF;\n");
}

static void write_start(const struct sup_st_controller *controller, size_t number) {
    const struct sup_st_writer *writer = controller->writer;
    const struct sup_source *source = &writer->wiring->sources.items[number];
    CODE("IF %s", controller->due[number]);
    if (sup_source_is_level(source))
        CODE(" AND Supervisor.PendingTask <> %s", writer->tasks[source->target]);
    CODE(" THEN\n"
         "    Supervisor(Call := Call_start, StartTask := %s, Origin := Input_none);\n"
         "END_IF;\n",
         writer->tasks[source->target]);
}

static void write_readiness(const struct sup_st_controller *controller, sup_event_t command) {
    const struct sup_st_writer *writer = controller->writer;
    if (!writer->has_model)
        CODE(" AND Supervisor.%s", writer->events[command].certain);
    CODE(" AND NOT %s THEN\n", controller->given[command]);
}

static void write_request(const struct sup_st_controller *controller, size_t number) {
    const struct sup_st_writer *writer = controller->writer;
    const sup_event_t command = writer->wiring->sources.items[number].target;
    CODE("IF %s AND Supervisor.%s%s", controller->due[number], writer->events[command].enabled,
         writer->can_end ? " AND NOT Supervisor.Ended" : "");
    write_readiness(controller, command);
    CODE("    Supervisor(Call := Call_observe, Event := %s);\n"
         "    %s := TRUE;\n"
         "END_IF;\n",
         writer->events[command].value, controller->given[command]);
}

static void write_stage(const struct sup_st_controller *controller, enum sup_stage stage,
                        bool repeats, void (*write)(const struct sup_st_controller *, size_t),
                        const char *comment) {
    const struct sup_st_writer *writer = controller->writer;
    size_t count = 0;
    for (size_t i = 0; i < writer->wiring->sources.count; i++) {
        if (sup_source_stage(&writer->wiring->sources.items[i]) != stage)
            continue;
        if (count++ == 0)
            CODE("\n(* %s *)\n%s", comment,
                 repeats ? "REPEAT\nTakenBefore := Supervisor.Taken;\n" : "");
        write(controller, i);
    }
    if (count && repeats)
        CODE("UNTIL Supervisor.Taken = TakenBefore END_REPEAT;\n");
}

static bool is_request_for(const struct sup_source *source, sup_event_t command) {
    return source->action == SUP_ACTION_REQUEST && source->target == command;
}

/* Returns whether the command has a request. */
static bool write_refusal(const struct sup_st_controller *controller, sup_event_t command) {
    const struct sup_st_writer *writer = controller->writer;
    size_t count = 0;
    for (size_t i = 0; i < writer->wiring->sources.count; i++) {
        if (!is_request_for(&writer->wiring->sources.items[i], command))
            continue;
        if (count++ == 0) {
            const char *refused = sup_st_derive(writer, writer->events[command].stem, "Refused");
            OUTPUT(refused, .type = "BOOL", .comment = "in this scan");
            CODE("%s := NOT %s AND (%s", refused, controller->given[command], controller->due[i]);
        } else {
            CODE(" OR %s", controller->due[i]);
        }
    }
    CODE("%s", count ? ");\n" : "");
    return count > 0;
}

static void write_candidate(const struct sup_st_controller *controller, sup_event_t command) {
    const struct sup_st_writer *writer = controller->writer;
    const struct sup_st_event *names = &writer->events[command];
    if (writer->has_goals)
        CODE("IF Supervisor.%s > 0 AND Supervisor.%s < BestCost", names->cost, names->cost);
    else
        CODE("IF NextCommand = Event_none AND Supervisor.%s", names->enabled);
    write_readiness(controller, command);
    CODE("NextCommand := %s;\n", names->value);
    if (writer->has_goals)
        CODE("BestCost := Supervisor.%s;\n", names->cost);
    else
        CODE("%s := TRUE;\n", controller->given[command]);
    CODE("END_IF;\n");
}

/* `commands` has, by priority, SUP_NONE or a command that the scan gives of its own accord. */
static void write_choice(const struct sup_st_controller *controller, const sup_event_t *commands) {
    const struct sup_st_writer *writer = controller->writer;
    LOCAL("NextCommand", .type = writer->types.event);
    sup_st_declare_locals(writer->project, "DINT", writer->has_goals ? "BestCost" : "");
    CODE("\n(* Give %s, each at most once. *)\n"
         "REPEAT\n"
         "NextCommand := Event_none;\n%s",
         writer->has_goals ? "the commands that make progress, the best first"
                           : "the enabled commands that have no request, by priority",
         writer->has_goals ? "BestCost := 2147483647;\n" : "");
    for (uint32_t place = 0; place < writer->event_count; place++)
        if (commands[place] != SUP_NONE)
            write_candidate(controller, commands[place]);
    CODE("IF NextCommand <> Event_none THEN\n"
         "    Supervisor(Call := Call_observe, Event := NextCommand);\n");
    for (uint32_t place = 0; writer->has_goals && place < writer->event_count; place++)
        if (commands[place] != SUP_NONE)
            CODE("IF NextCommand = %s THEN %s := TRUE; END_IF;\n",
                 writer->events[commands[place]].value, controller->given[commands[place]]);
    CODE("END_IF;\n"
         "UNTIL NextCommand = Event_none END_REPEAT;\n");
}

static void write_commands(const struct sup_st_controller *controller, sup_event_t *commands) {
    const struct sup_st_writer *writer = controller->writer;
    CODE("\n");
    for (sup_event_t event = 0; event < writer->event_count; event++) {
        if (!sup_st_is_command(writer, event))
            continue;
        controller->given[event] = sup_st_derive(writer, writer->events[event].stem, "Given");
        LOCAL(controller->given[event], .type = "BOOL");
        CODE("%s := FALSE;\n", controller->given[event]);
    }
    write_stage(controller, SUP_STAGE_REQUESTS, true, write_request,
                "Give the commands that the operator requests. One that is refused is dropped.");
    for (sup_event_t event = 0; event < writer->event_count; event++) {
        const bool is_given = sup_st_is_command(writer, event) &&
                              (!write_refusal(controller, event) || writer->has_goals);
        commands[writer->product->priorities[event]] = is_given ? event : SUP_NONE;
    }
    write_choice(controller, commands);
}

void sup_st_write_stages(const struct sup_st_controller *controller) {
    const struct sup_st_writer *writer = controller->writer;
    LOCAL("TakenBefore", .type = "DINT");
    write_first_values(controller);
    write_what_is_due(controller);
    write_stage(controller, SUP_STAGE_EDGES, true, write_attempt,
                "Report edges, changes and timers. What is not possible yet waits for the rest.");
    write_stage(controller, SUP_STAGE_EDGES, false, write_fault,
                "What is still impossible is a fault.");
    write_stage(controller, SUP_STAGE_LEVELS, true, write_attempt,
                "Report levels, where their events are possible.");
    write_stage(controller, SUP_STAGE_STARTS, false, write_start, "Start tasks.");

    sup_event_t *commands;
    if (!SUP_ST_NEW(writer->project, &commands, writer->event_count))
        return;
    write_commands(controller, commands);
    sup_free(writer->project->ctx, commands);
}
