/* One run of the closed loop, which checks the supervisor's guarantees at every move. */
#include <string.h>

#include "problem/engine.h"
#include "sim/luck.h"
#include "sim/sim.h"

/* One in so many steps goes to a sporadic event, and to a start while no goal is pending. */
enum {
    SPORADIC_ODDS = 16,
    START_ODDS = 2
};

static bool estimate_holds(const sup_online_t *online, sup_state_t state) {
    for (uint32_t i = 0; i < sup_online_estimate_size(online); i++)
        if (sup_online_estimate_state(online, i) == state)
            return true;
    return false;
}

static void set_checkpoint(sup_sim_t *sim) {
    sup_key_copy(sim->checkpoint, sim->plant.key, sim->plant.network.key_words);
    memcpy(sim->goal_checkpoint, sim->phase.states, sim->phase.most_states * sizeof(uint32_t));
}

static bool is_at_checkpoint(const sup_sim_t *sim) {
    return !memcmp(sim->checkpoint, sim->plant.key,
                   sim->plant.network.key_words * sizeof(uint64_t)) &&
           !memcmp(sim->goal_checkpoint, sim->phase.states,
                   sim->phase.most_states * sizeof(uint32_t));
}

/* At the beginning, and after each observation or start. */
static const char *check_supervisor(sup_sim_t *sim) {
    struct sup_sim_run *run = &sim->run;
    const uint64_t observations = run->figures[SUP_SIM_FIGURE_OBSERVATIONS];
    run->silent_moves = 0;
    set_checkpoint(sim);

    /* Once levels have run out, every observation lowers a rank that they have bounded. */
    if (run->due == SUP_NEVER && !(sim->traits & SUP_TRAIT_FAIR) &&
        sup_online_level(sim->online) == 0)
        run->due = observations + run->highest_rank;

    if (sup_online_status(sim->online) == SUP_STATUS_FAULT)
        return "the supervisor took a move of the plant for a fault";
    if (sup_online_status(sim->online) == SUP_STATUS_DONE && sim->phase.pending)
        return "the supervisor said done before the goal was met";
    if (observations >= run->due && sim->phase.pending)
        return "the deadline passed before the goal was met";

    /* A measured plant's values are not followed past the end. */
    const bool has_ended =
        sup_online_status(sim->online) == SUP_STATUS_DONE && !(sim->traits & SUP_TRAIT_LASTING);
    if (sim->plant.product && !(has_ended && sim->sensors.signals.count) &&
        !estimate_holds(sim->online, sim->plant.state))
        return "the estimate does not hold the true state";
    return NULL;
}

static const char *check_silent_move(sup_sim_t *sim) {
    if (!sim->phase.pending)
        return sup_online_may_be_done(sim->online) || sim->traits & SUP_TRAIT_CLASSICAL
                   ? NULL
                   : "the goal was met where the supervisor ruled it out";
    if (!(sim->traits & SUP_TRAIT_FAIR) && is_at_checkpoint(sim))
        return "the plant went round a cycle with nothing observed";

    /* Moved at powers of two, the checkpoint comes to lie on any cycle that the plant keeps to. */
    const uint64_t count = ++sim->run.silent_moves;
    if ((count & (count - 1)) == 0)
        set_checkpoint(sim);
    return NULL;
}

/* The supervisor has just begun the same goal. */
static const char *begin_goal(sup_sim_t *sim, sup_task_t task) {
    struct sup_sim_run *run = &sim->run;
    const uint32_t level = sup_online_level(sim->online);
    const uint32_t left = sup_online_observations_left(sim->online);
    const uint32_t rank = task == SUP_NONE ? sup_online_least_deadline(sim->online)
                                           : sup_online_worst_deadline(sim->online, task);
    run->begun = run->figures[SUP_SIM_FIGURE_OBSERVATIONS];
    run->due = left == SUP_NONE ? SUP_NEVER : run->begun + left;
    run->highest_rank = level > rank ? level : rank;
    const char *breach = sup_phase_begin(&sim->phase, task);
    return breach ? breach : check_supervisor(sim);
}

