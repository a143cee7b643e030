#include "sim/loop.h"

/* Keeps one of the highest-scoring moves that it is offered, each as likely as the others. */
struct choice {
    sup_event_t event;
    sup_state_t aim;
    uint64_t score;
    uint32_t ties;
};

static void offer(struct loop *loop, struct choice *choice, sup_event_t event, sup_state_t aim,
                  uint64_t score) {
    if (choice->ties == 0 || score > choice->score)
        *choice = (struct choice){event, aim, score, 1};
    else if (score == choice->score && plant_random(&loop->plant, ++choice->ties) == 0)
        *choice = (struct choice){event, aim, score, choice->ties};
}

static struct choice choose_at_random(struct loop *loop) {
    const struct plant *plant = &loop->plant;
    const sup_pattern_t *pattern = sup_online_pattern(loop->job->online);
    struct choice choice = {SUP_NONE, SUP_NONE, 0, 0};
    for (uint32_t i = 0; i < plant->possible_count; i++)
        if (sup_pattern_enables(pattern, plant->possible[i]))
            offer(loop, &choice, plant->possible[i], SUP_NONE, 0);
    return choice;
}

/* Follows the run that the search found, and past its end looks one move ahead. */
static struct choice choose_worst(struct loop *loop) {
    if (loop->moves + 1 < loop->plan.count) {
        const struct worst_move move = loop->plan.moves[loop->moves + 1];
        return (struct choice){move.event, move.target, 0, 0};
    }
    const sup_product_t *product = loop->job->product;
    const sup_state_t state = loop->plant.state;
    struct choice choice = {SUP_NONE, SUP_NONE, 0, 0};
    for (uint32_t move = 0; move < sup_product_move_count(product, state); move++) {
        const sup_event_t event = sup_product_move_event(product, state, move);
        const sup_state_t target = sup_product_move_target(product, state, move);
        if (sup_pattern_enables(sup_online_pattern(loop->job->online), event))
            offer(loop, &choice, event, target,
                  worst_score(loop->job, (struct worst_move){event, target}));
    }
    return choice;
}

static const char *check_estimate(const struct loop *loop) {
    const sup_online_t *online = loop->job->online;
    if (sup_online_status(online) == SUP_STATUS_FAULT)
        return "the supervisor took a move of the plant for a fault";
    if (sup_online_status(online) == SUP_STATUS_DONE && !plant_met_goal(&loop->plant))
        return "the supervisor said done before the goal was met";
    if (loop->observations >= loop->most_observations && !plant_met_goal(&loop->plant))
        return "the deadline passed before the goal was met";
    for (uint32_t i = 0; i < sup_online_estimate_size(online); i++)
        if (sup_online_estimate_state(online, i) == loop->plant.state)
            return NULL;
    return "the estimate does not hold the true state";
}

/* Once a table of levels has run out, every observation lowers a rank that they have bounded. */
static uint64_t observations_allowed(const struct job *job) {
    const struct options *options = &job->options;
    const uint32_t least = sup_online_least_deadline(job->online);
    if (options->level_count == 0)
        return sup_online_observations_left(job->online);
    return (uint64_t)options->level_count +
           (options->levels[0] > least ? options->levels[0] : least);
}

enum status loop_plan(struct loop *loop) {
    if (!loop->worst)
        return STATUS_OK;
    TRY(worst_find_run(loop->job, observations_allowed(loop->job), &loop->plan));
    loop->cut_short = loop->cut_short || !loop->plan.is_proved;
    return STATUS_OK;
}

const char *loop_start(struct loop *loop, uint32_t seed) {
    const struct job *job = loop->job;
    sup_online_reset(job->online);
    *loop = (struct loop){
        .job = job,
        .plant = loop->plant,
        .worst = loop->worst,
        .plan = loop->plan,
        .cut_short = loop->cut_short,
        .event = SUP_NONE,
        .most_observations = observations_allowed(job),
    };
    loop->plant.random = seed;

    const sup_state_t aim = loop->worst ? loop->plan.moves[0].target : SUP_NONE;
    const char *breach = plant_start(&loop->plant, aim);
    loop->checkpoint = loop->plant.state;
    return breach ? breach : check_estimate(loop);
}

static const char *count_freedom(struct loop *loop) {
    const struct plant *plant = &loop->plant;
    for (uint32_t i = 0; i < plant->possible_count; i++) {
        const sup_event_t event = plant->possible[i];
        if (sup_pattern_enables(sup_online_pattern(loop->job->online), event))
            loop->enabled++;
        else if (sup_des_event_flags(loop->job->des, event) & SUP_EVENT_UNCONTROLLABLE)
            return "the supervisor disabled an uncontrollable event";
    }
    loop->possible += plant->possible_count;
    return NULL;
}

static const char *follow_silently(struct loop *loop) {
    const struct plant *plant = &loop->plant;
    loop->silent_moves++;
    if (plant->state == loop->checkpoint ||
        loop->silent_moves >= sup_product_state_count(loop->job->product))
        return "the plant went round a cycle with nothing observed";
    if (plant_met_goal(plant) && !sup_online_may_be_done(loop->job->online))
        return "the goal was met where the supervisor ruled it out";

    /* Moved at powers of two, the checkpoint comes to lie on any cycle that the plant keeps to. */
    if ((loop->silent_moves & (loop->silent_moves - 1)) == 0)
        loop->checkpoint = plant->state;
    return NULL;
}

const char *loop_step(struct loop *loop) {
    const char *breach = count_freedom(loop);
    if (breach)
        return breach;
    const struct choice choice = loop->worst ? choose_worst(loop) : choose_at_random(loop);
    if (choice.event == SUP_NONE)
        return "the plant deadlocked before the goal was met";

    loop->event = choice.event;
    loop->moves++;
    breach = plant_move(&loop->plant, choice.event, choice.aim);
    if (breach)
        return breach;
    if (!job_observes(loop->job, choice.event))
        return follow_silently(loop);

    sup_observe(loop->job->online, choice.event);
    loop->observations++;
    loop->silent_moves = 0;
    loop->checkpoint = loop->plant.state;
    return check_estimate(loop);
}
