#include "io/options.h"

enum {
    WITH_LEVELS = CHECK | RUN | SCAN | SIMULATE | DRAW,
    WITH_SOLVING = WITH_LEVELS | COMPILE,
    WITH_GOAL = WITH_SOLVING | DFA,
    WITH_MODEL = WITH_SOLVING | INFO | CONVERT,
    EVERYWHERE = WITH_MODEL | DFA
};

#define FLAG(name, commands, help)                                                                 \
    { name, 0, ARGUMENT_NONE, NULL, commands, help, 0, 0 }
#define TEXT(name, letter, argument, commands, help)                                               \
    { name, letter, ARGUMENT_TEXT, argument, commands, help, 0, 0 }
#define NAMES(name, argument, commands, help)                                                      \
    { name, 0, ARGUMENT_NAMES, argument, commands, help, 0, 0 }
#define NUMBER(name, argument, least, most, commands, help)                                        \
    { name, 0, ARGUMENT_NUMBER, argument, commands, help, least, most }
#define LIMIT(name, commands, help) NUMBER(name, "N", 1, UINT64_MAX, commands, help)

const struct option_info option_table[OPTION_COUNT] = {
    [OPTION_FORMULA] = TEXT("formula", 'f', "FORMULA", WITH_GOAL, "the goal, in co-safe LTL"),
    [OPTION_FORMULA_FILE] =
        TEXT("formula-file", 'F', "FILE", WITH_GOAL, "read the formula from a file"),
    [OPTION_GOAL] =
        TEXT("goal", 0, "FILE.hoa", WITH_GOAL, "the goal, as a deterministic automaton"),

    [OPTION_TASK] = {"task", 0, ARGUMENT_FILES, "NAME=FORMULA", WITH_SOLVING,
                     "a goal that can be started at any moment", 0, 0},
    [OPTION_CLASSICAL] = FLAG("classical", WITH_SOLVING, "no goal: keep a marked state reachable"),
    [OPTION_LASTING] = FLAG("lasting", WITH_SOLVING, "requirements bind for ever"),
    [OPTION_FAIR] = FLAG("fair", WITH_SOLVING, "keep goals reachable, without a deadline"),

    [OPTION_OUTPUT] = TEXT("output", 'o', "FILE", COMPILE | DRAW | CONVERT,
                           "the file to write; its extension sets the format"),
    [OPTION_WIRING] =
        TEXT("wiring", 0, "FILE", SCAN | COMPILE, "the machine's inputs, outputs and timers"),
    [OPTION_NO_COMPOSE] = FLAG("no-compose", INFO, "do not count the composition"),
    [OPTION_HOA] = FLAG("hoa", DFA, "write the automaton in HOA"),
    [OPTION_EDGES] = FLAG("edges", DFA, "list the edges, however many there are"),
    [OPTION_PAPER] = FLAG("paper", CHECK, "also decide the paper's observability"),
    [OPTION_ADVISE] = FLAG("advise", CHECK, "try all that might give a supervisor"),
    [OPTION_WHY] = FLAG("why", RUN, "say why each disabled event is disabled"),
    [OPTION_HOLD] = FLAG("hold", RUN, "at done, enable only uncontrollable events"),
    [OPTION_PLANT] = TEXT("plant", 0, "KIND", SIMULATE, "random (the default) or worst"),
    [OPTION_SEED] = NUMBER("seed", "N", 0, UINT32_MAX, SIMULATE, "seed of the choices (default 1)"),
    [OPTION_ORDERS] =
        NUMBER("orders", "N", 1, UINT32_MAX, SIMULATE, "start N tasks in a run (default 10)"),
    [OPTION_MOVES] = NUMBER("moves", "N", 0, UINT32_MAX, SIMULATE,
                            "with no task, go on for N idle moves (default 100)"),
    [OPTION_RUNS] =
        NUMBER("runs", "N", 1, UINT32_MAX, SIMULATE, "statistics over N runs, and no trace"),
    [OPTION_SWEEP] = FLAG("sweep", SIMULATE, "tabulate freedom against the deadline"),
    [OPTION_NO_NAMES] = FLAG("no-names", COMPILE, "leave the events' names out of the image"),
    [OPTION_RUNTIME] =
        FLAG("runtime", COMPILE, "also write sup_rt.c and sup_rt.h, beside the output"),
    [OPTION_AFTER] = NAMES("after", "E,..", DRAW, "draw the estimate after these observations"),
    [OPTION_EXPLAIN] = FLAG("explain", DRAW, "draw why the check fails"),
    [OPTION_RADIUS] =
        NUMBER("radius", "N", 0, UINT32_MAX - 1, DRAW, "go at most N moves from the centre"),
    [OPTION_SHOW] =
        NUMBER("show", "N", 1, UINT32_MAX, RUN | DRAW, "show at most N states (run: 8, draw: 50)"),

    [OPTION_METHOD] =
        TEXT("method", 0, "METHOD", WITH_SOLVING, "auto (the default), rank or exact"),
    [OPTION_ENGINE] =
        TEXT("engine", 0, "ENGINE", WITH_SOLVING, "auto (the default), explicit or symbolic"),
    [OPTION_PRIORITY] = NAMES("priority", "E,..", WITH_SOLVING, "prefer these events, in order"),
    [OPTION_DEADLINE] = NUMBER("deadline", "D", 0, UINT32_MAX - 1, WITH_SOLVING,
                               "meet the goal within D observations"),
    [OPTION_SLACK] = NUMBER("slack", "S", 0, UINT32_MAX - 1, WITH_SOLVING,
                            "allow S observations more than the least"),
    [OPTION_LEVELS] = TEXT("levels", 0, "L,..", WITH_LEVELS, "the level at each step, then 0"),

    [OPTION_REQUIREMENT] = {"requirement", 'r', ARGUMENT_FILES, "FILE", WITH_MODEL,
                            "add a file's automata as requirements", 0, 0},
    [OPTION_MISSING_EVENTS] = TEXT("missing-events", 0, "HOW", WITH_MODEL,
                                   "allow or forbid what a .fsm or .ads spec lacks"),
    [OPTION_ONLY] = NAMES("only", "A,..", WITH_MODEL, "use only these automata"),
    [OPTION_CONTROLLABLE] =
        NAMES("controllable", "E,..", WITH_MODEL, "make these events controllable"),
    [OPTION_UNCONTROLLABLE] =
        NAMES("uncontrollable", "E,..", WITH_MODEL, "make them uncontrollable"),
    [OPTION_SPORADIC] =
        NAMES("sporadic", "E,..", WITH_MODEL, "make them uncontrollable, and never wait for them"),
    [OPTION_AWAITED] =
        NAMES("awaited", "E,..", WITH_MODEL, "rely on these sporadic events to come"),
    [OPTION_MEASURED] = FLAG("measured", WITH_MODEL, "the supervisor is told the state"),
    [OPTION_NO_MEASURED] = FLAG("no-measured", WITH_MODEL, "it sees only events and inputs"),
    [OPTION_OBSERVABLE] = NAMES("observable", "E,..", WITH_MODEL, "make them observable"),
    [OPTION_UNOBSERVABLE] = NAMES("unobservable", "E,..", WITH_MODEL, "make them unobservable"),

    [OPTION_MAX_MEMORY] = {"max-memory", 0, ARGUMENT_SIZE, "SIZE", EVERYWHERE,
                           "limit on memory, such as 200M or 4G", 1, UINT64_MAX},
    [OPTION_MAX_STATES] =
        LIMIT("max-states", WITH_MODEL, "limit on an automaton's or product's states"),
    [OPTION_MAX_GOAL_STATES] = LIMIT("max-goal-states", WITH_GOAL, "limit on the goal's states"),
    [OPTION_MAX_ESTIMATES] = LIMIT("max-estimates", WITH_SOLVING, "limit on the estimates tried"),

    [OPTION_JSON] = FLAG("json", EVERYWHERE, "write JSON, one object a line"),
    [OPTION_HELP] = {"help", 'h', ARGUMENT_NONE, NULL, EVERYWHERE, "show this help", 0, 0},
    [OPTION_VERSION] = FLAG("version", EVERYWHERE, "show the version"),
};
