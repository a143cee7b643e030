/* The unit Controller: its inputs, timers and outputs. */
#include "export/st/controller.h"

#include <inttypes.h>

const char sup_st_controller_words[] =
    "Now Reset ClearFault Status Fault FaultEvent FaultInput PendingTask EventCount Events "
    "Supervisor HasRun Restarting ResetBefore ClearBefore NowBefore Elapsed HasTold TakenBefore "
    "NextCommand BestCost";

size_t sup_st_most_events(const struct sup_st_writer *writer) {
    const size_t most = writer->wiring->sources.count + writer->wiring->command_count;
    return most ? most : 1;
}

const char *sup_st_input_initial(const struct sup_st_writer *writer, size_t input) {
    const struct sup_wired_input *wire = &writer->wiring->inputs.items[input];
    if (wire->initial == 0)
        return NULL;
    return wire->type == SUP_INPUT_LEVEL ? "TRUE"
                                         : SUP_ST_TEXT(writer->project, "%" PRId32, wire->initial);
}

const char *sup_st_input_comment(const struct sup_st_writer *writer, size_t input) {
    const struct sup_wired_input *wire = &writer->wiring->inputs.items[input];
    sup_buffer_t *text = &writer->project->scratch;
    if (wire->type == SUP_INPUT_LEVEL)
        return NULL;
    if (wire->type == SUP_INPUT_NUMBER)
        sup_buffer_printf(text, "from %" PRId32 " to %" PRId32, wire->least, wire->most);
    for (uint32_t value = 0; value < sup_names_count(&wire->values); value++) {
        sup_buffer_printf(text, "%s%" PRIu32 " = ", value ? ", " : "", value);
        sup_st_print_remark(text, sup_names_get(&wire->values, value));
    }
    return sup_st_take(writer->project, text);
}

static const char *write_filter(const struct sup_st_writer *writer) {
    const char *name = sup_st_own(writer, "Filter");
    sup_st_begin_unit(writer->project,
                      (struct sup_st_unit){.kind = SUP_ST_BLOCK,
                                           .name = name,
                                           .comment = "Debounces an input, and finds its edges."});
    INPUT("Sample", .type = "DINT");
    INPUT("Debounce", .type = "UDINT", .comment = "how many milliseconds a new level must last");
    INPUT("Elapsed", .type = "UDINT");
    INPUT("Restart", .type = "BOOL", .comment = "compare the level with Initially, as at first");
    INPUT("Initially", .type = "DINT");
    OUTPUT("Level", .type = "DINT");
    OUTPUT("High", .type = "BOOL");
    OUTPUT("Rose", .type = "BOOL");
    OUTPUT("Fell", .type = "BOOL");
    LOCAL("SampleBefore", .type = "DINT");
    LOCAL("Wait", .type = "UDINT");
    sup_st_declare_locals(writer->project, "BOOL", "WasHigh HasRun");
    CODE("IF NOT HasRun THEN SampleBefore := Initially; END_IF;\n"
         "IF Restart OR NOT HasRun THEN Level := Initially; END_IF;\n"
         "HasRun := TRUE;\n"
         "IF Sample <> SampleBefore THEN\n"
         "    Wait := Debounce;\n"
         "ELSIF Wait > Elapsed THEN\n"
         "    Wait := Wait - Elapsed;\n"
         "ELSE\n"
         "    Wait := 0;\n"
         "END_IF;\n"
         "SampleBefore := Sample;\n"
         "WasHigh := Level <> 0;\n"
         "IF Wait = 0 THEN Level := Sample; END_IF;\n"
         "High := Level <> 0;\n"
         "Rose := High AND NOT WasHigh;\n"
         "Fell := WasHigh AND NOT High;\n");
    sup_st_end_unit(writer->project);
    return name;
}

static void declare_interface(const struct sup_st_writer *writer) {
    const sup_wiring_t *wiring = writer->wiring;
    for (size_t i = 0; i < wiring->inputs.count; i++)
        INPUT(writer->inputs[i],
              .type = wiring->inputs.items[i].type == SUP_INPUT_LEVEL ? "BOOL" : "DINT",
              .initial = sup_st_input_initial(writer, i),
              .comment = sup_st_input_comment(writer, i));
    INPUT("Now", .type = "UDINT", .comment = "a clock in milliseconds, which may wrap");
    INPUT("Reset", .type = "BOOL", .comment = "its rise says that the machine is as at the start");
    INPUT("ClearFault", .type = "BOOL", .comment = "its rise says that the fault was spurious");

    for (size_t i = 0; i < wiring->outputs.count; i++)
        OUTPUT(writer->outputs[i], .type = "BOOL",
               .initial = wiring->outputs.items[i].safe ? "TRUE" : NULL);
    OUTPUT("Status", .type = writer->types.status);
    OUTPUT("Fault", .type = writer->types.fault, .comment = "its cause");
    OUTPUT("FaultEvent", .type = writer->types.event);
    OUTPUT("FaultInput", .type = writer->types.input);
    if (writer->has_tasks)
        OUTPUT("PendingTask", .type = writer->types.task);
    OUTPUT("EventCount", .type = "DINT");
    OUTPUT("Events", .type = writer->types.event, .length = sup_st_most_events(writer),
           .comment = "of this scan, in order");

    LOCAL("Supervisor", .type = writer->types.supervisor);
    sup_st_declare_locals(writer->project, "BOOL", "HasRun Restarting ResetBefore ClearBefore");
    sup_st_declare_locals(writer->project, "UDINT", "NowBefore Elapsed");
}