static bool has_more_to_do(const sup_sim_t *sim) {
    if (sim->task_count)
        return sim->run.starts < sim->orders;
    return sim->traits & SUP_TRAIT_LASTING && sim->run.idle_moves < sim->idle_moves;
}

static void judge(sup_sim_t *sim, const char *breach) {
    struct sup_sim_run *run = &sim->run;
    run->breach = breach;
    run->figures[SUP_SIM_FIGURE_ORDERS] = run->starts - (run->starts && sim->phase.pending);
    if (breach)
        run->status = SUP_RUN_BROKEN;
    else
        run->status = sim->phase.pending || has_more_to_do(sim) ? SUP_RUN_GOING : SUP_RUN_ENDED;
}

/* The search knows neither starts nor told values. Without it the plant goes by the ranks. */
static int plan_worst_run(sup_sim_t *sim, sup_state_t *first) {
    sim->run.figures[SUP_SIM_FIGURE_CUT_SHORT] = 1;
    if (sim->task_count || sim->sensors.signals.count)
        return 0;
    const uint32_t level = sup_online_level(sim->online);
    if (sim->planned_level != level) {
        sim->planned_level = SUP_NEVER;
        SUP_TRY(sup_worst_find_run(&sim->plant, sim->online, &sim->plan));
        sim->planned_level = level;
    }
    *first = sup_worst_choose(&sim->plant, sim->online, &sim->plan, 0).target;
    sim->run.figures[SUP_SIM_FIGURE_CUT_SHORT] = sim->plan.cut_short;
    return 0;
}

static int check_plant(const sup_sim_t *sim) {
    if (sup_plant_digest(sim->plant.des) == sim->plant_digest)
        return 0;
    return SUP_FAIL(sim->ctx, SUP_ERR_STATE, "the plant has changed since the simulation was made");
}

int sup_sim_reset(sup_sim_t *sim, uint64_t seed) {
    if (!sim)
        return SUP_ERR_ARGUMENT;
    sim->run = (struct sup_sim_run){.event = SUP_NONE};
    sup_online_reset(sim->online);
    SUP_TRY(check_plant(sim));
    sup_state_t first = SUP_NONE;
    if (sim->is_worst)
        SUP_TRY(plan_worst_run(sim, &first));
    sim->plant.random = seed;
    sim->plant.state = SUP_NONE;
    SUP_TRY(sup_plant_start(&sim->plant, first));
    const char *breach = sup_sensors_start(&sim->sensors);
    judge(sim, breach ? breach : begin_goal(sim, SUP_NONE));
    return 0;
}

static const char *start_task(sup_sim_t *sim) {
    sup_task_t task = 0;
    for (sup_task_t other = 1; other < sim->task_count; other++)
        if (sup_plant_prefers(&sim->plant, other + 1))
            task = other;
    sim->run.event = sim->plant.network.move_count + task;
    sim->run.figures[SUP_SIM_FIGURE_MOVES]++;
    sim->run.starts++;
    sup_online_start(sim->online, task);
    return begin_goal(sim, task);
}

static const char *make_move(sup_sim_t *sim, struct sup_plant_move move) {
    struct sup_sim_run *run = &sim->run;
    const bool was_pending = sim->phase.pending;
    run->event = move.event;
    run->figures[SUP_SIM_FIGURE_MOVES]++;
    run->idle_moves += !was_pending;
    const char *breach = sup_plant_take(&sim->plant, move);
    if (!breach)
        breach = sup_phase_follow(&sim->phase, move.event);
    if (breach)
        return breach;
    if (sup_move_flags(sim->plant.des, move.event) & SUP_EVENT_UNOBSERVABLE)
        return check_silent_move(sim);

    const uint64_t taken = ++run->figures[SUP_SIM_FIGURE_OBSERVATIONS] - run->begun;
    if (was_pending && taken > run->figures[SUP_SIM_FIGURE_LONGEST])
        run->figures[SUP_SIM_FIGURE_LONGEST] = taken;
    breach = sup_sensors_report(&sim->sensors, move.event);
    return breach ? breach : check_supervisor(sim);
}

