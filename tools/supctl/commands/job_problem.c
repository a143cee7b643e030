/* What the options and the model's own lines ask for: a goal, tasks, or the classical problem. */
#include <string.h>

#include "commands/job.h"
#include "io/text.h"

/* A name in quotes may hold "=". */
static const char *find_equals(const char *text) {
    bool quoted = false;
    for (; *text && (quoted || *text != '='); text++) {
        if (quoted && *text == '\\' && text[1])
            text++;
        else if (*text == '"')
            quoted = !quoted;
    }
    return *text ? text : NULL;
}

static enum status add_task(struct job *job, const char *argument) {
    const char *equals = find_equals(argument);
    sup_buffer_t *names = NULL;
    size_t count = 0;
    int error =
        equals ? sup_name_split(job->ctx, copy_string(argument, (size_t)(equals - argument), ""),
                                &names, &count)
               : 0;
    const char *name =
        count == 1 ? copy_string(sup_buffer_data(names), strlen(sup_buffer_data(names)), "") : NULL;
    sup_buffer_free(names);
    if (error != SUP_ERR_INPUT)
        TRY(console_check(job->ctx, error));
    if (!name)
        return REFUSE("--task: \"%s\" is not NAME=FORMULA", argument);

    sup_spec_t *goal = NULL;
    error = sup_spec_parse(job->ctx, equals + 1, &goal);
    if (!error)
        error = sup_problem_add_task(job->problem, name, goal);
    sup_spec_free(goal);
    if (error == SUP_ERR_INPUT)
        return REFUSE("--task %s: %s", name, sup_ctx_error(job->ctx));
    return console_check(job->ctx, error);
}

static enum status add_tasks(struct job *job) {
    const struct options *options = &job->options;
    const struct strings *tasks = &options->values[OPTION_TASK];
    for (size_t i = 0; i < tasks->count; i++)
        TRY(add_task(job, tasks->items[i]));
    if (job->spec || tasks->count || options->given[OPTION_CLASSICAL])
        return STATUS_OK;
    if (sup_des_task_count(job->des) == 0)
        console_say("note", "there is no goal and no task, so this is the classical problem: keep "
                            "the requirements, and a marked state reachable");
    return console_check(job->ctx, sup_problem_add_plant_tasks(job->problem));
}

enum status job_load_problem(struct job *job) {
    const struct options *options = &job->options;
    sup_ctx_set(job->ctx, SUP_USE_GOAL_PARTS, 1);
    if (options_have_goal(options))
        TRY(job_load_spec(job));
    TRY(job_load_des(job));
    TRY(console_check(job->ctx, sup_problem_new(job->des, &job->problem)));
    sup_problem_set_goal(job->problem, job->spec);
    sup_problem_set_engine(job->problem, options->engine);
    if (options->given[OPTION_LASTING])
        sup_problem_set_trait(job->problem, SUP_TRAIT_LASTING, true);
    if (options->given[OPTION_FAIR])
        sup_problem_set_trait(job->problem, SUP_TRAIT_FAIR, true);
    TRY(add_tasks(job));

    if (sup_problem_traits(job->problem) & SUP_TRAIT_FAIR)
        TRY(options_refuse(options, OPTION_DEADLINE, OPTION_DEADLINE, JOB_UNDER_FAIRNESS));
    return STATUS_OK;
}
