/* supctl draw */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "commands/run.h"
#include "io/graphviz.h"

/* A model's own tasks count only where the automata alone would not do. */
static bool asks_for_product(const struct options *options) {
    bool asks = options->given[OPTION_AFTER] || options->given[OPTION_EXPLAIN];
    for (enum option_id id = OPTION_FORMULA; id <= OPTION_FAIR; id++)
        asks = asks || options->given[id];
    return asks && options->models.count > 0;
}

static enum status refuse_unused_options(const struct options *options) {
    const bool has_model = options->models.count > 0;
    const bool has_goal = options_have_goal(options);
    if (!has_model && !has_goal)
        return REFUSE("there is nothing to draw: give a model, a goal, or both");
    if (!has_model) {
        TRY(options_refuse(options, OPTION_REQUIREMENT, OPTION_UNOBSERVABLE, "without a model"));
        TRY(options_refuse(options, OPTION_MAX_STATES, OPTION_MAX_STATES, "without a model"));
        TRY(options_refuse(options, OPTION_TASK, OPTION_FAIR, "without a model"));
        TRY(options_refuse(options, OPTION_AFTER, OPTION_EXPLAIN, "without a model"));
    }
    if (!has_goal && !asks_for_product(options))
        TRY(options_refuse(options, OPTION_MAX_GOAL_STATES, OPTION_MAX_GOAL_STATES,
                           "without a goal"));
    if (options->engine == SUP_ENGINE_SYMBOLIC)
        return REFUSE("--engine: the symbolic engine lists no states to draw");
    if (!options->given[OPTION_AFTER])
        TRY(options_refuse(options, OPTION_PRIORITY, OPTION_LEVELS, "without --after"));
    if (!options->given[OPTION_AFTER] && !options->given[OPTION_EXPLAIN]) {
        const char *where = "without --after or --explain";
        TRY(options_refuse(options, OPTION_METHOD, OPTION_METHOD, where));
        TRY(options_refuse(options, OPTION_MAX_ESTIMATES, OPTION_MAX_ESTIMATES, where));
    }
    if (!options->given[OPTION_OUTPUT])
        TRY(options_refuse(options, OPTION_JSON, OPTION_JSON,
                           "without -o, as the picture takes standard output"));
    return STATUS_OK;
}

static enum status tell(sup_online_t *online, const char *assignment) {
    const char *equals = strrchr(assignment, '=');
    if (!equals)
        return REFUSE("--after: \"set:%s\" is not set:NAME=VALUE", assignment);
    const sup_signal_t signal =
        sup_online_find_signal(online, copy_string(assignment, (size_t)(equals - assignment), ""));
    sup_online_tell(online, signal, find_value(online, signal, equals + 1));
    return STATUS_OK;
}

static enum status take_item(const struct job *job, const char *item) {
    sup_event_t event = sup_des_find_event(job->des, item);
    if (event == SUP_NONE && take_keyword(&item, "set"))
        return tell(job->online, item);
    if (event == SUP_NONE && take_keyword(&item, "task")) {
        sup_online_start(job->online, sup_online_find_task(job->online, item));
        return STATUS_OK;
    }
    TRY(job_find_event(job, OPTION_AFTER, item, &event));
    sup_observe(job->online, event);
    return STATUS_OK;
}

static enum status take_items(const struct job *job, const struct strings *items) {
    const sup_online_t *online = job->online;
    for (size_t i = 0; i < items->count; i++) {
        const bool has_ended = sup_online_status(online) == SUP_STATUS_DONE &&
                               !(sup_online_traits(online) & SUP_TRAIT_LASTING);
        TRY(take_item(job, items->items[i]));
        if (has_ended)
            return REFUSE("--after: the run is done before observation %zu", i + 1);
        if (sup_online_status(online) == SUP_STATUS_FAULT)
            return FAIL(STATUS_NO, "--after: observation %zu is a fault, since \"%s\" %s", i + 1,
                        items->items[i], fault_phrase(sup_online_fault(online)));
    }
    return STATUS_OK;
}

static enum status draw_estimate(struct job *job) {
    TRY(job_synthesise(job));
    TRY(job_start(job));
    const struct strings *names = &job->options.values[OPTION_AFTER];
    TRY(take_items(job, names));