static void write_beginning(const struct sup_st_writer *writer) {
    CODE("Restarting := NOT HasRun OR (Reset AND NOT ResetBefore);\n"
         "IF Restarting THEN\n"
         "    Supervisor(Call := Call_reset);\n"
         "ELSIF ClearFault AND NOT ClearBefore THEN\n"
         "    Supervisor(Call := Call_clear);\n"
         "END_IF;\n"
         "HasRun := TRUE;\n"
         "ResetBefore := Reset;\n"
         "ClearBefore := ClearFault;\n"
         "Supervisor(Call := Call_new_scan);\n"
         "\n"
         "IF Now >= NowBefore THEN\n"
         "    Elapsed := Now - NowBefore;\n"
         "ELSE\n"
         "    Elapsed := (4294967295 - NowBefore) + Now + 1;\n"
         "END_IF;\n"
         "NowBefore := Now;\n");
}

static void write_inputs(struct sup_st_controller *controller, const char *filter) {
    const struct sup_st_writer *writer = controller->writer;
    CODE("\n(* Read the inputs. A button keeps its level through a reset. *)\n");
    for (size_t i = 0; i < writer->wiring->inputs.count; i++) {
        const struct sup_wired_input *input = &writer->wiring->inputs.items[i];
        const bool is_level = input->type == SUP_INPUT_LEVEL;
        controller->filters[i] = sup_st_derive(writer, writer->inputs[i], "Input");
        LOCAL(controller->filters[i], .type = filter);
        CODE("%s(Sample := %s%s%s", controller->filters[i], is_level ? "BOOL_TO_DINT(" : "",
             writer->inputs[i], is_level ? ")" : "");
        if (input->initial)
            CODE(", Initially := %" PRId32, input->initial);
        if (input->debounce)
            CODE(", Debounce := %" PRIu32 ", Elapsed := Elapsed", input->debounce);
        CODE("%s);\n", input->is_button ? "" : ", Restart := Restarting");
    }
}

static struct sup_st_countdown write_countdown(const struct sup_st_writer *writer,
                                               const char *stem) {
    struct sup_st_countdown names;
    names.running = sup_st_derive(writer, stem, "Running");
    names.left = sup_st_derive(writer, stem, "Left");
    names.expired = sup_st_derive(writer, stem, "Expired");
    LOCAL(names.running, .type = "BOOL");
    LOCAL(names.left, .type = "UDINT", .comment = "milliseconds");
    LOCAL(names.expired, .type = "BOOL");
    CODE("\n(* Count %s down. A fault holds it. *)\n", stem);
    CODE("%s := FALSE;\n", names.expired);
    CODE("IF Restarting THEN %s := FALSE; END_IF;\n", names.running);
    CODE("IF %s AND Supervisor.Fault = Fault_none THEN\n", names.running);
    CODE("    %s := %s <= Elapsed;\n", names.expired, names.left);
    CODE("    %s := NOT %s;\n", names.running, names.expired);
    CODE("    IF %s THEN %s := %s - Elapsed; END_IF;\n", names.running, names.left, names.left);
    CODE("END_IF;\n");
    return names;
}

static bool is_pulsed(const sup_wiring_t *wiring, size_t output) {
    for (size_t i = 0; i < wiring->effects.count; i++)
        if (wiring->effects.items[i].kind == SUP_EFFECT_PULSE &&
            wiring->effects.items[i].wire == output)
            return true;
    return false;
}

static const char *truth(bool value) {
    return value ? "TRUE" : "FALSE";
}

static void write_time(struct sup_st_controller *controller) {
    const struct sup_st_writer *writer = controller->writer;
    const sup_wiring_t *wiring = writer->wiring;
    for (uint32_t i = 0; i < wiring->durations.count; i++) {
        const char *name = sup_names_get(&wiring->timer_names, i);
        controller->timers[i] =
            write_countdown(writer, sup_st_name(writer->project, SUP_ST_TIMER_STEM, name, NULL));
    }
    for (size_t i = 0; i < wiring->outputs.count; i++) {
        controller->drives[i] = sup_st_derive(writer, writer->outputs[i], "Drive");
        LOCAL(controller->drives[i], .type = "BOOL", .comment = "its level without a fault");
        if (is_pulsed(wiring, i))
            controller->pulses[i] = write_countdown(
                writer, SUP_ST_TEXT(writer->project, "%s_Pulse", writer->outputs[i]));
    }
    CODE("%s", wiring->outputs.count ? "\n" : "");
    for (size_t i = 0; i < wiring->outputs.count; i++) {
        const char *expired = controller->pulses[i].expired;
        CODE("IF Restarting%s%s THEN %s := %s; END_IF;\n", expired ? " OR " : "",
             expired ? expired : "", controller->drives[i], truth(wiring->outputs.items[i].safe));
    }
}

