/* How the plant defeats every supervisor, in the words that both engines use. */
#ifndef SUP_EXPLAIN_DEFEAT_H
#define SUP_EXPLAIN_DEFEAT_H

#include "explain/explanation.h"

/* Where every command loses. */
#define SUP_MOST_COMMANDS_SHOWN 8U

/* What uncontrollable moves and starts can do from some lost states. */
struct sup_defeat {
    int cause;
    struct sup_run run;
    size_t first;      /* the moves of the run that came before */
    size_t loop_start; /* of a cycle */
    sup_task_t task;   /* pending at the run's end */
    sup_event_t command;
    sup_state_t good_outcome; /* of that, where it is nondeterministic */
};

/* It stops before "breaks ..." for a breach, and before the full stop if every command loses. */
void sup_say_defeat(sup_explanation_t *explanation, struct sup_defeat *defeat);

/* These two frame the defeat that follows the shortest way, which the run has from `first` on. */
void sup_say_best_way(sup_explanation_t *explanation, struct sup_run *run, size_t first,
                      sup_task_t task);
void sup_say_sequel_end(sup_explanation_t *explanation, const struct sup_defeat *sequel);

/* Gives the explanation the defeat's cause and runs. */
int sup_explanation_add_defeat(sup_explanation_t *explanation, struct sup_defeat *defeat);

#endif
