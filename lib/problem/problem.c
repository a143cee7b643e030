#include "problem/problem.h"

#include <string.h>

#include "base/limits.h"
#include "logic/spec.h"
#include "model/des.h"

int sup_problem_new(const sup_des_t *des, sup_problem_t **problem) {
    if (!des || !problem)
        return SUP_FAIL_NULL(des ? des->ctx : NULL);
    sup_problem_t *made;
    SUP_TRY(SUP_NEW(des->ctx, &made, 1));
    sup_des_hold(des);
    made->des = des;
    made->traits = sup_des_traits(des);
    *problem = made;
    return 0;
}

static void keep_tasks(sup_problem_t *problem, size_t count) {
    while (problem->tasks.count > count)
        sup_spec_drop(problem->tasks.items[--problem->tasks.count]);
    sup_names_truncate(&problem->task_names, (uint32_t)count);
}

void sup_problem_free(sup_problem_t *problem) {
    if (!problem)
        return;
    sup_ctx_t *ctx = problem->des->ctx;
    keep_tasks(problem, 0);
    sup_names_release(ctx, &problem->task_names);
    sup_free(ctx, problem->tasks.items);
    sup_spec_drop(problem->goal);
    sup_des_drop(problem->des);
    sup_free(ctx, problem);
}

static int check_context(const sup_problem_t *problem, const sup_spec_t *goal) {
    if (goal && goal->ctx != problem->des->ctx)
        return SUP_FAIL(problem->des->ctx, SUP_ERR_ARGUMENT,
                        "the goal must be in the plant's context");
    return 0;
}

int sup_problem_set_goal(sup_problem_t *problem, const sup_spec_t *goal) {
    if (!problem)
        return SUP_ERR_ARGUMENT;
    SUP_TRY(check_context(problem, goal));
    sup_spec_hold(goal);
    sup_spec_drop(problem->goal);
    problem->goal = goal;
    return 0;
}

int sup_problem_add_task(sup_problem_t *problem, const char *name, const sup_spec_t *goal) {
    if (!problem || !name || !goal)
        return SUP_FAIL_NULL(problem ? problem->des->ctx : NULL);
    sup_ctx_t *ctx = problem->des->ctx;
    SUP_TRY(check_context(problem, goal));
    SUP_TRY(sup_check_name(ctx, "task", sup_span_of(name)));
    if (problem->tasks.count == SUP_MAX_TASKS)
        return SUP_FAIL_LIMIT(ctx, -1, "the limit of %u tasks was reached", SUP_MAX_TASKS);
    uint32_t id;
    SUP_TRY(SUP_RESERVE(ctx, &problem->tasks, 1));
    SUP_TRY(sup_names_intern(ctx, &problem->task_names, sup_span_of(name), &id));
    if (id < problem->tasks.count)
        return SUP_FAIL(ctx, SUP_ERR_INPUT, "there is a task \"%s\" already", name);
    sup_spec_hold(goal);
    problem->tasks.items[problem->tasks.count++] = goal;
    return 0;
}

int sup_problem_copy(const sup_problem_t *problem, sup_problem_t **copy) {
    sup_problem_t *made;
    SUP_TRY(sup_problem_new(problem->des, &made));
    made->traits = problem->traits;
    made->engine = problem->engine;
    int error = sup_problem_set_goal(made, problem->goal);
    for (sup_task_t task = 0; !error && task < problem->tasks.count; task++)
        error = sup_problem_add_task(made, sup_names_get(&problem->task_names, task),
                                     problem->tasks.items[task]);
    if (error)
        sup_problem_free(made);
    else
        *copy = made;
    return error;
}

static int add_plant_task(sup_problem_t *problem, sup_task_t task) {
    const sup_des_t *des = problem->des;
    struct sup_place place = sup_des_place(des, des->tasks.items[task].origin);
    if (!place.source)
        place = (struct sup_place){"formula", 1, 1};
    sup_spec_t *goal;
    SUP_TRY(sup_spec_parse_at(des->ctx, place, sup_des_task_formula(des, task), &goal));
    const int error = sup_problem_add_task(problem, sup_des_task_name(des, task), goal);
    sup_spec_free(goal);
    return error;
}

int sup_problem_add_plant_tasks(sup_problem_t *problem) {
    if (!problem)
        return SUP_ERR_ARGUMENT;
    const size_t count = problem->tasks.count;
    int error = 0;
    for (sup_task_t task = 0; !error && task < sup_des_task_count(problem->des); task++)
        error = add_plant_task(problem, task);
    if (error)
        keep_tasks(problem, count);
    return error;
}

int sup_problem_set_trait(sup_problem_t *problem, uint32_t trait, bool value) {
    if (!problem)
        return SUP_ERR_ARGUMENT;
    if (trait != SUP_TRAIT_LASTING && trait != SUP_TRAIT_FAIR && trait != SUP_TRAIT_MEASURED)
        return SUP_FAIL(problem->des->ctx, SUP_ERR_ARGUMENT, "the trait %#lx cannot be set",
                        (unsigned long)trait);
    problem->traits = value ? problem->traits | trait : problem->traits & ~trait;
    return 0;
}

uint32_t sup_problem_traits(const sup_problem_t *problem) {
    if (!problem)
        return 0;
    if (problem->tasks.count)
        return problem->traits | SUP_TRAIT_LASTING;
    return problem->traits |
           (problem->goal ? 0 : SUP_TRAIT_CLASSICAL | SUP_TRAIT_FAIR | SUP_TRAIT_LASTING);
}

int sup_problem_set_engine(sup_problem_t *problem, int engine) {
    if (!problem)
        return SUP_ERR_ARGUMENT;
    if (engine < SUP_ENGINE_EXPLICIT || engine > SUP_ENGINE_AUTO)
        return SUP_FAIL(problem->des->ctx, SUP_ERR_ARGUMENT, "there is no engine %d", engine);
    problem->engine = engine;
    return 0;
}
