/*
 * A bound on the entries that one step of a diagram image reads; doc/firmware.md gives the terms.
 */
#include "image/encode.h"
#include "runtime/diagram.h"

/* The most entries that an instruction takes when it runs, and in a pass over the choices. */
#define ENTRIES_TO_RUN 4U
#define ENTRIES_IN_A_PASS 5U

/* For a told value: its signal's entries, its slot's size, and entries of its row. */
#define ENTRIES_TO_TELL 16U

struct paths {
    const struct sup_tables *tables;
    uint32_t *longest; /* per address: the most instructions from there to an end */
    bool *by_rank;     /* per address: whether that end can be SUP_END_BY_RANK */
};

static uint64_t larger(uint64_t a, uint64_t b) {
    return a > b ? a : b;
}

static void measure_paths(const struct paths *paths) {
    const struct sup_tables *tables = paths->tables;
    paths->by_rank[SUP_END_BY_RANK] = true;
    for (uint32_t index = 0; index < SUP_INSTRUCTION_COUNT(tables->counts); index++) {
        const uint32_t next = sup_tables_get(tables, SUP_COLUMN_NEXT, index);
        const uint32_t other = sup_tables_get(tables, SUP_COLUMN_OTHER, index);
        paths->longest[SUP_FIRST_ADDRESS + index] =
            1 + (uint32_t)larger(paths->longest[next], paths->longest[other]);
        paths->by_rank[SUP_FIRST_ADDRESS + index] = paths->by_rank[next] || paths->by_rank[other];
    }
}

static uint64_t to_run(const struct paths *paths, uint32_t row, enum sup_row_program program) {
    const uint32_t entry = sup_entry_get(paths->tables, row, program);
    return 1 + (uint64_t)ENTRIES_TO_RUN * paths->longest[entry];
}

static uint64_t to_move(const struct paths *paths, uint32_t row) {
    return to_run(paths, row, SUP_PROGRAM_MOVE) + to_run(paths, row, SUP_PROGRAM_FOLLOW);
}

static uint64_t to_judge(const struct paths *paths, uint32_t row) {
    const uint64_t own = to_run(paths, row, SUP_PROGRAM_POSSIBLE) +
                         to_run(paths, row, SUP_PROGRAM_VALUE) +
                         to_run(paths, row, SUP_PROGRAM_LEGAL);
    if (!paths->by_rank[sup_entry_get(paths->tables, row, SUP_PROGRAM_VALUE)])
        return own;
    return own + to_move(paths, row) + to_run(paths, 0, SUP_PROGRAM_RANK);
}

static uint64_t add_up(const struct paths *paths) {
    const struct sup_counts *counts = &paths->tables->counts;
    uint64_t take = 1 + to_move(paths, 0);
    uint64_t judge = 0;
    for (sup_event_t event = 0; event < counts->events; event++) {
        const uint32_t row = event + 1;
        take = larger(take, to_run(paths, row, SUP_PROGRAM_POSSIBLE) + 1 + to_move(paths, row));
        const uint32_t flags = sup_tables_get(paths->tables, SUP_COLUMN_EVENT_FLAGS, event);
        if (event < counts->model_events && !(flags & SUP_EVENT_UNCONTROLLABLE))
            judge += to_judge(paths, row);
    }
    const uint64_t settle =
        2 * to_run(paths, 0, SUP_PROGRAM_RANK) + to_run(paths, 0, SUP_PROGRAM_MAY_BE_DONE);
    const uint64_t choices = (uint64_t)4 * ENTRIES_IN_A_PASS * SUP_BRANCHING_COUNT(*counts);
    return take + settle + judge + choices + ENTRIES_TO_TELL;
}

int sup_diagram_work(sup_ctx_t *ctx, const struct sup_tables *tables, uint64_t *work) {
    const size_t end = (size_t)SUP_FIRST_ADDRESS + SUP_INSTRUCTION_COUNT(tables->counts);
    struct paths paths = {.tables = tables};
    int error = SUP_NEW(ctx, &paths.longest, end);
    if (!error)
        error = SUP_NEW(ctx, &paths.by_rank, end);
    if (!error) {
        measure_paths(&paths);
        *work = add_up(&paths);
    }
    sup_free(ctx, paths.longest);
    sup_free(ctx, paths.by_rank);
    return error;
}
