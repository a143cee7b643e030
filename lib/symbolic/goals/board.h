/*
 * The solver's side of a solution. A *pair* has a value on every level: it is a vector together
 * with a state of its reach. Without hidden levels, pairs, vectors and states are the same.
 */
#ifndef SUP_SYMBOLIC_GOALS_BOARD_H
#define SUP_SYMBOLIC_GOALS_BOARD_H

#include "symbolic/arena.h"
#include "symbolic/goals/sight.h"
#include "symbolic/goals/solution.h"

struct sup_board {
    struct sup_goal_rules rules;
    struct sup_sight sight;    /* empty if the supervisor is taken to see the state */
    uint32_t *conjunct_levels; /* SUP_NONE for the goal `F condition`, if it is in sight */
    uint32_t *observer_levels;

    sup_dd_t hidden;    /* tests the hidden levels */
    sup_dd_t pairs;     /* the state is one of the vector's reach */
    sup_dd_t forbidden; /* vectors */
    sup_dd_t allowed;   /* vectors that are not, as far as moves can reach them */
    bool begins_lost;   /* an observer has no first estimate */
    bool needs_ranks;
};

/*
 * Lays out the levels and moves of a solution, with observers if `alive` is not NULL: see
 * `struct sup_sight`. Free it even after a failure.
 */
int sup_solution_new(const struct sup_goal_rules *rules, const sup_dd_t *alive,
                     struct sup_solution **solution);
void sup_solution_free(struct sup_solution *solution);

/* A step of sup_solution_new. */
int sup_solution_add_moves(struct sup_solution *solution);

/* Finds the winning sets, and without fairness, if `with_ranks`, the ranks along the way. */
int sup_solution_win(struct sup_solution *solution, bool with_ranks);

/*
 * What has a move to the set by an event with these of the masked flags. With no flags, that leaves
 * out the events that branch.
 */
sup_dd_t sup_solution_before(struct sup_solution *solution, const sup_dd_t *relations, uint8_t mask,
                             uint8_t flags, sup_dd_t set, sup_dd_t within);

/* The pairs that have a command that is sure to lead to the set. */
sup_dd_t sup_solution_commanded(struct sup_solution *solution, const struct sup_phase *phase,
                                sup_dd_t set, sup_dd_t within);

/* The initial vectors that lose. */
sup_dd_t sup_solution_lost_initial(struct sup_solution *solution);
bool sup_solution_is_won(struct sup_solution *solution);

/*
 * Ranks the winning sets under fairness. A goal's ranks are the least if those take at most
 * `budget` steps.
 */
int sup_solution_rank_fairly(struct sup_solution *solution, uint64_t budget);

/* Frees what no phase's ranks need. */
void sup_solution_collect_ranks(struct sup_solution *solution);

/* What the plant reaches once requirements have ended, in a solution without observers. */
sup_dd_t sup_solution_aftermath(struct sup_solution *solution, sup_dd_t met);

/* All that the closed loop reaches, in whatever phase, once it has been explored. */
sup_dd_t sup_solution_all_reached(struct sup_solution *solution);

/* Brings a set or a relation over from the encoding. */
sup_dd_t sup_solution_import(struct sup_solution *solution, sup_dd_t diagram);

/* Takes a set there, without the levels of goals and observers. An error sticks there. */
sup_dd_t sup_solution_export(struct sup_solution *solution, sup_dd_t set);

/* The vectors that have a pair in the set. */
static inline sup_dd_t sup_solution_some(struct sup_solution *solution, sup_dd_t set) {
    const struct sup_board *board = solution->board;
    return sup_dd_exists(&solution->dd, sup_dd_and(&solution->dd, board->pairs, set),
                         board->hidden);
}

/* The vectors that have all their pairs in the set. */
static inline sup_dd_t sup_solution_every(struct sup_solution *solution, sup_dd_t set) {
    return sup_dd_not(&solution->dd, sup_solution_some(solution, sup_dd_not(&solution->dd, set)));
}

static inline bool sup_solution_has_trait(const struct sup_solution *solution, uint32_t trait) {
    return solution->board->rules.traits & trait;
}

static inline bool sup_solution_has_observers(const struct sup_solution *solution) {
    return solution->board->sight.is_hidden != NULL;
}

/* Takes a phase's `moves` or `pair_moves`. */
static inline struct sup_arena sup_solution_arena(struct sup_solution *solution,
                                                  const sup_dd_t *moves) {
    return (struct sup_arena){.dd = &solution->dd,
                              .event_count = solution->event_count,
                              .flags = solution->board->rules.flags,
                              .moves = moves,
                              .refused = solution->refused,
                              .branches = solution->branches};
}

#endif
