/*
 * Tries a supervisor against the worst plant, and draws what it knows when that run ends.
 *
 * usage: simulate MODEL FORMULA PICTURE.dot
 */
#include <inttypes.h>
#include <stdio.h>
#include <sup/sup.h>

static int run_worst_plant(const sup_des_t *des, const sup_problem_t *problem, sup_online_t *online,
                           bool *met) {
    sup_sim_t *sim = NULL;
    int error = sup_sim_new(problem, online, &sim);
    if (!error)
        error = sup_sim_set(sim, SUP_SIM_PLANT, SUP_PLANT_WORST);
    if (!error)
        error = sup_sim_reset(sim, 1);
    while (!error && sup_sim_status(sim) == SUP_RUN_GOING) {
        error = sup_sim_step(sim);
        if (!error && sup_sim_status(sim) != SUP_RUN_BROKEN)
            puts(sup_des_event_name(des, sup_sim_event(sim)));
    }

    *met = sup_sim_status(sim) == SUP_RUN_ENDED;
    if (*met)
        printf("met after %" PRIu64 " observations\n",
               sup_sim_figure(sim, SUP_SIM_FIGURE_OBSERVATIONS));
    else if (!error)
        printf("broken: %s\n", sup_sim_breach(sim));
    sup_sim_free(sim);
    return error;
}

static int draw_estimate(sup_ctx_t *ctx, const sup_online_t *online, const char *path) {
    sup_drawing_t *drawing = NULL;
    sup_buffer_t *dot = NULL;
    int error = sup_drawing_new(ctx, &drawing);
    if (!error)
        error = sup_draw_estimate(drawing, online, "At the end of the worst run.", &dot);
    if (!error)
        error = sup_file_replace(ctx, path, sup_buffer_data(dot), sup_buffer_size(dot));
    sup_buffer_free(dot);
    sup_drawing_free(drawing);
    return error;
}

int main(int argc, char **argv) {
    if (argc != 4) {
        fputs("usage: simulate MODEL FORMULA PICTURE.dot\n", stderr);
        return 2;
    }
    sup_ctx_t *ctx = sup_ctx_new();
    sup_des_t *des = NULL;
    sup_spec_t *spec = NULL;
    sup_problem_t *problem = NULL;
    sup_product_t *product = NULL;
    sup_online_t *online = NULL;
    bool met = false;

    int error = sup_des_load(ctx, argv[1], &des);
    if (!error)
        error = sup_spec_parse(ctx, argv[2], &spec);
    if (!error)
        error = sup_problem_new(des, &problem);
    if (!error)
        error = sup_problem_set_goal(problem, spec);
    if (!error)
        error = sup_product_build(problem, &product);
    if (!error)
        error = sup_product_solve(product, SUP_METHOD_AUTO);
    if (!error)
        error = sup_online_new(product, &online);
    if (!error)
        error = run_worst_plant(des, problem, online, &met);
    if (!error)
        error = draw_estimate(ctx, online, argv[3]);
    if (error)
        fprintf(stderr, "%s: %s\n", sup_strerror(error), sup_ctx_error(ctx));

    sup_online_free(online);
    sup_product_free(product);
    sup_problem_free(problem);
    sup_spec_free(spec);
    sup_des_free(des);
    sup_ctx_free(ctx);
    return !error && met ? 0 : 1;
}