static void write_effect(const struct sup_st_controller *controller,
                         const struct sup_effect *effect) {
    const struct sup_st_writer *writer = controller->writer;
    const bool is_timer = effect->kind == SUP_EFFECT_START || effect->kind == SUP_EFFECT_STOP;
    const bool starts = effect->kind == SUP_EFFECT_START || effect->kind == SUP_EFFECT_PULSE;
    const struct sup_st_countdown *countdown =
        is_timer ? &controller->timers[effect->wire] : &controller->pulses[effect->wire];
    uint32_t duration;
    if (is_timer) {
        duration = writer->wiring->durations.items[effect->wire];
    } else {
        const struct sup_wired_output *output = &writer->wiring->outputs.items[effect->wire];
        duration = output->pulse;
        CODE("%s := %s;\n", controller->drives[effect->wire],
             truth(starts ? !output->safe : effect->kind == SUP_EFFECT_SET));
    }
    if (countdown->running)
        CODE("%s := %s;\n", countdown->running, truth(starts));
    if (starts)
        CODE("%s := %" PRIu32 ";\n", countdown->left, duration);
}

static void write_effects(const struct sup_st_controller *controller) {
    const struct sup_st_writer *writer = controller->writer;
    const sup_wiring_t *wiring = writer->wiring;
    CODE("CASE Events[EventCount] OF\n");
    for (sup_event_t event = 0; event < writer->event_count; event++) {
        size_t count = 0;
        for (size_t i = 0; i < wiring->effects.count; i++) {
            if (wiring->effects.items[i].event != event)
                continue;
            if (count++ == 0)
                CODE("%s:\n", writer->events[event].value);
            write_effect(controller, &wiring->effects.items[i]);
        }
    }
    CODE("END_CASE;\n");
}

static void write_outputs(const struct sup_st_controller *controller) {
    const struct sup_st_writer *writer = controller->writer;
    const sup_wiring_t *wiring = writer->wiring;
    CODE("\n(* Let the events of this scan act on outputs and timers. *)\n"
         "EventCount := 0;\n"
         "WHILE EventCount < Supervisor.EventCount DO\n"
         "    Events[EventCount] := Supervisor.Events[EventCount];\n");
    if (wiring->effects.count)
        write_effects(controller);
    CODE("    EventCount := EventCount + 1;\n"
         "END_WHILE;\n"
         "\n"
         "(* Write the outputs. A fault makes them safe. *)\n"
         "Status := Supervisor.Status;\n"
         "Fault := Supervisor.Fault;\n"
         "FaultEvent := Supervisor.FaultEvent;\n"
         "FaultInput := Supervisor.FaultInput;\n");
    CODE("%s", writer->has_tasks ? "PendingTask := Supervisor.PendingTask;\n" : "");
    for (size_t i = 0; i < wiring->outputs.count; i++)
        CODE("%s := %s %s Fault_none;\n", writer->outputs[i], controller->drives[i],
             wiring->outputs.items[i].safe ? "OR Fault <>" : "AND Fault =");
}

static int write_unit(struct sup_st_controller *controller) {
    const struct sup_st_writer *writer = controller->writer;
    const sup_wiring_t *wiring = writer->wiring;
    sup_ctx_t *ctx = writer->project->ctx;
    SUP_TRY(SUP_NEW(ctx, &controller->filters, wiring->inputs.count));
    SUP_TRY(SUP_NEW(ctx, &controller->told, wiring->inputs.count));
    SUP_TRY(SUP_NEW(ctx, &controller->due, wiring->sources.count));
    SUP_TRY(SUP_NEW(ctx, &controller->given, writer->event_count));
    SUP_TRY(SUP_NEW(ctx, &controller->drives, wiring->outputs.count));
    SUP_TRY(SUP_NEW(ctx, &controller->pulses, wiring->outputs.count));
    SUP_TRY(SUP_NEW(ctx, &controller->timers, wiring->durations.count));

    const char *filter = write_filter(writer);
    sup_st_begin_unit(writer->project,
                      (struct sup_st_unit){.kind = SUP_ST_BLOCK,
                                           .name = writer->types.controller,
                                           .comment =
                                               "The whole controller, from inputs to outputs.\n"
                                               "Call it once in each cycle."});
    declare_interface(writer);
    write_beginning(writer);
    write_inputs(controller, filter);
    write_time(controller);
    sup_st_write_stages(controller);
    write_outputs(controller);
    sup_st_end_unit(writer->project);
    return 0;
}

void sup_st_write_controller(const struct sup_st_writer *writer) {
    sup_ctx_t *ctx = writer->project->ctx;
    struct sup_st_controller controller = {.writer = writer};
    sup_st_check(writer->project, write_unit(&controller));
    sup_free(ctx, controller.filters);
    sup_free(ctx, controller.told);
    sup_free(ctx, controller.due);
    sup_free(ctx, controller.given);
    sup_free(ctx, controller.drives);
    sup_free(ctx, controller.pulses);
    sup_free(ctx, controller.timers);
}
