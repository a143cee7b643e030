/* A set of objects that a call works on, and a fingerprint of all that can be seen of them. */
#ifndef TESTS_HARDENING_SCENE_H
#define TESTS_HARDENING_SCENE_H

#include "support/test.h"

struct scene;

struct input {
    const char *path;
    const char *formula;
    int option;                           /* a method, a format: whatever the operation takes */
    int error;                            /* what it gives undisturbed */
    void (*prepare)(struct scene *scene); /* makes what the stage does not; may be NULL */
};

/* What exists before the operation. Each stage includes those before it. */
enum stage {
    STAGE_CONTEXT,
    STAGE_PLANT,
    STAGE_GOAL,
    STAGE_PRODUCT,
    STAGE_VERDICT,
    STAGE_SUPERVISOR,
    STAGE_IMAGE
};

struct scene {
    struct input input;
    sup_ctx_t *ctx;
    sup_des_t *des;
    sup_spec_t *spec;
    sup_product_t *product;
    sup_online_t *online;
    sup_image_t *image;
    sup_explanation_t *explanation;
    sup_advice_t *advice;
    sup_problem_t *problem;
    sup_wiring_t *wiring;
    sup_sim_t *sim;
    sup_drawing_t *drawing;
    sup_buffer_t *buffers[2];
    uint64_t numbers[2];

    uint32_t calls_done; /* by an operation of many calls, which resumes after a failure */
    uint64_t checkpoint; /* the fingerprint before the latest call */
};

void scene_prepare(struct scene *scene, enum stage stage);
void scene_free(struct scene *scene);

/* Allocates nothing. */
uint64_t scene_fingerprint(const struct scene *scene);

/* Folds a number or a text, which may be NULL, into a fingerprint. */
void fold(uint64_t *hash, uint64_t number);
void fold_text(uint64_t *hash, const char *text);

#endif
