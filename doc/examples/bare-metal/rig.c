/*
 * A test rig on the host. It plays a station against the firmware, order after order in one seeded
 * run, and compares every answer with that of a supervisor made from the model. Now and then it
 * reports a spurious event, or cuts the board's power between two steps.
 *
 * usage: rig STATION MODEL UNOBSERVABLE_EVENT|none EMULATOR...
 */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sup/sup.h>

#include "emulator.h"
#include "report.h"

enum {
    LEAST_ORDERS = 40,
    MOST_ORDERS = 1000,
    SPURIOUS_PERCENT = 2,
    CUT_PERCENT = 5
};

struct rig {
    const char *station;
    sup_ctx_t *ctx;
    sup_des_t *des;
    sup_problem_t *problem;
    sup_product_t *product;
    sup_online_t *driver; /* the simulation's own supervisor */
    sup_sim_t *machine;
    sup_online_t *twin; /* is told what the board is told, and never loses power */
    struct emulator board;

    unsigned short random[3];
    unsigned comparisons;
    unsigned jams;
    unsigned trips;
    unsigned faults;
    unsigned cuts_in_a_task;
};

static uint32_t random_below(struct rig *rig, uint32_t bound) {
    return (uint32_t)(erand48(rig->random) * bound);
}

static int synthesise(struct rig *rig, const char *model, const char *unobservable) {
    int error = sup_des_load(rig->ctx, model, &rig->des);
    if (!error && strcmp(unobservable, "none") != 0)
        error = sup_des_set_observable(rig->des, sup_des_find_event(rig->des, unobservable), false);
    if (!error)
        error = sup_problem_new(rig->des, &rig->problem);
    if (!error)
        error = sup_problem_add_plant_tasks(rig->problem);
    if (!error)
        error = sup_product_build(rig->problem, &rig->product);
    return error ? error : sup_product_solve(rig->product, SUP_METHOD_AUTO);
}

static int new_supervisor(const struct rig *rig, sup_online_t **online) {
    const int error = sup_online_new(rig->product, online);
    return error ? error : sup_online_set_slack(*online, SLACK);
}

static int set_up(struct rig *rig, const char *model, const char *unobservable) {
    int error = synthesise(rig, model, unobservable);
    if (!error)
        error = new_supervisor(rig, &rig->twin);
    if (!error)
        error = new_supervisor(rig, &rig->driver);
    if (!error)
        error = sup_sim_new(rig->problem, rig->driver, &rig->machine);
    if (!error)
        error = sup_sim_set(rig->machine, SUP_SIM_ORDERS, MOST_ORDERS);
    return error ? error : sup_sim_reset(rig->machine, 1);
}

static bool compare(struct rig *rig, const char *request, const char *name) {
    char expected[REPORT_SIZE];
    report(rig->twin, expected);
    fprintf(rig->board.requests, "%s %s%s\n", rig->station, request, name);
    rig->comparisons++;
    return emulator_expect(&rig->board, expected);
}

/* A board that has never saved knows nothing of its machine. This is the run's only reset. */
static bool commission(struct rig *rig) {
    if (!emulator_expect(&rig->board, "ready"))
        return false;
    fprintf(rig->board.requests, "%s start make\n", rig->station);
    return emulator_expect(&rig->board, NEEDS_HOMING) && compare(rig, "homed", "");
}

static bool maybe_cut_power(struct rig *rig) {
    if (random_below(rig, 100) >= CUT_PERCENT)
        return true;
    rig->cuts_in_a_task += sup_online_status(rig->twin) == SUP_STATUS_RUNNING;
    fputs("reboot\n", rig->board.requests);
    return emulator_expect(&rig->board, "ready") && compare(rig, "show", "");
}

static bool observe(struct rig *rig, sup_event_t event) {
    sup_observe(rig->twin, event);
    return compare(rig, "observe ", sup_des_event_name(rig->des, event)) && maybe_cut_power(rig);
}

static bool maybe_report_spurious_event(struct rig *rig) {
    const sup_event_t event = random_below(rig, sup_des_event_count(rig->des));
    if (random_below(rig, 100) >= SPURIOUS_PERCENT ||
        sup_online_possible(rig->twin, event) != SUP_POSSIBLE_NOWHERE)
        return true;
    rig->faults++;
    return observe(rig, event) && sup_online_clear_fault(rig->twin) == 0 &&
           compare(rig, "clear", "");
}

/* Passes the simulation's latest step on. The starts of tasks are numbered after the events. */
static bool pass_on(struct rig *rig) {
    const sup_event_t event = sup_sim_event(rig->machine);
    const uint32_t event_count = sup_des_event_count(rig->des);
    if (event >= event_count) {
        const sup_task_t task = event - event_count;
        sup_online_start(rig->twin, task);
        return compare(rig, "start ", sup_online_task_name(rig->twin, task)) &&
               maybe_cut_power(rig);
    }
    rig->jams += event == sup_des_find_event(rig->des, "jam");
    rig->trips += event == sup_des_find_event(rig->des, "trip");
    return (sup_des_event_flags(rig->des, event) & SUP_EVENT_UNOBSERVABLE) || observe(rig, event);
}

static bool has_shown_enough(const struct rig *rig) {
    return sup_sim_figure(rig->machine, SUP_SIM_FIGURE_ORDERS) >= LEAST_ORDERS &&
           sup_online_status(rig->twin) == SUP_STATUS_DONE && rig->jams > 1 && rig->trips > 1 &&
           rig->faults > 1 && rig->cuts_in_a_task > 1;
}

static bool fill_orders(struct rig *rig) {
    while (sup_sim_status(rig->machine) == SUP_RUN_GOING && !has_shown_enough(rig)) {
        if (sup_sim_step(rig->machine)) {
            fprintf(stderr, "%s\n", sup_ctx_error(rig->ctx));
            return false;
        }
        if (sup_sim_status(rig->machine) == SUP_RUN_BROKEN) {
            fprintf(stderr, "%s\n", sup_sim_breach(rig->machine));
            return false;
        }
        if (!pass_on(rig) || !maybe_report_spurious_event(rig))
            return false;
    }
    printf("%s: %" PRIu64 " orders, %u jams, %u trips, %u faults, %u power cuts in a task, "
           "%u answers compared\n",
           rig->station, sup_sim_figure(rig->machine, SUP_SIM_FIGURE_ORDERS), rig->jams, rig->trips,
           rig->faults, rig->cuts_in_a_task, rig->comparisons);
    return has_shown_enough(rig);
}

int main(int argc, char **argv) {
    if (argc < 5) {
        fputs("usage: rig STATION MODEL UNOBSERVABLE_EVENT|none EMULATOR...\n", stderr);
        return 2;
    }
    struct rig rig = {.station = argv[1], .ctx = sup_ctx_new(), .random = {1}};
    const int error = set_up(&rig, argv[2], argv[3]);
    if (error)
        fprintf(stderr, "%s: %s\n", sup_strerror(error), sup_ctx_error(rig.ctx));
    const bool passed =
        !error && emulator_start(&rig.board, argv + 4) && commission(&rig) && fill_orders(&rig);

    emulator_stop(&rig.board);
    sup_sim_free(rig.machine);
    sup_online_free(rig.driver);
    sup_online_free(rig.twin);
    sup_product_free(rig.product);
    sup_problem_free(rig.problem);
    sup_des_free(rig.des);
    sup_ctx_free(rig.ctx);
    return passed ? 0 : 1;
}
