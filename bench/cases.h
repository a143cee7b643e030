/* The cases. Each measures one thing, checks its answer and prints one JSON object. */
#ifndef BENCH_CASES_H
#define BENCH_CASES_H

#include "plants.h"

void case_solve(sup_ctx_t *ctx, const struct problem *problem);
void case_write(sup_ctx_t *ctx, const struct problem *problem, const char *path);
void case_read(sup_ctx_t *ctx, const char *path);
void case_iterate(sup_ctx_t *ctx, const struct problem *problem);
void case_translate(sup_ctx_t *ctx, const char *family, uint32_t size);

/* The deadline is `slack` times the least one. */
void case_observe(sup_ctx_t *ctx, const struct problem *problem, uint32_t slack);

/* Steps along a random walk on a compiled image. */
void case_image(sup_ctx_t *ctx, const char *path);

#endif
