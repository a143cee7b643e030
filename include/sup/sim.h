/**
 * @file
 * Simulation: a supervisor in a closed loop with a plant.
 */
#ifndef SUP_SIM_H
#define SUP_SIM_H

#include <sup/problem.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup sim sup_sim_t: closed loops
 *
 * A simulation holds the true state of a plant and its goal. At each step the plant takes an event
 * that the supervisor enables, the supervisor is told if the event is observable, and the
 * guarantee is checked. The simulation also tells the supervisor the values of its signals, and
 * starts tasks. The same seed and settings give the same run on every host.
 *
 * The supervisor may come from an image, or from another plant with the same events. If it comes
 * from a product of this very plant, unchanged since, the problem must be that product's. On the
 * explicit engine the simulation then follows the true state in the product too, and checks that
 * the estimate holds it.
 *
 * `doc/examples/simulate.c` is a whole program.
 *
 * Threads: a simulation follows the rule of its plant's @ref ctx "context".
 * @since 1.1
 * @{
 */

/** A plant and a supervisor in a closed loop. @since 1.1 */
typedef struct sup_sim sup_sim_t;

/** Setting: how the plant chooses its moves, a `SUP_PLANT_` value. */
#define SUP_SIM_PLANT 0
/** Setting: the tasks that a run starts, each at random once the last is met; 10 by default. */
#define SUP_SIM_ORDERS 1
/**
 * Setting: how many moves follow the goal, where requirements last and there is no task; 100 by
 * default. The run ends sooner if the plant stops.
 */
#define SUP_SIM_IDLE_MOVES 2

/**
 * The default: each enabled event that is possible has the same chance, but the sporadic ones
 * together have one step in 16. On the symbolic engine under fairness, once the level is 0, half of
 * the steps go to an event that lowers the rank.
 */
#define SUP_PLANT_RANDOM 0
/**
 * The plant takes the run with the most observations. It needs the states of an explicit product,
 * and a problem without fairness.
 *
 * sup_sim_reset() searches for that run after this is set, and again whenever the first level has
 * changed. Set it anew after any other change of levels. The search ends after about a million
 * steps, and may ask a level callback about a step many times. The plant takes the longest run
 * found, and from its end on a move to the highest rank. With tasks or signals there is no search,
 * and it takes such moves from the beginning.
 */
#define SUP_PLANT_WORST 1

#define SUP_RUN_NONE 0   /**< No run has begun. */
#define SUP_RUN_GOING 1  /**< The run can take another step. */
#define SUP_RUN_ENDED 2  /**< The run has done what was asked of it. */
#define SUP_RUN_BROKEN 3 /**< The run broke the guarantee; sup_sim_breach() says how. */

#define SUP_SIM_FIGURE_MOVES 0        /**< The moves and starts of this run. */
#define SUP_SIM_FIGURE_OBSERVATIONS 1 /**< Those that the supervisor was told of. */
#define SUP_SIM_FIGURE_POSSIBLE 2     /**< The events possible in the true state, over all steps. */
#define SUP_SIM_FIGURE_ENABLED 3      /**< Those that were enabled. Their share is the freedom. */
#define SUP_SIM_FIGURE_CUT_SHORT 4    /**< 1 if the worst plant's search may have missed a run. */
#define SUP_SIM_FIGURE_ORDERS 5       /**< The tasks that were started and met. */
#define SUP_SIM_FIGURE_LONGEST 6      /**< The most observations that one goal or task has taken. */

/**
 * Makes a simulation, with no run begun. Free it with sup_sim_free().
 *
 * It takes the problem as it is now. Once the plant changes, sup_sim_reset() and sup_sim_step()
 * give #SUP_ERR_STATE. The supervisor stays the caller's, and must last while the simulation is
 * used. During a run, read it but leave it to the simulation to change it.
 * @return 0, #SUP_ERR_ARGUMENT if the supervisor has other events, traits, tasks or signals than
 * the problem, or another error.
 * @since 1.1
 */
SUP_API int sup_sim_new(const sup_problem_t *problem, sup_online_t *online, sup_sim_t **sim);

/** Frees a simulation. @since 1.1 */
SUP_API void sup_sim_free(sup_sim_t *sim);

/**
 * Changes a `SUP_SIM_` setting, and abandons the run.
 * @return 0, #SUP_ERR_ARGUMENT, or #SUP_ERR_UNSUPPORTED for what this supervisor does not allow.
 * @since 1.1
 */
SUP_API int sup_sim_set(sup_sim_t *sim, int setting, uint64_t value);

/**
 * Begins a run: resets the supervisor, which keeps its levels, and picks an initial state. Of a
 * measured plant it picks one that the supervisor does not refuse.
 *
 * After a failure the supervisor is reset too, and no run has begun.
 * @since 1.1
 */
SUP_API int sup_sim_reset(sup_sim_t *sim, uint64_t seed);

/**
 * Lets the plant make one move, or starts a task. A broken guarantee is a status, and not an error.
 * @return 0, #SUP_ERR_STATE unless the status is #SUP_RUN_GOING, or another error.
 * @since 1.1
 */
SUP_API int sup_sim_step(sup_sim_t *sim);

/** Returns a `SUP_RUN_` value. @since 1.1 */
SUP_API int sup_sim_status(const sup_sim_t *sim);

/**
 * Says in words how the run broke the guarantee; NULL if it did not. It lasts for the run.
 * @since 1.1
 */
SUP_API const char *sup_sim_breach(const sup_sim_t *sim);

/**
 * Returns the latest step's event, change or start, numbered as for sup_product_event_name(); or
 * #SUP_NONE.
 * @since 1.1
 */
SUP_API sup_event_t sup_sim_event(const sup_sim_t *sim);

/**
 * Returns an automaton's true state; #SUP_NONE if it is not in use, or without a run.
 * @since 1.1
 */
SUP_API uint32_t sup_sim_local_state(const sup_sim_t *sim, uint32_t automaton);

/** Returns the true state as the supervisor's product numbers it, or else #SUP_NONE. @since 1.1 */
SUP_API sup_state_t sup_sim_state(const sup_sim_t *sim);

/** Writes the true state, in the plant's names, into a new buffer. @since 1.1 */
SUP_API int sup_sim_write_state(const sup_sim_t *sim, sup_buffer_t **text);

/** Returns a `SUP_SIM_FIGURE_`; 0 for an unknown one. @since 1.1 */
SUP_API uint64_t sup_sim_figure(const sup_sim_t *sim, int figure);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
