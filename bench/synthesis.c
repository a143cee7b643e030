/* The cases that run before the plant does: reading, translating, building and solving. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cases.h"
#include "paper.h"

/* Leaves the JSON object open. */
static sup_product_t *measure_solving(sup_ctx_t *ctx, const struct problem *problem) {
    struct phases phases;
    phases_start(&phases, ctx);
    const double start = now();
    sup_product_t *product = solve_problem(ctx, problem);
    const double seconds = now() - start;
    phases_stop(&phases, ctx);

    printf("{");
    phases_print(&phases);
    printf("\"states\": %u, \"transitions\": %" PRIu64 ", \"seconds\": %.6f",
           sup_product_state_count(product), sup_product_transition_count(product), seconds);
    return product;
}

void case_solve(sup_ctx_t *ctx, const struct problem *problem) {
    sup_product_free(measure_solving(ctx, problem));
    printf("}\n");
}

void case_iterate(sup_ctx_t *ctx, const struct problem *problem) {
    sup_product_t *product = measure_solving(ctx, problem);
    const uint32_t count = sup_product_state_count(product);
    const uint32_t alpha = sup_product_alpha(product);
    uint32_t *ranks = allocate(count, sizeof *ranks);
    sup_online_t *online;
    require_ok(ctx, sup_online_new(product, &online));

    const double start = now();
    const uint32_t sweeps = paper_rank(online, alpha, ranks);
    printf(", \"iteration\": %.6f, \"sweeps\": %u}\n", now() - start, sweeps);

    for (sup_state_t state = 0; state < count; state++)
        require_equal("a rank", sup_product_rank(product, state),
                      ranks[state] == alpha ? SUP_INFINITE : ranks[state]);
    free(ranks);
    sup_online_free(online);
    sup_product_free(product);
}

void case_write(sup_ctx_t *ctx, const struct problem *problem, const char *path) {
    sup_buffer_t *text;
    require_ok(ctx, sup_des_write(problem->des, SUP_FORMAT_SUP, &text));
    require_ok(ctx, sup_file_replace(ctx, path, sup_buffer_data(text), sup_buffer_size(text)));
    printf("{\"formula\": \"%s\", \"states\": %" PRIu64 ", \"least_deadline\": %u}\n",
           problem->formula.data, problem->states, problem->least_deadline);
    sup_buffer_free(text);
}

void case_read(sup_ctx_t *ctx, const char *path) {
    sup_des_t *des;
    const double start = now();
    require_ok(ctx, sup_des_load(ctx, path, &des));
    const double seconds = now() - start;

    uint64_t transitions = 0;
    for (uint32_t automaton = 0; automaton < sup_des_automaton_count(des); automaton++)
        transitions += sup_des_transition_count(des, automaton);
    printf("{\"transitions\": %" PRIu64 ", \"seconds\": %.6f}\n", transitions, seconds);
    sup_des_free(des);
}

/* Writes the formula, and returns the states of its minimal automaton. */
static uint64_t make_formula(const char *family, uint32_t n, struct text *formula) {
    if (strcmp(family, "conjunction") == 0 && n < 32) {
        for (uint32_t i = 0; i < n; i++)
            append_text(formula, "%sF a%u", i ? " & " : "", i);
        return (uint64_t)1 << n;
    }
    if (strcmp(family, "delay") == 0 && n < 32) {
        append_text(formula, "F(a & X[%u] b)", n);
        return ((uint64_t)1 << n) + 1;
    }
    if (strcmp(family, "sequence") == 0) {
        for (uint32_t i = 0; i < n; i++)
            append_text(formula, "%sF(a%u", i ? " & " : "", i);
        for (uint32_t i = 0; i < n; i++)
            append_text(formula, ")");
        return n + 1;
    }
    if (strcmp(family, "deliveries") == 0) {
        for (uint32_t i = 1; i <= n; i++)
            append_text(formula, "%sF(p%u & X(take & X F(d%u & X(drop", i > 1 ? " & X " : "", i, i);
        for (uint32_t i = 0; i < n; i++)
            append_text(formula, "))))");
        return 4 * n + 1;
    }
    quit("no formula \"%s %u\"", family, n);
}

void case_translate(sup_ctx_t *ctx, const char *family, uint32_t size) {
    struct text formula = {""};
    const uint64_t states = make_formula(family, size, &formula);
    sup_spec_t *spec;
    const double start = now();
    require_ok(ctx, sup_spec_parse(ctx, formula.data, &spec));
    const double seconds = now() - start;

    require_equal("the state count", sup_spec_state_count(spec), states);
    printf("{\"states\": %" PRIu64 ", \"seconds\": %.6f}\n", states, seconds);
    sup_spec_free(spec);
}
