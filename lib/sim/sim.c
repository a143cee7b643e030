/* A simulation's life, settings and answers. */
#include "sim/sim.h"

#include <string.h>

#include "explain/explanation.h"
#include "supervisor/describe.h"
#include "supervisor/product.h"

enum {
    DEFAULT_ORDERS = 10,
    DEFAULT_IDLE_MOVES = 100
};

static bool has_same_events(const sup_des_t *des, const sup_online_t *online) {
    bool same = sup_online_event_count(online) == sup_des_event_count(des);
    for (sup_event_t event = 0; same && event < sup_des_event_count(des); event++) {
        const char *name = sup_online_event_name(online, event);
        same = !name || strcmp(name, sup_des_event_name(des, event)) == 0;
    }
    return same;
}

static bool is_same_signal(const sup_sim_t *sim, sup_signal_t signal) {
    const sup_des_t *des = sim->plant.des;
    const struct sup_signal own = sim->sensors.signals.items[signal];
    const bool is_input = sup_online_signal_is_input(sim->online, signal);
    int32_t low;
    int32_t high;
    sup_online_signal_range(sim->online, signal, &low, &high);
    if (own.is_automaton)
        return !is_input && low == 0 && (uint32_t)high + 1 == sup_des_state_count(des, own.number);
    return is_input == ((sup_des_variable_flags(des, own.number) & SUP_VARIABLE_INPUT) != 0) &&
           low == sup_des_variable_low(des, own.number) &&
           high == sup_des_variable_high(des, own.number);
}

static bool has_same_signals(const sup_sim_t *sim) {
    bool same = sup_online_signal_count(sim->online) == sim->sensors.signals.count;
    for (sup_signal_t signal = 0; same && signal < sim->sensors.signals.count; signal++)
        same = is_same_signal(sim, signal);
    return same;
}

static int compile(sup_sim_t *sim, const sup_problem_t *problem) {
    SUP_TRY(sup_problem_copy(problem, &sim->problem));
    SUP_TRY(sup_signals_list(problem->des, sim->traits, &sim->sensors.signals));
    if (sup_online_traits(sim->online) != sim->traits ||
        sup_online_task_count(sim->online) != sim->task_count || !has_same_signals(sim))
        return SUP_FAIL(sim->ctx, SUP_ERR_ARGUMENT,
                        "the supervisor's traits, tasks or signals are not the problem's");
    const sup_product_t *product = sup_online_product(sim->online);
    if (sup_product_state_count(product) && product->des == problem->des &&
        !sup_product_plant_has_changed(product))
        sim->plant.product = product;
    SUP_TRY(sup_plant_compile(&sim->plant));
    SUP_TRY(sup_phase_compile(&sim->phase, problem));
    SUP_TRY(SUP_NEW(sim->ctx, &sim->goal_checkpoint, sim->phase.most_states));
    return SUP_NEW(sim->ctx, &sim->checkpoint, sim->plant.network.key_words);
}

int sup_sim_new(const sup_problem_t *problem, sup_online_t *online, sup_sim_t **sim) {
    if (!problem || !online || !sim)
        return SUP_FAIL_NULL(problem ? problem->des->ctx : NULL);
    const sup_des_t *des = problem->des;
    SUP_TRY(sup_des_check_composable(des));
    if (!has_same_events(des, online))
        return SUP_FAIL(des->ctx, SUP_ERR_ARGUMENT,
                        "the supervisor's events are not the plant's, in the same order");

    sup_sim_t *made;
    SUP_TRY(SUP_NEW(des->ctx, &made, 1));
    *made = (sup_sim_t){
        .ctx = des->ctx,
        .plant_digest = sup_plant_digest(des),
        .online = online,
        .traits = sup_problem_traits(problem),
        .task_count = (uint32_t)problem->tasks.count,
        .plant = {.des = des},
        .phase = {.plant = &made->plant},
        .sensors = {.plant = &made->plant, .online = online},
        .orders = DEFAULT_ORDERS,
        .idle_moves = DEFAULT_IDLE_MOVES,
    };
    const int error = compile(made, problem);
    if (error)
        sup_sim_free(made);
    else
        *sim = made;
    return error;
}

void sup_sim_free(sup_sim_t *sim) {
    if (!sim)
        return;
    sup_phase_release(&sim->phase);
    sup_plant_release(&sim->plant);
    sup_free(sim->ctx, sim->sensors.signals.items);
    sup_free(sim->ctx, sim->checkpoint);
    sup_free(sim->ctx, sim->goal_checkpoint);
    sup_free(sim->ctx, sim->plan.moves.items);
    sup_problem_free(sim->problem);
    sup_free(sim->ctx, sim);
}

static int allow_worst(const sup_sim_t *sim) {
    if (sim->traits & SUP_TRAIT_FAIR)
        return SUP_FAIL(sim->ctx, SUP_ERR_UNSUPPORTED,
                        "there is no worst-case plant under fairness, which promises no deadline");
    if (!sim->plant.product)
        return SUP_FAIL(sim->ctx, SUP_ERR_UNSUPPORTED,
                        "the worst-case plant needs a supervisor from a product of that plant, "
                        "on the explicit engine");
    return 0;
}

int sup_sim_set(sup_sim_t *sim, int setting, uint64_t value) {
    if (!sim)
        return SUP_ERR_ARGUMENT;
    if (setting == SUP_SIM_ORDERS) {
        sim->orders = value;
    } else if (setting == SUP_SIM_IDLE_MOVES) {
        sim->idle_moves = value;
    } else if (setting == SUP_SIM_PLANT && value <= SUP_PLANT_WORST) {
        SUP_TRY(value == SUP_PLANT_WORST ? allow_worst(sim) : 0);
        sim->is_worst = value == SUP_PLANT_WORST;
    } else {
        return SUP_FAIL(sim->ctx, SUP_ERR_ARGUMENT, "a simulation has no such setting or value");
    }
    sim->planned_level = SUP_NEVER;
    sim->run = (struct sup_sim_run){0};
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

int sup_sim_write_state(const sup_sim_t *sim, sup_buffer_t **text) {
    if (!sim || !text)
        return SUP_FAIL_NULL(sim ? sim->ctx : NULL);
    if (sim->run.status == SUP_RUN_NONE)
        return SUP_FAIL(sim->ctx, SUP_ERR_STATE, "no run has begun; sup_sim_reset begins one");
    sup_buffer_t *made;
    SUP_TRY(sup_buffer_new(sim->ctx, &made));
    if (sim->plant.state != SUP_NONE) {
        sup_product_print_state(sim->plant.product, sim->plant.state, made);
    } else {
        sup_buffer_print(made, "(");
        sup_network_print(&sim->plant.network, sim->plant.key, true, ", ", made);
        sup_buffer_print(made, ")");
    }
    return sup_buffer_finish(made, 0, text);
}

uint64_t sup_sim_figure(const sup_sim_t *sim, int figure) {
    return sim && figure >= 0 && figure <= SUP_SIM_FIGURE_LONGEST ? sim->run.figures[figure] : 0;
}
