/* Deciding what is said in the model's names, and what is left to tables. */
#include "export/st/tables/survey.h"
#include "runtime/instructions.h"
#include "supervisor/product.h"

int sup_st_check_size(const sup_product_t *product, size_t numbers) {
    if (numbers <= SUP_ST_MOST_NUMBERS)
        return 0;
    return SUP_FAIL_LIMIT(
        product->ctx, -1, "the tables of the Structured Text would have more than %zu numbers%s",
        SUP_ST_MOST_NUMBERS,
        sup_product_engine(product) == SUP_ENGINE_EXPLICIT ? "; try the symbolic engine" : "");
}

void sup_st_begin_tables(const struct sup_st_writer *writer, const char *comment) {
    const char *what = writer->has_model && writer->has_goals
                           ? "How far the goal is, and how near each command brings it."
                           : "What the supervisor knows, and what it allows.";
    sup_st_begin_unit(
        writer->project,
        (struct sup_st_unit){.kind = SUP_ST_BLOCK,
                             .name = writer->types.tables,
                             .comment = SUP_ST_TEXT(writer->project, "%s\n%s", what, comment)});
    INPUT("Job", .type = writer->types.job);
    INPUT("Number", .type = "DINT", .comment = "of an event or a signal");
    INPUT("Place", .type = "DINT");
    INPUT("Level", .type = "DINT");
    OUTPUT("Cause", .type = writer->types.fault);
    OUTPUT("Cost", .type = "DINT");
    OUTPUT("Certain", .type = "BOOL");
    OUTPUT("Known", .type = "DINT");
    OUTPUT("Rank", .type = "DINT");
    OUTPUT("Done", .type = "BOOL");
    OUTPUT("IsOpen", .type = "BOOL");
}

static bool is_wired(const sup_wiring_t *wiring, sup_signal_t signal) {
    for (size_t i = 0; i < wiring->inputs.count; i++)
        if (wiring->inputs.items[i].signal == signal)
            return true;
    return false;
}

static void name_signals(struct sup_st_writer *writer) {
    const bool needs_all = !writer->wiring || (writer->has_model && !writer->model_moves);
    for (sup_signal_t signal = 0; signal < sup_online_signal_count(writer->online); signal++) {
        if (!needs_all && !is_wired(writer->wiring, signal))
            continue;
        if (!writer->has_signals) {
            writer->has_signals = true;
            writer->types.signal = sup_st_own(writer, "Signal");
            sup_st_add_type(writer->project, writer->types.signal, 0);
            sup_st_add_value(writer->project, "Signal_none");
        }
        writer->signals[signal] =
            sup_st_derive(writer, "Signal", sup_online_signal_name(writer->online, signal));
        sup_st_add_value(writer->project, writer->signals[signal]);
    }
}

/* Fills `sets` with where each command makes progress under a task, and returns where it pends. */
static sup_dd_t find_progress(const struct sup_st_survey *survey, sup_task_t task, sup_dd_t *sets) {
    struct sup_dd *dd = survey->model->dd;
    const uint32_t count = survey->writer->event_count;
    const sup_dd_t mark = sup_dd_mark(dd);
    memset(sets, 0, (count + 1) * sizeof *sets);
    for (uint32_t situation = 0; situation < survey->situation_count; situation++) {
        const uint32_t *keys = sup_st_keys_of(survey, situation);
        const uint32_t *answers = sup_st_answers_of(survey, situation);
        const uint32_t *goal = sup_lists_get(&survey->goals, keys[0]).items;
        if (goal[0] != task || goal[1] == SUP_NONE)
            continue;
        const sup_dd_t state = sup_dd_state(dd, keys + 1);
        sets[count] = sup_dd_or(dd, sets[count], state);
        for (sup_event_t event = 0; event < count; event++)
            if (answers[event] != SUP_NONE &&
                survey->tree.items.items[answers[event] + 1 + SUP_ST_RUN_COST])
                sets[event] = sup_dd_or(dd, sets[event], state);
        sup_dd_collect(dd, mark, sets, count + 1);
    }
    return sets[count];
}

