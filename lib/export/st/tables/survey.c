#include "export/st/tables/survey.h"

#include "runtime/kind.h"

int sup_st_tree_add(struct sup_st_survey *survey, struct sup_list list, uint32_t *start) {
    uint32_t id;
    SUP_TRY(sup_st_check_size(survey->writer->product, survey->tree.items.count));
    SUP_TRY(sup_lists_intern(survey->writer->project->ctx, &survey->tree, list, &id));
    *start = (uint32_t)(sup_lists_get(&survey->tree, id).items - survey->tree.items.items);
    return 0;
}

static int answer(struct sup_st_survey *survey, uint32_t situation, uint32_t question,
                  struct sup_list list) {
    return sup_st_tree_add(survey, list, &sup_st_answers_of(survey, situation)[question]);
}

static void enter(const struct sup_st_survey *survey, uint32_t situation, uint32_t level) {
    sup_situations_enter(&survey->situations, situation);
    survey->online->level = level;
    sup_online_settle(survey->online);
}

static uint32_t count_enabled(const struct sup_st_survey *survey, uint32_t situation,
                              uint32_t level) {
    enter(survey, situation, level);
    return (uint32_t)sup_online_commands(survey->online, NULL, 0);
}

/* Returns the least level down to which all is known to be as at this one. */
static uint32_t least_alike(const struct sup_st_survey *survey, uint32_t situation,
                            uint32_t level) {
    if (!survey->is_monotone)
        return level;
    const uint32_t count = count_enabled(survey, situation, level);
    uint32_t least = 0;
    for (uint32_t tried = 0; least < level; tried = least + (level - least) / 2) {
        if (count_enabled(survey, situation, tried) == count)
            level = tried;
        else
            least = tried + 1;
    }
    return least;
}

/* Fills in a run, but for its level. It leaves the supervisor as it finds it. */
static int try_event(struct sup_st_survey *survey, uint32_t situation, uint32_t level,
                     sup_event_t event, uint32_t *run) {
    sup_online_t *online = survey->online;
    const uint32_t flags = survey->writer->product->flags[event];
    if (sup_online_makes_progress(online, event))
        run[SUP_ST_RUN_COST] = 1 + (online->worst[event] & SUP_WORST_RANK);
    const bool is_enabled_command =
        !(flags & SUP_EVENT_UNCONTROLLABLE) && sup_pattern_enables(&online->pattern, event);
    if (is_enabled_command && !survey->model)
        run[SUP_ST_RUN_CERTAIN] = sup_online_possible(online, event) == SUP_POSSIBLE_REACH;
    if (flags & SUP_EVENT_UNOBSERVABLE) {
        run[SUP_ST_RUN_CAUSE] = is_enabled_command ? SUP_FAULT_NONE : SUP_FAULT_DISABLED;
        return 0;
    }

    sup_online_take(online, event, SUP_FAULT_NONE);
    run[SUP_ST_RUN_CAUSE] = online->fault;
    if (online->fault)
        return sup_online_clear_fault(online);
    SUP_TRY(sup_st_note_situation(survey, situation, event, &run[SUP_ST_RUN_MEMORY]));
    enter(survey, situation, level);
    return 0;
}

static int add_run(sup_ctx_t *ctx, sup_ids_t *runs, const uint32_t *run) {
    if (runs->count == 0)
        SUP_PUSH(ctx, runs, 0);
    else if (memcmp(runs->items + runs->count - SUP_ST_RUN_FIELDS + 1, run + 1,
                    (SUP_ST_RUN_FIELDS - 1) * sizeof *run) == 0)
        runs->count -= SUP_ST_RUN_FIELDS;
    return sup_ids_append(ctx, runs, run, SUP_ST_RUN_FIELDS);
}

static int ask_events(struct sup_st_survey *survey, uint32_t situation) {
    const uint32_t count = survey->online->tables.counts.events;
    const bool has_levels = survey->writer->has_goals && !survey->online->done;
    for (uint32_t end = has_levels ? survey->top_level + 1 : 1; end > 0;) {
        const uint32_t level = end - 1;
        end = least_alike(survey, situation, level);
        enter(survey, situation, level);
        for (sup_event_t event = 0; event < count; event++) {
            uint32_t run[SUP_ST_RUN_FIELDS] = {[SUP_ST_RUN_LEVEL] = end};
            SUP_TRY(try_event(survey, situation, level, event, run));
            SUP_TRY(add_run(survey->writer->project->ctx, &survey->runs[event], run));
        }
    }
    for (sup_event_t event = 0; event < count; event++) {
        sup_ids_t *runs = &survey->runs[event];
        if (!survey->model || runs->items[1 + SUP_ST_RUN_CAUSE] != SUP_FAULT_IMPOSSIBLE)
            SUP_TRY(answer(survey, situation, event, sup_list_of(runs)));
        runs->count = 0;
    }
    return 0;
}

