/* The command line: which commands and options there are, and which were given. */
#ifndef SUPCTL_OPTIONS_H
#define SUPCTL_OPTIONS_H

#include "io/console.h"

/* Bits, so that an option can name the commands that take it. */
enum command_id {
    INFO = 1,
    DFA = 2,
    CHECK = 4,
    RUN = 8,
    SIMULATE = 16,
    COMPILE = 32,
    DRAW = 64,
    CONVERT = 128,
    SCAN = 256
};

/* In the order of --help. The options of one kind are adjacent, and some code relies on that. */
enum option_id {
    OPTION_FORMULA,
    OPTION_FORMULA_FILE,
    OPTION_GOAL,
    OPTION_TASK,
    OPTION_CLASSICAL,
    OPTION_LASTING,
    OPTION_FAIR,

    OPTION_OUTPUT,
    OPTION_WIRING,
    OPTION_NO_COMPOSE,
    OPTION_HOA,
    OPTION_EDGES,
    OPTION_PAPER,
    OPTION_ADVISE,
    OPTION_WHY,
    OPTION_HOLD,
    OPTION_PLANT,
    OPTION_SEED,
    OPTION_ORDERS,
    OPTION_MOVES,
    OPTION_RUNS,
    OPTION_SWEEP,
    OPTION_NO_NAMES,
    OPTION_RUNTIME,
    OPTION_AFTER,
    OPTION_EXPLAIN,
    OPTION_RADIUS,
    OPTION_SHOW,

    OPTION_METHOD,
    OPTION_ENGINE,
    OPTION_PRIORITY,
    OPTION_DEADLINE,
    OPTION_SLACK,
    OPTION_LEVELS,

    OPTION_REQUIREMENT,
    OPTION_MISSING_EVENTS,
    OPTION_ONLY,
    OPTION_CONTROLLABLE,
    OPTION_UNCONTROLLABLE,
    OPTION_SPORADIC,
    OPTION_AWAITED,
    OPTION_MEASURED,
    OPTION_NO_MEASURED,
    OPTION_OBSERVABLE,
    OPTION_UNOBSERVABLE,

    OPTION_MAX_MEMORY,
    OPTION_MAX_STATES,
    OPTION_MAX_GOAL_STATES,
    OPTION_MAX_ESTIMATES,

    OPTION_JSON,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT
};

enum argument_kind {
    ARGUMENT_NONE,
    ARGUMENT_TEXT,
    ARGUMENT_FILES, /* may be repeated */
    ARGUMENT_NAMES, /* a list, and may be repeated */
    ARGUMENT_NUMBER,
    ARGUMENT_SIZE
};

struct option_info {
    const char *name;
    char letter; /* 0 without a short form */
    enum argument_kind kind;
    const char *argument;
    unsigned commands;
    const char *help;
    uint64_t least; /* of a number */
    uint64_t most;
};

extern const struct option_info option_table[OPTION_COUNT];

struct strings {
    const char **items;
    size_t count;
    size_t capacity;
};

struct options {
    struct strings models;
    bool given[OPTION_COUNT];
    struct strings values[OPTION_COUNT];
    uint64_t numbers[OPTION_COUNT];
    int method;
    int engine;
    uint32_t *levels;
    size_t level_count;
};

/* argv[0] is the command's name. The options point into argv. */
enum status options_parse(struct options *options, sup_ctx_t *ctx, enum command_id command,
                          int argc, char **argv);

/* Return the argument of an option that was given, else NULL or `otherwise`. */
const char *option_text(const struct options *options, enum option_id id);
uint64_t option_number(const struct options *options, enum option_id id, uint64_t otherwise);

bool options_have_goal(const struct options *options);

/* Refuses any option from `first` to `last`, as one that "does not apply `where`". */
enum status options_refuse(const struct options *options, enum option_id first, enum option_id last,
                           const char *where);

#endif