    struct text note = {0};
    text_printf(&note, "Status %s, level %" PRIu32 ", pattern ",
                status_word(sup_online_status(job->online)), sup_online_level(job->online));
    text_print_pattern(&note, job->online);
    text_print(&note, names->count ? "\nObserved:" : "\nNothing is observed yet.");
    for (size_t i = 0; i < names->count; i++) {
        text_print(&note, " ");
        text_print_name(&note, names->items[i]);
    }
    const int error =
        sup_draw_estimate(job->drawing, job->online, text_string(&note), &job->output);
    text_free(&note);
    return console_check(job->ctx, error);
}

static enum status draw_reason(struct job *job) {
    TRY(job_solve(job));
    if (!job->explanation)
        return REFUSE("--explain: a supervisor exists, so there is no failure to draw");
    if (sup_explanation_cause(job->explanation) != SUP_CAUSE_LIMIT)
        return console_check(job->ctx, sup_draw_explanation(job->drawing, job->product,
                                                            job->explanation, &job->output));
    console_say("error", "%s", sup_explanation_text(job->explanation));
    job_hint_verdict(job);
    return STATUS_UNDECIDED;
}

static enum status apply(struct job *job, enum option_id id, int setting) {
    if (!job->options.given[id])
        return STATUS_OK;
    const int error = sup_drawing_set(job->drawing, setting, job->options.numbers[id]);
    return console_check(job->ctx, error);
}

static enum status draw_subject(struct job *job) {
    const struct options *options = &job->options;
    if (options->models.count && !asks_for_product(options)) {
        TRY(job_load_des(job));
        return console_check(job->ctx, sup_draw_plant(job->drawing, job->des, &job->output));
    }
    if (options->models.count == 0) {
        TRY(job_load_spec(job));
        return console_check(job->ctx, sup_draw_goal(job->drawing, job->spec, &job->output));
    }
    job->needs_states = true;
    if (options->engine == SUP_ENGINE_SYMBOLIC)
        job->options.engine = SUP_ENGINE_AUTO;
    if (options->given[OPTION_AFTER])
        return draw_estimate(job);
    TRY(job_build_product(job));
    if (options->given[OPTION_EXPLAIN])
        return draw_reason(job);
    return console_check(job->ctx, sup_draw_product(job->drawing, job->product, &job->output));
}

static enum status find_format(const char *path, const char **format) {
    static const char *const formats[][2] = {
        {".dot", NULL}, {".gv", NULL}, {".svg", "svg"}, {".png", "png"}};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        *format = formats[i][1];
        if (has_extension(path, formats[i][0]))
            return STATUS_OK;
    }
    return REFUSE("%s: a picture's name ends in .dot, .gv, .svg or .png", path);
}

/* `format` is NULL for DOT itself. */
static enum status save(const struct job *job, const char *path, const char *format) {
    const sup_buffer_t *dot = job->output;
    if (!path) {
        fputs(sup_buffer_data(dot), stdout);
        return STATUS_OK;
    }
    if (!format)
        return job_write(job, path, sup_buffer_data(dot), sup_buffer_size(dot));
    struct text image = {0};
    enum status status = graphviz_render(dot, format, &image);
    if (status == STATUS_OK)
        status = job_write(job, path, text_string(&image), image.length);
    text_free(&image);
    return status;
}

static void report(const struct job *job, const char *path) {
    const uint64_t states = sup_drawing_figure(job->drawing, SUP_DRAWING_FIGURE_STATES);
    const uint64_t shown = sup_drawing_figure(job->drawing, SUP_DRAWING_FIGURE_SHOWN);
    if (shown < states)
        console_say("note", "showing %" PRIu64 " of %" PRIu64 " states; see --show and --radius",
                    shown, states);
    if (!job->options.given[OPTION_JSON])
        return;
    struct json json = {0};
    json_begin_object(&json, NULL);
    json_files(&json, &path, 1);
    json_number(&json, "states", states);
    json_number(&json, "states_shown", shown);
    json_end_object(&json);
}

enum status command_draw(struct job *job) {
    const char *path = option_text(&job->options, OPTION_OUTPUT);
    const char *format = NULL;
    TRY(refuse_unused_options(&job->options));
    if (path) {
        TRY(find_format(path, &format));
        TRY(job_check_output(job, path));
    }

    TRY(console_check(job->ctx, sup_drawing_new(job->ctx, &job->drawing)));
    TRY(apply(job, OPTION_SHOW, SUP_DRAWING_STATES));
    TRY(apply(job, OPTION_RADIUS, SUP_DRAWING_RADIUS));
    TRY(draw_subject(job));
    TRY(save(job, path, format));
    report(job, path);
    return STATUS_OK;
}