static int ask_signal(struct sup_st_survey *survey, uint32_t situation, sup_signal_t signal) {
    sup_ctx_t *ctx = survey->writer->project->ctx;
    sup_online_t *online = survey->online;
    const uint32_t known = sup_kind_value(online, signal);
    const uint32_t span = sup_signal_get(&online->tables, signal, SUP_SIGNAL_SPAN);
    const uint32_t lowest = sup_signal_get(&online->tables, signal, SUP_SIGNAL_LOWEST);
    survey->scratch.count = 0;
    SUP_PUSH(ctx, &survey->scratch, 0);
    SUP_PUSH(ctx, &survey->scratch, known == SUP_NONE ? 0 : 1 + known);
    for (uint32_t place = 0; known == SUP_NONE && place <= span; place++) {
        uint32_t memory = 0;
        sup_online_tell(online, signal, (int32_t)(lowest + place));
        SUP_PUSH(ctx, &survey->scratch, online->fault);
        if (!online->fault)
            SUP_TRY(sup_st_note_situation(survey, situation, SUP_NONE, &memory));
        SUP_PUSH(ctx, &survey->scratch, memory);
        enter(survey, situation, 0);
    }
    return 0;
}

static int ask_signals(struct sup_st_survey *survey, uint32_t situation) {
    const struct sup_counts *counts = &survey->online->tables.counts;
    for (sup_signal_t signal = 0; signal < counts->signals; signal++) {
        /* A model takes the first values itself, so one order of telling them is enough. */
        if (survey->model && sup_kind_value(survey->online, signal) == SUP_NONE)
            return ask_signal(survey, situation, signal);
        if (survey->model)
            continue;
        SUP_TRY(ask_signal(survey, situation, signal));
        SUP_TRY(answer(survey, situation, counts->events + signal, sup_list_of(&survey->scratch)));
    }
    return 0;
}

static int ask_all(struct sup_st_survey *survey, uint32_t situation) {
    const sup_online_t *online = survey->online;
    enter(survey, situation, 0);
    const uint32_t rank = sup_kind_rank(online);
    const uint32_t state[] = {0, rank == SUP_INFINITE ? 0 : rank, online->done,
                              online->open && !survey->model};
    if (!survey->model || !online->open || sup_online_has_ended(online))
        SUP_TRY(answer(survey, situation, survey->question_count - 1,
                       (struct sup_list){state, sizeof state / sizeof *state}));
    SUP_TRY(ask_signals(survey, situation));
    return online->open || sup_online_has_ended(online) ? 0 : ask_events(survey, situation);
}

static uint32_t largest_below(const struct sup_tables *tables, enum sup_column column,
                              uint32_t count, uint32_t bound) {
    uint32_t largest = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t value = sup_tables_get(tables, column, i);
        largest = value > largest && value < bound ? value : largest;
    }
    return largest;
}

static uint32_t largest_rank(const struct sup_tables *tables) {
    const struct sup_counts *counts = &tables->counts;
    if (counts->nodes == 0)
        return largest_below(tables, SUP_COLUMN_RANK, counts->states, counts->lost_rank);
    return largest_below(tables, SUP_COLUMN_NODE_RANK, counts->nodes, SUP_WORST_RANK);
}

int sup_st_survey(struct sup_st_survey *survey) {
    const sup_product_t *product = survey->writer->product;
    sup_ctx_t *ctx = product->ctx;
    SUP_TRY(sup_online_new(product, &survey->online));
    const struct sup_tables *tables = &survey->online->tables;
    SUP_TRY(SUP_NEW(ctx, &survey->runs, tables->counts.events));
    survey->situations = (struct sup_situations){.ctx = ctx, .online = survey->online};
    survey->question_count = tables->counts.events + tables->counts.signals + 1;
    survey->key_count = 1 + (survey->model ? survey->model->dd->level_count : 0);
    survey->top_level = largest_rank(tables) + 1;
    survey->is_monotone = true;
    for (sup_event_t event = 0; event < tables->counts.events; event++)
        survey->is_monotone &= product->flags[event] != SUP_EVENT_UNOBSERVABLE;

    /* The tree begins with the answer for what is never asked. */
    const uint32_t impossible[1 + SUP_ST_RUN_FIELDS] = {[1 + SUP_ST_RUN_CAUSE] =
                                                            SUP_FAULT_IMPOSSIBLE};
    uint32_t start;
    SUP_TRY(sup_st_tree_add(survey, (struct sup_list){impossible, 1 + SUP_ST_RUN_FIELDS}, &start));

    const sup_dd_t mark = survey->model ? sup_dd_mark(survey->model->dd) : 0;
    uint32_t memory;
    SUP_TRY(sup_st_note_situation(survey, 0, SUP_NONE, &memory));
    for (uint32_t situation = 0; situation < survey->situation_count; situation++) {
        SUP_TRY(sup_tick(ctx, "tables", situation, 0));
        SUP_TRY(ask_all(survey, situation));
        if (survey->model)
            sup_dd_collect(survey->model->dd, mark, &survey->visited, 1);
    }
    return 0;
}

void sup_st_survey_release(struct sup_st_survey *survey) {
    sup_ctx_t *ctx = survey->writer->project->ctx;
    for (sup_event_t event = 0; survey->runs && event < survey->online->tables.counts.events;
         event++)
        sup_free(ctx, survey->runs[event].items);
    sup_free(ctx, survey->runs);
    sup_free(ctx, survey->keys.items);
    sup_free(ctx, survey->answers.items);
    sup_free(ctx, survey->scratch.items);
    sup_lists_release(ctx, &survey->tree);
    sup_lists_release(ctx, &survey->goals);
    if (survey->situations.ctx)
        sup_situations_release(&survey->situations);
    sup_online_free(survey->online);
}
