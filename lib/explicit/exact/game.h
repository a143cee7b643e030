/*
 * The exact method's game on estimates, without fairness. An estimate is a set of states in which
 * requirements bind, closed under unobservable uncontrollable moves. An option is an estimate with
 * a set of unobservable commands; given that set, each observable event is judged alone, by the
 * estimate that it leads to.
 *
 * After a failure a game can only be released.
 */
#ifndef SUP_EXPLICIT_EXACT_GAME_H
#define SUP_EXPLICIT_EXACT_GAME_H

#include "base/heap.h"
#include "explicit/exact/strategy.h"
#include "explicit/graph/state_set.h"
#include "explicit/graph/successors.h"

#define SUP_EMPTY_ESTIMATE 0U

struct sup_estimate {
    uint32_t base;        /* its option without commands, the head of the list of its options */
    uint32_t first_inlet; /* the list of the edges that lead to it */
    bool is_met;          /* it has no pending state */
    bool is_lost;         /* once that is proved, where requirements last */
};

struct sup_edge {
    sup_event_t event;
    uint32_t estimate; /* SUP_NONE if the event can lead to a lost state */
    uint32_t option;
    uint32_t next_inlet;
};

struct sup_option {
    uint32_t estimate;
    uint32_t key; /* in `option_keys`; SUP_NONE without commands */
    uint32_t next;
    uint32_t first_edge; /* one for each observable event of its reach, and each start */
    uint32_t end_edge;
    uint32_t watched;    /* the edge that last kept it from improving its estimate */
    uint32_t first_need; /* one for each state that only an observable command can move */
    uint32_t end_need;
    uint64_t last_search;
    bool unsound;      /* silent moves reach a lost state or form a cycle; it has no edges */
    bool has_commands; /* a further unobservable command is possible and not illegal */
    bool can_branch;   /* and at a state that has a need */
    bool in_review;
};

struct sup_game {
    const struct sup_graph *graph;
    struct sup_lists sets; /* per estimate: its states, sorted */
    SUP_ARRAY(struct sup_estimate) estimates;
    sup_ids_t ranks; /* per estimate: exact below `settled`, else an upper bound */
    SUP_ARRAY(struct sup_option) options;
    SUP_ARRAY(struct sup_edge) edges;
    sup_ids_t needs; /* each is in `event_lists`: one of its events must be enabled */
    struct sup_lists event_lists;
    struct sup_lists option_keys; /* an estimate, then its commands, sorted */
    sup_ids_t keyed_options;      /* per key */

    uint32_t opened;    /* the estimates that have their base option */
    uint32_t evaluated; /* the options that the solver has seen */
    uint32_t settled;
    uint32_t settled_options;
    struct sup_heap improved; /* estimates, by rank */
    struct sup_heap reviews;  /* options, by their number of commands */
    uint64_t work;            /* states, moves and edges looked at */
    uint64_t work_limit;      /* past which a call fails with SUP_ERR_LIMIT */
    uint64_t next_report;
    uint64_t search;
    uint32_t *lower_bounds; /* per state; made when the search first has to branch */
    uint32_t *drift;        /* the unobservable uncontrollable events */

    /* Scratch. */
    struct sup_state_set set;
    struct sup_successors successors;
    uint32_t *silent;      /* the unobservable events that are enabled */
    uint32_t *event_ranks; /* per event: the rank that it leads to from one option */
    sup_ids_t list;
    sup_ids_t branches;
    sup_ids_t stack;
};

/* game_options.c */

/* Release a game even after this fails. */
int sup_game_init(struct sup_game *game, const struct sup_graph *graph);
void sup_game_release(struct sup_game *game);

/* Finds or adds the estimate of these states, none of them lost. */
int sup_game_add_estimate(struct sup_game *game, struct sup_list states, uint32_t *estimate);

/* Gives an estimate its base option. */
int sup_game_open(struct sup_game *game, uint32_t estimate);

/* Finds or adds the option that has one more unobservable command. */
int sup_game_add_command(struct sup_game *game, uint32_t option, sup_event_t command,
                         uint32_t *larger);

struct sup_list sup_game_commands(const struct sup_game *game, uint32_t option);

/* Gives a sound option's reach, and leaves its unobservable events in `silent`. */
int sup_game_reach(struct sup_game *game, uint32_t option, struct sup_list *reach);

/* Counts work, and reports progress now and again. */
int sup_game_tick(struct sup_game *game, size_t work);

/* game_solver.c */

/* Makes the rank of every estimate exact. */
int sup_game_settle(struct sup_game *game);

/* Adds an estimate and settles. */
int sup_game_rank_states(struct sup_game *game, struct sup_list states, uint32_t *estimate);

/* The same for the group of initial states that begins with `first`. */
int sup_game_rank_initial(struct sup_game *game, sup_state_t first, uint32_t *estimate);

/*
 * Looks for an option that has this one's commands, and is admissible with the `wanted` observable
 * events when next estimates must rank below `limit`. Gives SUP_NONE if there is none.
 */
int sup_game_complete(struct sup_game *game, uint32_t option, struct sup_list wanted,
                      uint32_t limit, uint32_t *witness);

/* The largest rank below the limit that an edge of the option leads to, or 0. */
uint32_t sup_game_worst_below(const struct sup_game *game, uint32_t id, uint32_t limit);

/* game_patterns.c: for a game in which no initial estimate is lost. */
int sup_game_tabulate(struct sup_game *game, const uint32_t *priorities,
                      struct sup_strategy *strategy);

/* A start enters no rank: it must only not lose. */
static inline uint32_t sup_game_edge_rank(const struct sup_game *game, uint32_t edge) {
    const uint32_t estimate = game->edges.items[edge].estimate;
    if (estimate == SUP_NONE)
        return SUP_INFINITE;
    if (game->edges.items[edge].event >= sup_graph_first_start(game->graph))
        return game->estimates.items[estimate].is_lost ? SUP_INFINITE : 0;
    return game->ranks.items[estimate];
}

#endif
