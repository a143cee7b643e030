/* One run of the closed loop, which checks the supervisor's guarantees at every move. */
#include <string.h>
#include <sup/sim.h>

#include "sim/worst.h"
#include "supervisor/product.h"

#define NEVER UINT64_MAX

struct run {
    int status;
    const char *breach;
    sup_event_t event;
    uint64_t figures[SUP_SIM_FIGURE_CUT_SHORT + 1];
    uint64_t due;          /* the observations by which the goal must be met, once that is known */
    uint32_t highest_rank; /* that the levels allow */
    uint64_t silent_moves; /* since the latest observation */
};

struct sup_sim {
    sup_ctx_t *ctx;
    sup_online_t *online;
    struct sup_plant plant;
    uint64_t *checkpoint; /* a key that the plant has had since the latest observation */
    bool is_worst;
    struct sup_worst_run plan;
    uint64_t planned_level; /* the first level when the plan was made, or NEVER */
    struct run run;
};

static bool has_same_events(const sup_des_t *des, const sup_online_t *online) {
    bool same = sup_online_event_count(online) == sup_des_event_count(des);
    for (sup_event_t event = 0; same && event < sup_des_event_count(des); event++) {
        const char *name = sup_online_event_name(online, event);
        same = !name || strcmp(name, sup_des_event_name(des, event)) == 0;
    }
    return same;
}

int sup_sim_new(const sup_des_t *des, const sup_spec_t *spec, sup_online_t *online,
                sup_sim_t **sim) {
    if (!des || !spec || !online || !sim)
        return SUP_FAIL_NULL(des ? des->ctx : NULL);
    SUP_TRY(sup_des_check_composable(des));
    if (!has_same_events(des, online))
        return SUP_FAIL(des->ctx, SUP_ERR_ARGUMENT,
                        "the supervisor's events are not the plant's, in the same order");

    sup_sim_t *made;
    SUP_TRY(SUP_NEW(des->ctx, &made, 1));
    *made = (sup_sim_t){.ctx = des->ctx, .online = online, .plant = {.des = des, .spec = spec}};
    const sup_product_t *product = sup_online_product(online);
    if (product && product->des == des)
        made->plant.product = product;
    int error = sup_plant_compile(&made->plant);
    if (!error)
        error = SUP_NEW(des->ctx, &made->checkpoint, made->plant.network.key_words);
    if (error)
        sup_sim_free(made);
    else
        *sim = made;
    return error;
}

void sup_sim_free(sup_sim_t *sim) {
    if (!sim)
        return;
    sup_plant_release(&sim->plant);
    sup_free(sim->ctx, sim->checkpoint);
    sup_free(sim->ctx, sim->plan.moves.items);
    sup_free(sim->ctx, sim);
}

int sup_sim_set(sup_sim_t *sim, int setting, uint64_t value) {
    if (!sim)
        return SUP_ERR_ARGUMENT;
    if (setting != SUP_SIM_PLANT || value > SUP_PLANT_WORST)
        return SUP_FAIL(sim->ctx, SUP_ERR_ARGUMENT, "a simulation has no such setting or value");
    if (value == SUP_PLANT_WORST && !sim->plant.product)
        return SUP_FAIL(sim->ctx, SUP_ERR_UNSUPPORTED,
                        "the worst-case plant needs a supervisor from a product of that plant");
    sim->is_worst = value == SUP_PLANT_WORST;
    sim->planned_level = NEVER;
    sim->run = (struct run){0};
    return 0;
}

static bool estimate_holds(const sup_online_t *online, sup_state_t state) {
    for (uint32_t i = 0; i < sup_online_estimate_size(online); i++)
        if (sup_online_estimate_state(online, i) == state)
            return true;
    return false;
}

/* At the start, and after each observation. */
static const char *check_supervisor(sup_sim_t *sim) {
    struct run *run = &sim->run;
    const uint64_t observations = run->figures[SUP_SIM_FIGURE_OBSERVATIONS];
    const bool met = sup_plant_met_goal(&sim->plant);
    run->silent_moves = 0;
    sup_key_copy(sim->checkpoint, sim->plant.key, sim->plant.network.key_words);

    /* Once levels have run out, every observation lowers a rank that they have bounded. */
    if (run->due == NEVER && sup_online_level(sim->online) == 0)
        run->due = observations + run->highest_rank;

    if (sup_online_status(sim->online) == SUP_STATUS_FAULT)
        return "the supervisor took a move of the plant for a fault";
    if (sup_online_status(sim->online) == SUP_STATUS_DONE && !met)
        return "the supervisor said done before the goal was met";
    if (observations >= run->due && !met)
        return "the deadline passed before the goal was met";
    if (sim->plant.product && !estimate_holds(sim->online, sim->plant.state))
        return "the estimate does not hold the true state";
    return NULL;
}

