/* The public calls, and the names and types that the units share. */
#include <sup/st.h>

#include "export/st/writer.h"
#include "model/des.h"
#include "supervisor/product.h"

#define MOST_ALLOWANCE (UINT32_C(1) << 30) /* a rank on top of it still fits a DINT */

static const char status_values[] = "Status_running Status_done Status_fault";
static const char fault_values[] =
    "Fault_none Fault_unknown Fault_unobservable Fault_disabled Fault_impossible Fault_open "
    "Fault_value Fault_lost";
static const char call_values[] =
    "Call_none Call_observe Call_start Call_tell Call_reset Call_clear";
static const char scan_call_values[] = "Call_try Call_try_value Call_new_scan";
static const char job_values[] =
    "Job_reset Job_check Job_judge Job_follow Job_read Job_tell Job_settle";
static const char other_values[] =
    "Event_none Task_none Signal_none Input_none " SUP_ST_CONFIGURATION " " SUP_ST_RESOURCE
    " " SUP_ST_TASK " " SUP_ST_INSTANCE;

static void reserve_words(struct sup_st_project *project) {
    const char *const lists[] = {status_values, fault_values, call_values,      scan_call_values,
                                 job_values,    other_values, sup_st_operations};
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
        sup_st_reserve(project, SUP_ST_GLOBAL, lists[i]);
    sup_st_reserve(project, SUP_ST_WIRES, sup_st_controller_words);
    sup_st_reserve(project, SUP_ST_WIRES, sup_st_program_words);
}

/* These come first: they are what other programs see, so they should keep their spelling. */
static int name_wires(struct sup_st_writer *writer) {
    struct sup_st_project *project = writer->project;
    const sup_wiring_t *wiring = writer->wiring;
    SUP_TRY(SUP_NEW(project->ctx, &writer->inputs, wiring->inputs.count));
    SUP_TRY(SUP_NEW(project->ctx, &writer->input_values, wiring->inputs.count));
    SUP_TRY(SUP_NEW(project->ctx, &writer->outputs, wiring->outputs.count));
    for (uint32_t i = 0; i < wiring->inputs.count; i++)
        writer->inputs[i] =
            sup_st_name(project, SUP_ST_WIRES, sup_wiring_input_name(wiring, i), NULL);
    for (uint32_t i = 0; i < wiring->outputs.count; i++)
        writer->outputs[i] =
            sup_st_name(project, SUP_ST_WIRES, sup_wiring_output_name(wiring, i), NULL);
    return project->error;
}

static const char *add_enumeration(const struct sup_st_writer *writer, const char *name,
                                   const char *values) {
    const char *type = sup_st_own(writer, name);
    sup_st_add_type(writer->project, type, 0);
    sup_st_add_values(writer->project, values);
    return type;
}

static const char *add_value(const struct sup_st_writer *writer, const char *kind,
                             const char *name) {
    const char *value = sup_st_derive(writer, kind, name);
    sup_st_add_value(writer->project, value);
    return value;
}

static int name_events(struct sup_st_writer *writer) {
    SUP_TRY(SUP_NEW(writer->project->ctx, &writer->events, writer->event_count));
    writer->types.event = add_enumeration(writer, "Event", "Event_none");
    for (sup_event_t event = 0; event < writer->event_count; event++) {
        struct sup_st_event *names = &writer->events[event];
        names->stem = sup_st_name(writer->project, SUP_ST_EVENT_STEM,
                                  sup_online_event_name(writer->online, event), NULL);
        names->value = add_value(writer, "Event", names->stem);
        names->possible = sup_st_derive(writer, names->stem, "Possible");
        if (!sup_st_is_command(writer, event))
            continue;
        names->permitted = sup_st_derive(writer, names->stem, "Permitted");
        names->needed = sup_st_derive(writer, names->stem, "Needed");
        names->enabled = sup_st_derive(writer, names->stem, "Enabled");
        names->certain = sup_st_derive(writer, names->stem, "Certain");
        names->cost = sup_st_derive(writer, names->stem, "Cost");
    }
    return writer->project->error;
}

static int name_tasks(struct sup_st_writer *writer) {
    const uint32_t count = sup_online_task_count(writer->online);
    SUP_TRY(SUP_NEW(writer->project->ctx, &writer->tasks, count));
    if (count)
        writer->types.task = add_enumeration(writer, "Task", "Task_none");
    for (sup_task_t task = 0; task < count; task++)
        writer->tasks[task] = add_value(writer, "Task", sup_online_task_name(writer->online, task));
    return writer->project->error;
}

static void name_wired_inputs(struct sup_st_writer *writer) {
    writer->types.input = add_enumeration(writer, "Input", "Input_none");
    for (size_t i = 0; i < writer->wiring->inputs.count; i++)
        writer->input_values[i] = add_value(writer, "Input", writer->inputs[i]);
}