/* The enabled events of one sort, and a random one of them. */
struct offer {
    uint32_t count;
    sup_event_t event;
};

static const char *collect_offers(sup_sim_t *sim, struct offer *usual, struct offer *sporadic) {
    struct sup_plant *plant = &sim->plant;
    for (size_t i = 0; i < plant->possible.count; i++) {
        const sup_event_t event = plant->possible.items[i];
        const uint32_t flags = sup_move_flags(plant->des, event);
        struct offer *offer = flags & SUP_EVENT_SPORADIC ? sporadic : usual;
        if (sup_plant_may_take(sim->online, event)) {
            offer->count++;
            if (!sim->is_worst && sup_plant_prefers(plant, offer->count))
                offer->event = event;
        } else if (flags & SUP_EVENT_UNCONTROLLABLE) {
            return "the supervisor disabled an uncontrollable event";
        }
    }
    sim->run.figures[SUP_SIM_FIGURE_POSSIBLE] += plant->possible.count;
    sim->run.figures[SUP_SIM_FIGURE_ENABLED] += usual->count + sporadic->count;
    return NULL;
}

/* With an unobservable command, the classical pattern need not hold all that a marking needs. */
static bool must_move(const sup_sim_t *sim) {
    const sup_des_t *des = sim->plant.des;
    if (!(sim->traits & SUP_TRAIT_CLASSICAL))
        return sim->phase.pending;
    if (sup_network_is_marked(&sim->plant.network, sim->plant.key))
        return false;
    for (sup_event_t event = 0; event < sup_des_event_count(des); event++)
        if (sup_des_event_flags(des, event) == SUP_EVENT_UNOBSERVABLE)
            return false;
    return true;
}

static const char *take_step(sup_sim_t *sim) {
    struct sup_plant *plant = &sim->plant;
    const bool may_start = sim->task_count && !sim->phase.pending;
    if (may_start && sup_plant_prefers(plant, START_ODDS))
        return start_task(sim);
    struct offer usual = {0};
    struct offer sporadic = {0};
    const char *breach = collect_offers(sim, &usual, &sporadic);
    if (breach)
        return breach;
    if (usual.count == 0 && must_move(sim))
        return sim->phase.pending ? "the plant deadlocked before the goal was met"
                                  : "the plant deadlocked in a state that is not marked";
    if (usual.count == 0 && may_start)
        return start_task(sim);
    if (usual.count + sporadic.count == 0) {
        sim->run.event = SUP_NONE;
        sim->run.idle_moves = sim->idle_moves;
        return NULL;
    }

    if (sim->is_worst)
        return make_move(sim, sup_worst_choose(plant, sim->online, &sim->plan,
                                               sim->run.figures[SUP_SIM_FIGURE_MOVES] + 1));
    const sup_event_t lucky = sup_plant_find_luck(plant, sim->online);
    if (lucky != SUP_NONE)
        return make_move(sim, (struct sup_plant_move){lucky, SUP_NONE});
    const bool is_sporadic =
        sporadic.count && (!usual.count || sup_plant_prefers(plant, SPORADIC_ODDS));
    return make_move(sim,
                     (struct sup_plant_move){is_sporadic ? sporadic.event : usual.event, SUP_NONE});
}

int sup_sim_step(sup_sim_t *sim) {
    if (!sim)
        return SUP_ERR_ARGUMENT;
    if (sim->run.status != SUP_RUN_GOING)
        return SUP_FAIL(sim->ctx, SUP_ERR_STATE, "no run is going; sup_sim_reset begins one");
    SUP_TRY(check_plant(sim));
    SUP_TRY(sup_plant_look_ahead(&sim->plant));
    judge(sim, take_step(sim));
    return 0;
}
