/*
 * A solved problem, as a supervisor sees it: a machine whose state is a vector, and a phase.
 *
 * The vector has a level for each part of the plant, for each conjunct of a goal that needs one,
 * and for each observer. A level that an observer stands for is *hidden*: nothing here reads or
 * writes it. Without observers none is, and the vector is the state.
 *
 * After an observation, apply the event's move and then the phase's followers in turn. After a
 * start, and at the very beginning, apply the phase's starters. Where the result is `done`, the
 * phase becomes `met`. A goal's levels mean nothing in other phases.
 *
 * Each command is judged alone. It is *safe* where it has a move, is not refused, and all that it
 * leads to is `winning` in the phase in which it is taken. In phase `met` that enables it. In
 * another it must also be legal, or have a value below the level. Its value is the rank of the
 * vector that it leads to, and it is legal if that is below the present rank; except where
 * sup_solution_needs_tables says otherwise.
 */
#ifndef SUP_SYMBOLIC_GOALS_SOLUTION_H
#define SUP_SYMBOLIC_GOALS_SOLUTION_H

#include "dd/measure.h"

/*
 * A function in stages, each defined wherever the earlier ones are. The first stage that has a
 * value gives it. Least ranks have one stage.
 */
typedef SUP_ARRAY(struct sup_measure) sup_stages_t;

struct sup_phase {
    sup_dd_t done;           /* no state of the reach is pending */
    sup_dd_t winning;        /* where it is `done`, this agrees with that of phase `met` */
    sup_stages_t ranks;      /* of winning vectors, and 0 where done; phase `met` has none */
    uint32_t worst_deadline; /* of a task; SUP_INFINITE under fairness */

    /* The rest is the solver's. */
    sup_dd_t met;         /* the states that are not pending */
    sup_dd_t own_levels;  /* tests the levels of its conjuncts in the vector */
    sup_dd_t start;       /* all starters at once */
    sup_dd_t *moves;      /* per event: with its followers */
    sup_dd_t *pair_moves; /* the same on all levels, hidden ones too; `moves` if there are none */
    sup_stages_t pair_ranks; /* under fairness, if there are hidden levels */
    sup_dd_t reached;        /* by the closed loop, while pending; see sup_solution_explore */
};

struct sup_solution {
    struct sup_dd dd;
    struct sup_measures measures;
    uint32_t *levels; /* per level of the encoding: its level here */
    bool *is_hidden;  /* per level here */

    /* Several only if the plant is measured, or on the first values of inputs. Lost ones too. */
    sup_dd_t initial;

    /* Per event of the encoding. An unobservable one has no moves. */
    uint32_t event_count;
    sup_dd_t *moves;
    sup_dd_t *refused; /* where it may lead to the lost state */
    bool *branches;    /* false if no vector has two moves; only in a measured plant can one */

    /* The first goal, then each task. The classical problem has none, and stays in `met`. */
    uint32_t phase_count;
    struct sup_phase *phases;
    struct sup_phase met;
    bool has_least_ranks;

    struct sup_board *board; /* the rest of the solver's */
};

/* What is known of a command before it is taken, where it is safe. */
struct sup_judgement {
    sup_dd_t safe;
    sup_dd_t legal;      /* it lowers the rank of a pending state of the reach */
    sup_dd_t harmless;   /* no pending state has it, so that any level allows it */
    sup_stages_t values; /* elsewhere, the largest rank that it can give a pending state */

    /* These two have the hidden levels too. */
    sup_dd_t pending; /* the pending states of the reach */
    sup_dd_t lowered; /* those whose rank it lowers */
};

/* All that follows makes diagrams, and returns errors or leaves them in `dd`. */

/* Each replaces `relations` by deterministic ones that read the vector as the last one left it. */
int sup_solution_followers(struct sup_solution *solution, uint32_t phase, uint32_t event,
                           sup_ids_t *relations);
int sup_solution_starters(struct sup_solution *solution, uint32_t phase, sup_ids_t *relations);

/* Where the plant has an event in some state of the reach, or with `surely` in all of them. */
sup_dd_t sup_solution_possible(struct sup_solution *solution, uint32_t event, bool surely);

/* Where some state of the reach has met the phase's goal. */
sup_dd_t sup_solution_may_be_met(struct sup_solution *solution, uint32_t phase);

/*
 * Sets `reached` in each phase: nothing outside it matters to a supervisor. Unless requirements
 * last, that of `met` has only the vectors in which the goal is first met.
 */
int sup_solution_explore(struct sup_solution *solution);

/* True for a command that branches, and for any if the states of a reach can fare differently. */
bool sup_solution_needs_tables(const struct sup_solution *solution, uint32_t event);

/*
 * Fills in a zeroed judgement. `values` stays empty if the value is, after all, the rank of the one
 * vector that the command leads to. The caller frees `values.items`, after a failure too.
 */
int sup_solution_judge(struct sup_solution *solution, uint32_t index, uint32_t event,
                       struct sup_judgement *judgement);

#endif
