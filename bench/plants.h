/* The benchmark's families of plants, each made through the API and with a known answer. */
#ifndef BENCH_PLANTS_H
#define BENCH_PLANTS_H

#include <sup/sup.h>

#include "measure.h"

struct problem {
    sup_des_t *des;
    struct text formula;
    int method;              /* the one that solves it */
    uint64_t states;         /* of its product, or 0 if only the deadline is known */
    uint32_t least_deadline; /* worked out without the library */
};

void make_problem(sup_ctx_t *ctx, const char *family, uint32_t size, struct problem *problem);

/*
 * Replaces the problem's goal by tasks, or with a count of 0 by the first of them as its goal. The
 * least deadline is then the rank at which the first task starts.
 */
void make_tasks(sup_ctx_t *ctx, const char *family, uint32_t size, uint32_t count,
                struct problem *problem);

/* Builds and solves the product. Ends the program unless it has the problem's answer. */
sup_product_t *solve_problem(sup_ctx_t *ctx, const struct problem *problem);

#endif
