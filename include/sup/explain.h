/**
 * @file
 * Why a verdict or a pattern is as it is, and what would change it.
 */
#ifndef SUP_EXPLAIN_H
#define SUP_EXPLAIN_H

#include <sup/product.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup explanation sup_explanation_t: reasons
 *
 * An explanation has a cause, a text in the plant's names, and runs of the product that show it.
 * It holds its own copy of all three. The functions that make one allocate from the product's
 * context, and follow its rule on threads. Free the result with sup_explanation_free().
 * @{
 */

/** A cause, with its evidence. */
typedef struct sup_explanation sup_explanation_t;

/** There is nothing to explain: a supervisor exists, or the event is enabled. */
#define SUP_CAUSE_NONE 0
/** No run from the state in run 0 meets the goal. */
#define SUP_CAUSE_UNREACHABLE 1
/** Run 0, all uncontrollable, ends in a state from which no run meets the goal. */
#define SUP_CAUSE_LOST_STATE 2
/** Run 0, all uncontrollable, ends in a state with no move. */
#define SUP_CAUSE_DEADLOCK 3
/**
 * Run 0, all uncontrollable, breaks a requirement or enters a forbidden state of the automaton.
 * That is #SUP_NONE for a condition, and may be if the plant has changed since the product was
 * made.
 */
#define SUP_CAUSE_REQUIREMENT 4
/** Run 0, all uncontrollable, ends in a loop that can put the goal off for ever. */
#define SUP_CAUSE_CYCLE 5
/** The event, a command, ends run 0 in a lost state and run 1 in one that is not. */
#define SUP_CAUSE_NONDETERMINISM 6
/**
 * Run 0, all uncontrollable, ends in a state in which every command leads to a lost state. Run 1
 * goes on from there along the shortest way to the goal, and shows how the plant can leave it.
 */
#define SUP_CAUSE_COMMANDS_LOSE 7
/**
 * The runs have the same observations, and no one pattern wins from all their last states. The
 * event is legal after run 0 and not after run 1. Of more than 256 runs, the first 256 are kept.
 */
#define SUP_CAUSE_AMBIGUITY 8
/** Runs 0 and 1 have the same observations; the event is legal after run 0 and not after run 1. */
#define SUP_CAUSE_UNOBSERVABLE 9
/** A limit was hit. The value is its `SUP_LIMIT_` setting, or #SUP_NONE for a fixed one. */
#define SUP_CAUSE_LIMIT 10
/** Run 0 meets the goal, and then the plant may stop or loop with nothing observed. */
#define SUP_CAUSE_SILENT_GOAL 11
/** The event is possible in no state that the plant may be in. */
#define SUP_CAUSE_IMPOSSIBLE 12
/** With the event enabled, run 0 leads from a state that the plant may be in to a lost one. */
#define SUP_CAUSE_LEADS_TO_LOST 13
/** The event's value is not below the level. It is infinite if no supervisor wins after it. */
#define SUP_CAUSE_ABOVE_LEVEL 14
/** With the event enabled, unobservable moves can go round in a cycle. */
#define SUP_CAUSE_SILENT_CYCLE 15
/** The event would be admissible, but not together with the other event, which came first. */
#define SUP_CAUSE_GAVE_WAY 16
/** The supervisor has stopped commands: it is at a fault, holds at done, or waits for a value. */
#define SUP_CAUSE_STOPPED 17
/**
 * Run 0, all uncontrollable, ends in a state from which only a sporadic event leads to the goal.
 * @since 1.1
 */
#define SUP_CAUSE_SPORADIC 18
/**
 * The engine or the method does not take this problem. The event is one that stands in the way.
 * @since 1.1
 */
#define SUP_CAUSE_UNSUPPORTED 19

#define SUP_OBSERVABILITY_RANK 0  /**< Over the pairs of runs that a supervisor can allow. */
#define SUP_OBSERVABILITY_PAPER 1 /**< Over all pairs of runs, as the paper asks. */

/** Explains the verdict of a solved product. */
SUP_API int sup_product_explain(const sup_product_t *product, sup_explanation_t **explanation);

/** Decides a `SUP_OBSERVABILITY_`: #SUP_CAUSE_NONE if it holds, else #SUP_CAUSE_UNOBSERVABLE. */
SUP_API int sup_product_explain_observability(const sup_product_t *product, int observability,
                                              sup_explanation_t **explanation);

/**
 * Decides whether done is sure to be observed under a deadline.
 *
 * The cause is #SUP_CAUSE_NONE if it is, #SUP_CAUSE_SILENT_GOAL if it is not, and #SUP_CAUSE_LIMIT
 * if the closed loop is too large to tell. It holds for runs under that deadline only. Under
 * fairness, and for tasks with a deadline of #SUP_NONE, the levels are the default ones.
 */
SUP_API int sup_product_explain_done(const sup_product_t *product, uint32_t deadline,
                                     sup_explanation_t **explanation);

/**
 * Explains why an event is disabled now. The supervisor's state does not change.
 *
 * An event that only other commands make possible is judged together with those. Under the exact
 * method the first call may take as long as solving did.
 * @return 0, #SUP_ERR_UNSUPPORTED for a supervisor from an image, or another error.
 */
SUP_API int sup_online_explain(sup_online_t *online, sup_event_t event,
                               sup_explanation_t **explanation);

/** Frees an explanation. */
SUP_API void sup_explanation_free(sup_explanation_t *explanation);

/** Returns a `SUP_CAUSE_` value. */
SUP_API int sup_explanation_cause(const sup_explanation_t *explanation);

/** Returns the explanation in words: one or more lines, without a last line end. */
SUP_API const char *sup_explanation_text(const sup_explanation_t *explanation);

/** Returns the event that the cause speaks of, or #SUP_NONE. */
SUP_API sup_event_t sup_explanation_event(const sup_explanation_t *explanation);

/** Returns the other event that the cause speaks of, or #SUP_NONE. */
SUP_API sup_event_t sup_explanation_other_event(const sup_explanation_t *explanation);

/** Returns the automaton that the cause speaks of, or #SUP_NONE. */
SUP_API uint32_t sup_explanation_automaton(const sup_explanation_t *explanation);

/** Returns the task that the cause speaks of, or #SUP_NONE. @since 1.1 */
SUP_API sup_task_t sup_explanation_task(const sup_explanation_t *explanation);

/** Returns the value that the cause speaks of, or #SUP_NONE. */
SUP_API uint32_t sup_explanation_value(const sup_explanation_t *explanation);

/** Returns the number of runs. */
SUP_API uint32_t sup_explanation_run_count(const sup_explanation_t *explanation);

/** Returns the number of moves in a run, or 0. It has one state more. */
SUP_API uint32_t sup_explanation_run_length(const sup_explanation_t *explanation, uint32_t run);

/** Returns a run's state after `moves` moves; #SUP_NONE past its end or on the symbolic engine. */
SUP_API sup_state_t sup_explanation_run_state(const sup_explanation_t *explanation, uint32_t run,
                                              uint32_t moves);

/**
 * Returns that state in the plant's names, if it has no number. Otherwise it may return NULL, and
 * sup_product_state_name() names the state.
 * @since 1.1
 */
SUP_API const char *sup_explanation_run_state_name(const sup_explanation_t *explanation,
                                                   uint32_t run, uint32_t moves);

/** Returns the event that leaves that state, or #SUP_NONE. sup_product_event_name() names it. */
SUP_API sup_event_t sup_explanation_run_event(const sup_explanation_t *explanation, uint32_t run,
                                              uint32_t moves);

/** Returns the moves of run 0 before its loop, to whose start it returns; #SUP_NONE without one. */
SUP_API uint32_t sup_explanation_loop_start(const sup_explanation_t *explanation);

/** @} */

/**
 * @defgroup advice sup_advice_t: changes that would give a supervisor
 *
 * Advice is a list of remedies. Each is a set of changes that together give a supervisor, and from
 * which none can be dropped. Every single change that suffices is listed. Where no single sensor
 * does, one set of sensors is, and so for actuators; a mixed set comes only if neither kind helps.
 * @{
 */

/** Remedies for a product without a supervisor. */
typedef struct sup_advice sup_advice_t;

#define SUP_CHANGE_OBSERVE 0   /**< Make the event observable. */
#define SUP_CHANGE_CONTROL 1   /**< Make the event controllable. */
#define SUP_CHANGE_FAIR 2      /**< Assume fairness, and give up the deadline. @since 1.1 */
#define SUP_CHANGE_AWAIT 3     /**< Wait for the sporadic event or input. @since 1.1 */
#define SUP_CHANGE_DROP_TASK 4 /**< Do without the task. @since 1.1 */

/**
 * Looks for sensors and actuators that would help. Free the advice with sup_advice_free().
 *
 * It solves a few times for each event at most. There is no remedy if a supervisor exists already,
 * or if nothing helps.
 */
SUP_API int sup_product_advise(const sup_product_t *product, sup_advice_t **advice);

/**
 * Looks for remedies among some `SUP_CHANGE_` kinds: bit `1U << kind` of `kinds` for each.
 *
 * Remedies come in this order: fairness, awaited events, dropped tasks, sensors, actuators.
 * sup_product_advise() takes the last two alone.
 * @since 1.1
 */
SUP_API int sup_product_advise_on(const sup_product_t *product, uint32_t kinds,
                                  sup_advice_t **advice);

/** Frees advice. */
SUP_API void sup_advice_free(sup_advice_t *advice);

/** Tells whether no trial hit a limit. If one did, remedies may be missing or not minimal. */
SUP_API bool sup_advice_is_complete(const sup_advice_t *advice);

/**
 * Returns bit `1U << kind` for each kind of change whose remedies a limit may have hidden. A remedy
 * that mixes sensors or actuators with other changes counts for the others alone.
 * @since 1.1
 */
SUP_API uint32_t sup_advice_undecided_kinds(const sup_advice_t *advice);

/** Returns the number of remedies. */
SUP_API uint32_t sup_advice_remedy_count(const sup_advice_t *advice);

/** Returns the number of changes in a remedy, or 0. */
SUP_API uint32_t sup_advice_change_count(const sup_advice_t *advice, uint32_t remedy);

/** Returns the event of a change, or #SUP_NONE. */
SUP_API sup_event_t sup_advice_change_event(const sup_advice_t *advice, uint32_t remedy,
                                            uint32_t change);

/** Returns the variable of the input that a change waits for, or #SUP_NONE. @since 1.1 */
SUP_API uint32_t sup_advice_change_input(const sup_advice_t *advice, uint32_t remedy,
                                         uint32_t change);

/** Returns the task that a change drops, or #SUP_NONE. @since 1.1 */
SUP_API sup_task_t sup_advice_change_task(const sup_advice_t *advice, uint32_t remedy,
                                          uint32_t change);

/** Returns the `SUP_CHANGE_` kind of a change, or #SUP_ERR_ARGUMENT. */
SUP_API int sup_advice_change_kind(const sup_advice_t *advice, uint32_t remedy, uint32_t change);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