static const char *check_silent_move(sup_sim_t *sim) {
    const struct sup_plant *plant = &sim->plant;
    if (memcmp(plant->key, sim->checkpoint, plant->network.key_words * sizeof *plant->key) == 0)
        return "the plant went round a cycle with nothing observed";
    if (sup_plant_met_goal(plant) && !sup_online_may_be_done(sim->online))
        return "the goal was met where the supervisor ruled it out";

    /* Moved at powers of two, the checkpoint comes to lie on any cycle that the plant keeps to. */
    const uint64_t count = ++sim->run.silent_moves;
    if ((count & (count - 1)) == 0)
        sup_key_copy(sim->checkpoint, plant->key, plant->network.key_words);
    return NULL;
}

static void judge(sup_sim_t *sim, const char *breach) {
    sim->run.breach = breach;
    if (breach)
        sim->run.status = SUP_RUN_BROKEN;
    else
        sim->run.status = sup_plant_met_goal(&sim->plant) ? SUP_RUN_ENDED : SUP_RUN_GOING;
}

int sup_sim_reset(sup_sim_t *sim, uint64_t seed) {
    if (!sim)
        return SUP_ERR_ARGUMENT;
    struct run *run = &sim->run;
    *run = (struct run){0};
    sup_online_reset(sim->online);
    const uint32_t level = sup_online_level(sim->online);

    struct sup_plant_move start = {SUP_NONE, SUP_NONE};
    if (sim->is_worst) {
        if (sim->planned_level != level) {
            sim->planned_level = NEVER;
            SUP_TRY(sup_worst_find_run(&sim->plant, sim->online, &sim->plan));
            sim->planned_level = level;
        }
        start = sup_worst_choose(&sim->plant, sim->online, &sim->plan, 0);
        run->figures[SUP_SIM_FIGURE_CUT_SHORT] = sim->plan.cut_short;
    }

    const uint32_t deadline = sup_online_observations_left(sim->online);
    const uint32_t least = sup_online_least_deadline(sim->online);
    run->due = deadline == SUP_NONE ? NEVER : deadline;
    run->highest_rank = level > least ? level : least;
    run->event = SUP_NONE;
    sim->plant.random = seed;
    const char *breach = sup_plant_take(&sim->plant, start);
    judge(sim, breach ? breach : check_supervisor(sim));
    return 0;
}

static const char *take_step(sup_sim_t *sim) {
    struct sup_plant *plant = &sim->plant;
    uint64_t *figures = sim->run.figures;
    struct sup_plant_move move = {SUP_NONE, SUP_NONE};
    uint32_t enabled = 0;
    for (size_t i = 0; i < plant->possible.count; i++) {
        const sup_event_t event = plant->possible.items[i];
        if (sup_pattern_enables(sup_online_pattern(sim->online), event)) {
            enabled++;
            if (!sim->is_worst && sup_plant_prefers(plant, enabled))
                move.event = event;
        } else if (sup_des_event_flags(plant->des, event) & SUP_EVENT_UNCONTROLLABLE) {
            return "the supervisor disabled an uncontrollable event";
        }
    }
    figures[SUP_SIM_FIGURE_POSSIBLE] += plant->possible.count;
    figures[SUP_SIM_FIGURE_ENABLED] += enabled;
    if (sim->is_worst)
        move = sup_worst_choose(plant, sim->online, &sim->plan, figures[SUP_SIM_FIGURE_MOVES] + 1);
    if (move.event == SUP_NONE)
        return "the plant deadlocked before the goal was met";

    sim->run.event = move.event;
    figures[SUP_SIM_FIGURE_MOVES]++;
    const char *breach = sup_plant_take(plant, move);
    if (breach)
        return breach;
    if (sup_des_event_flags(plant->des, move.event) & SUP_EVENT_UNOBSERVABLE)
        return check_silent_move(sim);
    sup_observe(sim->online, move.event);
    figures[SUP_SIM_FIGURE_OBSERVATIONS]++;
    return check_supervisor(sim);
}

int sup_sim_step(sup_sim_t *sim) {
    if (!sim)
        return SUP_ERR_ARGUMENT;
    if (sim->run.status != SUP_RUN_GOING)
        return SUP_FAIL(sim->ctx, SUP_ERR_STATE, "no run is going; sup_sim_reset begins one");
    SUP_TRY(sup_plant_look_ahead(&sim->plant));
    judge(sim, take_step(sim));
    return 0;
}

int sup_sim_status(const sup_sim_t *sim) {
    return sim ? sim->run.status : SUP_RUN_NONE;
}

const char *sup_sim_breach(const sup_sim_t *sim) {
    return sim ? sim->run.breach : NULL;
}

sup_event_t sup_sim_event(const sup_sim_t *sim) {
    return sup_sim_status(sim) == SUP_RUN_NONE ? SUP_NONE : sim->run.event;
}

uint32_t sup_sim_local_state(const sup_sim_t *sim, uint32_t automaton) {
    return sup_sim_status(sim) == SUP_RUN_NONE ? SUP_NONE
                                               : sup_plant_local_state(&sim->plant, automaton);
}

sup_state_t sup_sim_state(const sup_sim_t *sim) {
    return sup_sim_status(sim) == SUP_RUN_NONE ? SUP_NONE : sim->plant.state;
}

uint64_t sup_sim_figure(const sup_sim_t *sim, int figure) {
    return sim && figure >= 0 && figure <= SUP_SIM_FIGURE_CUT_SHORT ? sim->run.figures[figure] : 0;
}
