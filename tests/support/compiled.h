/* A plant with its solved product and its image. */
#ifndef TESTS_SUPPORT_COMPILED_H
#define TESTS_SUPPORT_COMPILED_H

#include "support/images.h"

struct compiled {
    sup_ctx_t *ctx;
    sup_des_t *des;
    sup_spec_t *spec;
    sup_product_t *product;
    sup_image_t *image; /* NULL without a supervisor */
    struct bytes bytes;
};

/* Builds a product of the plant that is loaded, with the tasks of its file. `goal` may be empty. */
int build_with_tasks(sup_ctx_t *ctx, const sup_des_t *des, const char *goal, int engine,
                     sup_product_t **product);

/* Completes one that has its product. */
struct compiled solve_and_compile(struct compiled compiled, int method);

/* Takes over a context and its plant. */
struct compiled compile_plant(sup_ctx_t *ctx, sup_des_t *des, const char *formula, int method);

/* `text` is that of a .sup file. */
struct compiled compile_text(const char *text, const char *formula, int method);
struct compiled compile_file(const char *path, const char *formula, int method);

/* With the tasks and traits that the text carries. `formula` may be empty. */
struct compiled compile_job(const char *text, const char *formula, int method);

/* The plant, goal and priorities of random_plant_make. */
struct compiled compile_random(uint64_t seed, int method);

/* Fails if the context still holds memory afterwards. */
void compiled_free(struct compiled *compiled);

#endif
