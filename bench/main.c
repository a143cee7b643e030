/* sup-bench runs one case, so that each has a process, and a peak of memory, of its own. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cases.h"

static const char usage[] =
    "usage: sup-bench solve PLANT N           build the product and solve it\n"
    "       sup-bench small-pages PLANT N     the same, without huge pages\n"
    "       sup-bench iterate PLANT N         the same, then the paper's rank iteration\n"
    "       sup-bench tasks PLANT N COUNT     solve with COUNT tasks, or with 0 for one such goal\n"
    "       sup-bench fair-tasks PLANT N COUNT\n"
    "       sup-bench observe PLANT N SLACK   steps, at SLACK times the least deadline\n"
    "       sup-bench write PLANT N FILE      write the plant as .sup\n"
    "       sup-bench read FILE\n"
    "       sup-bench image FILE.supi         steps on an image\n"
    "       sup-bench translate FORMULA N\n"
    "PLANT is cell, inspect, philosophers, line, rover, buffers, counters or drills.\n"
    "FORMULA is conjunction, sequence, delay or deliveries.\n";

static uint32_t parse_number(const char *text, uint32_t least) {
    char *end;
    const unsigned long number = strtoul(text, &end, 10);
    if (*end || number < least || number > 10000)
        quit("\"%s\" is not a number from %u to 10000", text, least);
    return (uint32_t)number;
}

static bool run_case(sup_ctx_t *ctx, int argc, char **argv, struct problem *problem) {
    if (argc == 3 && strcmp(argv[1], "read") == 0) {
        case_read(ctx, argv[2]);
        return true;
    }
    if (argc == 3 && strcmp(argv[1], "image") == 0) {
        case_image(ctx, argv[2]);
        return true;
    }
    if (argc < 4)
        return false;
    const uint32_t size = parse_number(argv[3], 2);
    if (argc == 4 && strcmp(argv[1], "translate") == 0) {
        case_translate(ctx, argv[2], size);
        return true;
    }

    const bool small_pages = strcmp(argv[1], "small-pages") == 0;
    if (small_pages)
        require_ok(ctx, sup_ctx_set(ctx, SUP_USE_HUGE_PAGES, 0));
    make_problem(ctx, argv[2], size, problem);
    const bool fair = strcmp(argv[1], "fair-tasks") == 0;
    const bool has_tasks = argc == 5 && (fair || strcmp(argv[1], "tasks") == 0);
    if (has_tasks) {
        make_tasks(ctx, argv[2], size, parse_number(argv[4], fair ? 1 : 0), problem);
        require_ok(ctx, sup_des_set_trait(problem->des, SUP_TRAIT_FAIR, fair));
    }
    if (has_tasks || (argc == 4 && (small_pages || strcmp(argv[1], "solve") == 0)))
        case_solve(ctx, problem);
    else if (argc == 4 && strcmp(argv[1], "iterate") == 0)
        case_iterate(ctx, problem);
    else if (argc == 5 && strcmp(argv[1], "observe") == 0)
        case_observe(ctx, problem, parse_number(argv[4], 1));
    else if (argc == 5 && strcmp(argv[1], "write") == 0)
        case_write(ctx, problem, argv[4]);
    else
        return false;
    return true;
}

int main(int argc, char **argv) {
    sup_ctx_t *ctx = sup_ctx_new();
    if (!ctx)
        quit("out of memory");
    struct problem problem = {0};
    const bool known = run_case(ctx, argc, argv, &problem);
    if (!known)
        fputs(usage, stderr);
    sup_des_free(problem.des);
    sup_ctx_free(ctx);
    return known ? 0 : 2;
}
