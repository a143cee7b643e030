/**
 * @file
 * What a plant is to do: a goal, tasks, and the assumptions under which they are guaranteed.
 */
#ifndef SUP_PROBLEM_H
#define SUP_PROBLEM_H

#include <sup/product.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup problem sup_problem_t: goals, tasks and assumptions
 *
 * A problem is what a product is built from. With neither a goal nor a task it is the classical
 * problem. Tasks make requirements last.
 *
 * Its goals must be in the plant's context. It keeps them and the plant, so the caller may free
 * those at once.
 *
 * Threads: a problem follows the rule of its @ref ctx "context".
 * @since 1.1
 * @{
 */

/** A plant with its goal, its tasks and its traits. @since 1.1 */
typedef struct sup_problem sup_problem_t;

/**
 * Makes a problem with no goal and no task. Free it with sup_problem_free().
 *
 * It takes the traits that the plant has now, so make it once the plant is complete.
 * @since 1.1
 */
SUP_API int sup_problem_new(const sup_des_t *des, sup_problem_t **problem);

/** Frees a problem. Products that were built from it do not need it. @since 1.1 */
SUP_API void sup_problem_free(sup_problem_t *problem);

/** Sets the goal that is pending at first, or removes it with NULL. @since 1.1 */
SUP_API int sup_problem_set_goal(sup_problem_t *problem, const sup_spec_t *goal);

/**
 * Adds a task, under a name that no other has. Tasks are numbered from 0 as they are added.
 * @since 1.1
 */
SUP_API int sup_problem_add_task(sup_problem_t *problem, const char *name, const sup_spec_t *goal);

/** Adds the tasks that the plant carries: all of them, or none. @since 1.1 */
SUP_API int sup_problem_add_plant_tasks(sup_problem_t *problem);

/** Sets or clears #SUP_TRAIT_LASTING, #SUP_TRAIT_FAIR or #SUP_TRAIT_MEASURED. @since 1.1 */
SUP_API int sup_problem_set_trait(sup_problem_t *problem, uint32_t trait, bool value);

/**
 * Returns the `SUP_TRAIT_` flags that a product would have, those that follow from the tasks
 * included.
 * @since 1.1
 */
SUP_API uint32_t sup_problem_traits(const sup_problem_t *problem);

/** Chooses a `SUP_ENGINE_`. The default is #SUP_ENGINE_EXPLICIT. @since 1.1 */
SUP_API int sup_problem_set_engine(sup_problem_t *problem, int engine);

/** Builds and ranks the product of a problem. Free it with sup_product_free(). @since 1.1 */
SUP_API int sup_product_build(const sup_problem_t *problem, sup_product_t **product);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
