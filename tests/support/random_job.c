#include "support/random_job.h"

#include "support/goals.h"
#include "support/random.h"
#include "support/random_cell.h"
#include "support/random_plant.h"

enum {
    MOST_TASKS = 2
};

static struct compiled latest;
static uint64_t latest_seed;

static void take_cell(struct compiled *job, uint64_t seed) {
    struct cell cell;
    random_cell(seed, &cell);
    assert_ok(sup_des_new(job->ctx, &job->des));
    assert_ok(
        sup_des_add_memory(job->des, "cell.sup", cell.text, strlen(cell.text), SUP_KIND_AS_STATED));
    if (*cell.goal)
        job->spec = goal_parse(job->ctx, cell.goal);
    if (!(sup_des_traits(job->des) & SUP_TRAIT_MEASURED) && random_chance(&seed, 30))
        assert_ok(sup_des_set_observable(
            job->des, random_below(&seed, sup_des_event_count(job->des)), false));
}

/* These plants run towards an end. A command that leads back lets them take order after order. */
static void take_plant(struct compiled *job, uint64_t seed) {
    struct random_plant plant;
    struct random_problem problem;
    random_plant_make(seed, &plant);
    struct random_automaton *first = &plant.automata[0];
    const sup_event_t back = random_below(&seed, plant.event_count);
    first->alphabet |= 1U << back;
    first->targets[first->state_count - 1][back] = 1;
    if (random_chance(&seed, 50))
        plant.unobservable &= plant.uncontrollable;
    random_problem_build(job->ctx, &plant, &problem);
    sup_product_free(problem.product);
    job->des = problem.des;

    const uint32_t tasks = random_below(&seed, MOST_TASKS + 1);
    for (uint32_t task = 0; task < tasks; task++)
        assert_ok(
            sup_des_add_task(job->des, task ? "home" : "work", task ? "F A0.s0" : plant.formula));
    if (random_chance(&seed, tasks ? 20 : 75))
        job->spec = problem.spec;
    else
        sup_spec_free(problem.spec);
    for (sup_event_t event = 0; event < plant.event_count; event++)
        if ((plant.uncontrollable >> event & 1) && random_chance(&seed, 30))
            assert_ok(sup_des_set_sporadic(job->des, event, true));
    assert_ok(sup_des_set_trait(job->des, SUP_TRAIT_FAIR, random_chance(&seed, 45)));
    assert_ok(sup_des_set_trait(job->des, SUP_TRAIT_LASTING, random_chance(&seed, 50)));
    assert_ok(sup_des_set_trait(job->des, SUP_TRAIT_MEASURED,
                                !plant.unobservable && random_chance(&seed, 50)));
}

struct compiled random_job(uint64_t seed) {
    struct compiled job = {.ctx = sup_ctx_new()};
    (seed % 2 ? take_cell : take_plant)(&job, seed);
    latest = job;
    latest_seed = seed;
    return job;
}

void job_build(struct compiled *job, uint32_t dropped) {
    sup_problem_t *problem = NULL;
    sup_spec_t *goals[MOST_TASKS] = {NULL};
    assert_ok(sup_problem_new(job->des, &problem));
    assert_ok(sup_problem_set_goal(problem, job->spec));
    for (sup_task_t task = 0; task < MOST_TASKS && task < sup_des_task_count(job->des); task++) {
        goals[task] = goal_parse(job->ctx, sup_des_task_formula(job->des, task));
        if (!(dropped >> task & 1))
            assert_ok(
                sup_problem_add_task(problem, sup_des_task_name(job->des, task), goals[task]));
    }
    if (sup_product_build(problem, &job->product))
        fail_msg("%s", sup_ctx_error(job->ctx));
    sup_problem_free(problem);
    for (sup_task_t task = 0; task < MOST_TASKS; task++)
        sup_spec_free(goals[task]);
}

int job_report(void **state) {
    (void)state;
    sup_buffer_t *text = NULL;
    if (!latest.des || sup_des_write(latest.des, SUP_FORMAT_SUP, &text))
        return 0;
    print_error("# Random job %llu, with the goal %s\n%s", (unsigned long long)latest_seed,
                latest.spec ? sup_spec_formula(latest.spec) : "left out", sup_buffer_data(text));
    sup_buffer_free(text);
    return 0;
}

void job_free(struct compiled *job) {
    latest.des = NULL;
    compiled_free(job);
}