static void write_guide(const struct sup_st_writer *writer) {
    struct sup_st_project *project = writer->project;
    sup_buffer_t *text = &project->scratch;
    sup_buffer_printf(
        text,
        "%s, written by libsup %s. To change it, change the model and compile again.\n"
        "\n",
        project->name, sup_version());
    for (size_t i = 0; i < project->units.count; i++) {
        const struct sup_st_unit *unit = &project->units.items[i];
        sup_buffer_printf(text, "%s: %.*s\n", unit->name, (int)strcspn(unit->comment, "\n"),
                          unit->comment);
    }
    if (writer->has_model)
        sup_buffer_printf(
            text,
            "\nTo see why a command does not come, look at Status first: a fault stops all.\n"
            "Then watch its conditions in %s%s.\n",
            writer->types.model,
            writer->wiring ? ", which runs as Controller.Supervisor.Model" : "");
    if (project->renamed.bytes.count)
        sup_buffer_printf(text, "\nNames that had to change:\n%s",
                          sup_buffer_data(&project->renamed));
    sup_st_check(project, project->renamed.error);
    project->comment = sup_st_take(project, text);
}

static int write_project(struct sup_st_writer *writer, const char *name) {
    struct sup_st_project *project = writer->project;
    reserve_words(project);
    project->name = sup_st_name(project, SUP_ST_PROJECT_STEM, name, NULL);
    if (writer->wiring)
        SUP_TRY(name_wires(writer));

    writer->types.status = add_enumeration(writer, "Status", status_values);
    writer->types.fault = add_enumeration(writer, "Fault", fault_values);
    writer->types.call = add_enumeration(writer, "Call", call_values);
    sup_st_add_values(project, writer->wiring ? scan_call_values : "");
    writer->types.job = add_enumeration(writer, "Job", job_values);
    writer->types.model = sup_st_own(writer, "Model");
    writer->types.tables = sup_st_own(writer, "Tables");
    writer->types.supervisor = sup_st_own(writer, "Supervisor");
    writer->types.controller = sup_st_own(writer, "Controller");
    SUP_TRY(name_events(writer));
    SUP_TRY(name_tasks(writer));
    if (writer->wiring)
        name_wired_inputs(writer);

    SUP_TRY(SUP_NEW(project->ctx, &writer->signals, sup_online_signal_count(writer->online)));
    sup_st_write_knowledge(writer);
    SUP_TRY(project->error);
    sup_st_write_supervisor(writer);
    if (writer->wiring) {
        sup_st_write_controller(writer);
        sup_st_write_program(writer);
    }
    SUP_TRY(project->error);
    write_guide(writer);
    return project->error;
}

static int check_arguments(const sup_online_t *online, const sup_wiring_t *wiring) {
    const sup_product_t *product = sup_online_product(online);
    if (sup_product_plant_has_changed(product))
        return SUP_FAIL(product->ctx, SUP_ERR_STATE,
                        "the plant has changed since its product was made");
    if (online->level_source != SUP_LEVEL_DEADLINE)
        return SUP_FAIL(product->ctx, SUP_ERR_UNSUPPORTED,
                        "Structured Text takes a slack or a deadline, but no other levels");
    if (online->allowance > MOST_ALLOWANCE)
        return SUP_FAIL_LIMIT(product->ctx, -1,
                              "Structured Text takes a slack or a deadline of at most %lu",
                              (unsigned long)MOST_ALLOWANCE);
    return wiring ? sup_wiring_check_fit(wiring, online) : 0;
}

static int write_as(void (*render)(const struct sup_st_project *, sup_buffer_t *),
                    const sup_online_t *online, const sup_wiring_t *wiring, const char *name,
                    sup_buffer_t **result) {
    const sup_product_t *product = online ? sup_online_product(online) : NULL;
    if (!online || !name || !result)
        return SUP_FAIL(product ? product->ctx : NULL, SUP_ERR_ARGUMENT, "an argument is NULL");
    if (!product)
        return SUP_ERR_UNSUPPORTED;
    SUP_TRY(check_arguments(online, wiring));

    struct sup_st_project project;
    sup_st_project_init(&project, product->ctx);
    struct sup_st_writer writer = {.project = &project,
                                   .product = product,
                                   .online = online,
                                   .wiring = wiring,
                                   .event_count = sup_online_event_count(online),
                                   .has_goals = !(product->traits & SUP_TRAIT_CLASSICAL),
                                   .has_tasks = sup_online_task_count(online) > 0,
                                   .can_end = !(product->traits & SUP_TRAIT_LASTING)};
    sup_buffer_t *text = NULL;
    int error = write_project(&writer, name);
    if (!error)
        error = sup_buffer_new(product->ctx, &text);
    if (!error)
        render(&project, text);

    sup_free(product->ctx, writer.events);
    sup_free(product->ctx, writer.tasks);
    sup_free(product->ctx, writer.signals);
    sup_free(product->ctx, writer.inputs);
    sup_free(product->ctx, writer.input_values);
    sup_free(product->ctx, writer.outputs);
    sup_st_project_release(&project);
    return sup_buffer_finish(text, error, result);
}

int sup_online_write_st(const sup_online_t *online, const sup_wiring_t *wiring, const char *name,
                        sup_buffer_t **text) {
    return write_as(sup_st_write_text, online, wiring, name, text);
}

int sup_online_write_plcopen(const sup_online_t *online, const sup_wiring_t *wiring,
                             const char *name, sup_buffer_t **xml) {
    return write_as(sup_st_write_xml, online, wiring, name, xml);
}