static void find_needs(const struct sup_st_survey *survey) {
    const struct sup_st_writer *writer = survey->writer;
    sup_dd_t *sets;
    if (!SUP_ST_NEW(writer->project, &sets, writer->event_count + 1))
        return;
    for (uint32_t goal = 0; goal <= sup_online_task_count(writer->online); goal++) {
        const sup_task_t task = goal ? goal - 1 : SUP_NONE;
        const sup_dd_t pending = find_progress(survey, task, sets);
        for (sup_event_t event = 0; event < writer->event_count; event++)
            if (sets[event] != SUP_DD_EMPTY && sup_st_is_fine(survey->model))
                sup_st_find_needed(survey->model, task, event, sets[event], pending);
    }
    sup_free(writer->project->ctx, sets);
}

static bool has_free_part(const struct sup_st_model *model) {
    for (size_t part = 0; part < model->encoding->parts.count; part++)
        if (model->parts[part].is_free)
            return true;
    return false;
}

/* A model that does not move can only copy its state, which the tables give if it is measured. */
static void stop_moving(struct sup_st_writer *writer) {
    writer->model_moves = false;
    writer->has_model &= (writer->product->traits & SUP_TRAIT_MEASURED) != 0;
}

static int find_conditions(struct sup_st_model *model, struct sup_st_survey *survey) {
    struct sup_st_writer *writer = model->writer;
    const bool is_diagram = sup_is_diagram(&writer->online->tables);
    writer->has_tables = true;
    if (writer->has_model && !sup_st_find_possible(model))
        writer->has_model = writer->model_moves = false;
    if (!is_diagram && !sup_st_goal_begins_alike(writer->product))
        stop_moving(writer);
    if (!writer->has_model)
        return writer->project->error;

    /* Which states the goals allow is known only from the survey. */
    survey->model = writer->model_moves && !is_diagram ? model : NULL;
    if (survey->model && writer->has_goals && sup_st_is_fine(model)) {
        SUP_TRY(sup_st_survey(survey));
        model->care = survey->visited;
    }
    const bool is_exact = sup_st_find_permitted(model);
    writer->has_tables = writer->has_goals || !writer->model_moves || !is_exact;
    writer->has_keys = writer->has_tables && survey->model;
    if (writer->has_tables && is_diagram && has_free_part(model))
        stop_moving(writer);
    if (writer->has_keys && writer->has_goals && sup_st_is_fine(model))
        find_needs(survey);
    sup_st_is_fine(model);
    return writer->project->error;
}

static int write_units(struct sup_st_model *model, struct sup_st_survey *survey) {
    struct sup_st_writer *writer = model->writer;
    SUP_TRY(writer->project->error);
    SUP_TRY(find_conditions(model, survey));
    name_signals(writer);
    if (writer->has_keys) {
        writer->types.keys = sup_st_own(writer, "Keys");
        sup_st_add_type(writer->project, writer->types.keys, model->dd->level_count);
    }
    if (writer->has_model)
        sup_st_write_model(model);
    if (!writer->has_tables)
        return 0;
    if (sup_is_diagram(&writer->online->tables)) {
        sup_st_write_diagram(writer);
        return 0;
    }
    if (!survey->online)
        SUP_TRY(sup_st_survey(survey));
    sup_st_write_lookup(survey);
    return 0;
}

void sup_st_write_knowledge(struct sup_st_writer *writer) {
    struct sup_st_model model = {.writer = writer};
    struct sup_st_survey survey = {.writer = writer};
    const bool shares_diagrams = sup_is_diagram(&writer->online->tables);
    if (shares_diagrams)
        sup_product_lock(writer->product);
    sup_st_model_begin(&model);
    sup_st_check(writer->project, write_units(&model, &survey));
    sup_st_survey_release(&survey);
    sup_st_model_release(&model);
    if (shares_diagrams)
        sup_product_unlock(writer->product);
}
