/**
 * @file
 * The ranked product of a plant and a goal, and its supervisors.
 */
#ifndef SUP_PRODUCT_H
#define SUP_PRODUCT_H

#include <sup/des.h>
#include <sup/online.h>
#include <sup/spec.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup product sup_product_t: the ranked product
 *
 * A product holds the plant as it was when the product was made. It takes names from the plant,
 * and keeps it until it is freed itself. For a number out of range, a getter returns #SUP_NONE.
 *
 * Only the explicit engine numbers its states. On the symbolic one every #sup_state_t is out of
 * range, the getters that count states or moves return 0, and sup_product_count() has the numbers.
 *
 * Threads: a solved product is read-only. Its getters, sup_online_new() and sup_online_free() may
 * be called from any threads at once. If several calls fail at once, the context keeps the message
 * of one of them; read it while no other thread can fail.
 * @{
 */

/** The reachable part of plant x goal, with its ranks. */
typedef struct sup_product sup_product_t;

#define SUP_VERDICT_UNDECIDED 0  /**< Not solved, a limit was hit, or the method does not apply. */
#define SUP_VERDICT_SUPERVISOR 1 /**< A supervisor guarantees the goal. */
#define SUP_VERDICT_NONE 2       /**< It is proved that none does. */

#define SUP_MOVE_LEGAL 0   /**< Every outcome of the event has a lower rank than the state. */
#define SUP_MOVE_NEUTRAL 1 /**< Not legal, but no outcome is lost. */
#define SUP_MOVE_ILLEGAL 2 /**< Some outcome is lost. */

#define SUP_ENGINE_EXPLICIT 0 /**< Lists and numbers the states. @since 1.1 */
#define SUP_ENGINE_SYMBOLIC 1 /**< Works on decision diagrams. @since 1.1 */
#define SUP_ENGINE_AUTO 2     /**< The symbolic one if the plant is too large to list. @since 1.1 */

#define SUP_COUNT_STATES 0      /**< The product's states. @since 1.1 */
#define SUP_COUNT_TRANSITIONS 1 /**< Its moves, without the starts of tasks. @since 1.1 */
/** The closed loop's states, for a classical problem whose state is never in doubt. @since 1.1 */
#define SUP_COUNT_CLOSED_LOOP 2
#define SUP_COUNT_LOST_INITIAL 3 /**< The initial states that are lost. @since 1.1 */

/**
 * Builds and ranks the product of one goal, with the plant's traits, on the explicit engine. Free
 * it with sup_product_free().
 */
SUP_API int sup_product_new(const sup_des_t *des, const sup_spec_t *spec, sup_product_t **product);

/**
 * Frees a product. Since 1.1 its supervisors keep it meanwhile; to free the last of them then
 * follows the context's rule on threads.
 */
SUP_API void sup_product_free(sup_product_t *product);

/**
 * Puts these events first in priority, highest first. The others follow in order of declaration.
 * @return 0, #SUP_ERR_ARGUMENT for an unknown or repeated event, or #SUP_ERR_STATE once solved.
 */
SUP_API int sup_product_set_priorities(sup_product_t *product, const sup_event_t *events,
                                       size_t count);

/**
 * Reaches a verdict by a `SUP_METHOD_`.
 *
 * "None" is a verdict and not an error, and a limit gives "undecided". A product can be solved
 * again, by another method or with higher limits, while it has no supervisors.
 */
SUP_API int sup_product_solve(sup_product_t *product, int method);

/** Returns a `SUP_VERDICT_` value. */
SUP_API int sup_product_verdict(const sup_product_t *product);

/** Returns the method that reached the verdict; #SUP_METHOD_AUTO before the product is solved. */
SUP_API int sup_product_method(const sup_product_t *product);

/**
 * Returns that method's least deadline, or #SUP_INFINITE under fairness or without a supervisor.
 */
SUP_API uint32_t sup_product_least_deadline(const sup_product_t *product);

/** Tells whether no initial state is lost or, in a measured plant, some initial state is not. */
SUP_API bool sup_product_is_controllable(const sup_product_t *product);

/** Returns #SUP_ENGINE_EXPLICIT or #SUP_ENGINE_SYMBOLIC. @since 1.1 */
SUP_API int sup_product_engine(const sup_product_t *product);

/** Returns the problem's `SUP_TRAIT_` flags. @since 1.1 */
SUP_API uint32_t sup_product_traits(const sup_product_t *product);

/**
 * Tells whether the ranks are the least, as they are unless they would have cost too much.
 * @since 1.1
 */
SUP_API bool sup_product_has_least_ranks(const sup_product_t *product);

/** Returns the number of tasks that can be started. @since 1.1 */
SUP_API uint32_t sup_product_task_count(const sup_product_t *product);

/** Returns a task's name, which belongs to the product, or NULL. @since 1.1 */
SUP_API const char *sup_product_task_name(const sup_product_t *product, sup_task_t task);

/**
 * Returns the largest rank that a task's start can give; #SUP_INFINITE under fairness or without a
 * supervisor.
 * @since 1.1
 */
SUP_API uint32_t sup_product_worst_deadline(const sup_product_t *product, sup_task_t task);

/**
 * Returns the name of a move's event, which belongs to the product, or NULL.
 *
 * Past the plant's events come the changes of inputs, such as `door=true`, and the starts, such as
 * `task: fill`.
 * @since 1.1
 */
SUP_API const char *sup_product_event_name(const sup_product_t *product, sup_event_t event);

/**
 * Writes a `SUP_COUNT_` in decimal digits into a new buffer.
 *
 * It is no getter: it follows the context's rule on threads.
 * @return 0, #SUP_ERR_UNSUPPORTED if the problem has no such count or it would cost too much, or
 * another error.
 * @since 1.1
 */
SUP_API int sup_product_count(const sup_product_t *product, int count, sup_buffer_t **digits);

/** Returns the task that is pending in a state, or #SUP_NONE. @since 1.1 */
SUP_API sup_task_t sup_product_state_task(const sup_product_t *product, sup_state_t state);

/** Returns the state that a task's start leads to. @since 1.1 */
SUP_API sup_state_t sup_product_start_target(const sup_product_t *product, sup_state_t state,
                                             sup_task_t task);

/**
 * Tells whether a state has no goal pending. Where requirements last, it may yet be lost.
 * @since 1.1
 */
SUP_API bool sup_product_state_is_met(const sup_product_t *product, sup_state_t state);

/** Returns the number of states. All ways to break a requirement share one lost state. */
SUP_API uint32_t sup_product_state_count(const sup_product_t *product);

/** Returns the number of moves of all states. */
SUP_API uint64_t sup_product_transition_count(const sup_product_t *product);

/** Returns the number of initial states. They are the first states. */
SUP_API uint32_t sup_product_initial_count(const sup_product_t *product);

/** Returns the paper's alpha, 1 + the number of pending states: more than any finite rank. */
SUP_API uint32_t sup_product_alpha(const sup_product_t *product);

/** Returns a state's rank: 0 if it is accepting, #SUP_INFINITE if it is lost. */
SUP_API uint32_t sup_product_rank(const sup_product_t *product, sup_state_t state);

/** Returns a state's part in the goal's automaton; #SUP_NONE for that of broken requirements. */
SUP_API uint32_t sup_product_goal_state(const sup_product_t *product, sup_state_t state);

/**
 * Returns a state's part in one automaton of the plant.
 *
 * That is #SUP_NONE for an automaton that is left out, for a requirement that binds no more (unless
 * the plant is measured), and in the state of broken requirements.
 */
SUP_API uint32_t sup_product_local_state(const sup_product_t *product, sup_state_t state,
                                         uint32_t automaton);

/** Describes a state in the plant's names. Stores and returns as sup_name_quote() does. */
SUP_API size_t sup_product_state_name(const sup_product_t *product, sup_state_t state, char *text,
                                      size_t capacity);

/** Returns the number of a state's moves, or 0. The moves of one event are adjacent. */
SUP_API uint32_t sup_product_move_count(const sup_product_t *product, sup_state_t state);

/** Returns the event of a state's move. */
SUP_API sup_event_t sup_product_move_event(const sup_product_t *product, sup_state_t state,
                                           uint32_t move);

/** Returns the target of a state's move. */
SUP_API sup_state_t sup_product_move_target(const sup_product_t *product, sup_state_t state,
                                            uint32_t move);

/** Returns the `SUP_MOVE_` class of that move's event at the state, or #SUP_ERR_ARGUMENT. */
SUP_API int sup_product_move_class(const sup_product_t *product, sup_state_t state, uint32_t move);

/**
 * Starts a supervisor on a solved product, at the least deadline. Free it with sup_online_free().
 *
 * This is its only allocation. Its refusals leave their messages in the product's context. The
 * first call on a symbolic product also compiles the image that its supervisors share. That reports
 * progress and can be cancelled, and other threads that call meanwhile wait for it.
 * @return 0, #SUP_ERR_NO_SUPERVISOR, or another error.
 */
SUP_API int sup_online_new(const sup_product_t *product, sup_online_t **online);

/** Frees a supervisor from sup_online_new(). For one from sup_online_init() it does nothing. */
SUP_API void sup_online_free(sup_online_t *online);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
