/* supctl draw */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "export/picture.h"
#include "commands/report.h"
#include "io/graphviz.h"

enum {
    DEFAULT_STATES_SHOWN = 50
};

static enum status refuse_unused_options(const struct options *options) {
    const bool has_model = options->models.count > 0;
    const bool has_goal = options_have_goal(options);
    if (!has_model && !has_goal)
        return REFUSE("there is nothing to draw: give a model, a goal, or both");
    if (!has_model) {
        TRY(options_refuse(options, OPTION_REQUIREMENT, OPTION_UNOBSERVABLE, "without a model"));
        TRY(options_refuse(options, OPTION_MAX_STATES, OPTION_MAX_STATES, "without a model"));
    }
    if (!has_goal)
        TRY(options_refuse(options, OPTION_MAX_GOAL_STATES, OPTION_MAX_GOAL_STATES,
                           "without a goal"));
    if (!has_model || !has_goal)
        TRY(options_refuse(options, OPTION_AFTER, OPTION_EXPLAIN,
                           "without both a model and a goal"));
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

static enum status replay(struct job *job) {
    TRY(job_synthesise(job));
    TRY(job_start(job));
    const struct strings *names = &job->options.values[OPTION_AFTER];
    for (size_t i = 0; i < names->count; i++) {
        sup_event_t event;
        TRY(job_find_event(job, OPTION_AFTER, names->items[i], &event));
        if (sup_online_status(job->online) == SUP_STATUS_DONE)
            return REFUSE("--after: the run is done before observation %zu", i + 1);
        sup_observe(job->online, event);
        if (sup_online_status(job->online) == SUP_STATUS_FAULT)
            return FAIL(STATUS_NO, "--after: observation %zu is a fault, since \"%s\" %s", i + 1,
                        names->items[i], fault_phrase(sup_online_fault(job->online)));
    }
    return STATUS_OK;
}

static enum status find_reason(struct job *job) {
    TRY(job_build_product(job));
    TRY(job_solve(job));
    if (!job->explanation)
        return REFUSE("--explain: a supervisor exists, so there is no failure to draw");
    if (sup_explanation_cause(job->explanation) != SUP_CAUSE_LIMIT)
        return STATUS_OK;
    console_say("error", "%s", sup_explanation_text(job->explanation));
    job_hint_verdict(job);
    return STATUS_UNDECIDED;
}

static enum status draw_subject(struct job *job, struct picture *picture) {
    const struct options *options = &job->options;
    if (!options_have_goal(options)) {
        TRY(job_load_des(job));
        return draw_plant(picture, job);
    }
    if (options->models.count == 0) {
        TRY(job_load_spec(job));
        return draw_goal(picture, job);
    }
    if (options->given[OPTION_AFTER])
        TRY(replay(job));
    else
        TRY(options->given[OPTION_EXPLAIN] ? find_reason(job) : job_build_product(job));
    return draw_product(picture, job);
}

static void set_bounds(struct picture *picture, const struct options *options) {
    const char *centre = "the start";
    uint32_t usual_radius = SUP_NONE;
    if (options->given[OPTION_AFTER] || options->given[OPTION_EXPLAIN]) {
        centre = "the shaded ones";
        usual_radius = 1;
    }
    picture->most_states = (uint32_t)option_number(options, OPTION_SHOW, DEFAULT_STATES_SHOWN);
    picture->radius = (uint32_t)option_number(options, OPTION_RADIUS, usual_radius);
    text_printf(&picture->cut, "the nearest to %s", centre);
    if (picture->radius != SUP_NONE)
        text_printf(&picture->cut, ", within %" PRIu32 " move%s", picture->radius,
                    plural(picture->radius));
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
static enum status save(const struct job *job, const struct text *dot, const char *path,
                        const char *format) {
    if (!path) {
        fputs(text_string(dot), stdout);
        return STATUS_OK;
    }
    if (!format)
        return job_write(job, path, text_string(dot), dot->length);
    struct text image = {0};
    enum status status = graphviz_render(dot, format, &image);
    if (status == STATUS_OK)
        status = job_write(job, path, text_string(&image), image.length);
    text_free(&image);
    return status;
}

static void report(const struct job *job, const struct picture *picture, const char *path) {
    if (picture->states_shown < picture->states)
        console_say("note", "showing %" PRIu64 " of %" PRIu64 " states; see --show and --radius",
                    picture->states_shown, picture->states);
    if (!job->options.given[OPTION_JSON])
        return;
    struct json json = {0};
    json_begin_object(&json, NULL);
    json_files(&json, path, NULL);
    json_number(&json, "states", picture->states);
    json_number(&json, "states_shown", picture->states_shown);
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

    struct picture picture = {0};
    struct text dot = {0};
    set_bounds(&picture, &job->options);
    enum status status = draw_subject(job, &picture);
    if (status == STATUS_OK) {
        picture_write(&picture, &dot);
        status = save(job, &dot, path, format);
    }
    if (status == STATUS_OK)
        report(job, &picture, path);
    text_free(&dot);
    picture_free(&picture);
    return status;
}
