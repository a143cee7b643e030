/**
 * @file
 * The goal: a co-safe LTL formula and its automaton.
 */
#ifndef SUP_SPEC_H
#define SUP_SPEC_H

#include <sup/buffer.h>
#include <sup/ctx.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup spec sup_spec_t: the goal
 *
 * A goal is held as the minimal complete DFA of its good prefixes. State 0 is the initial one. Its
 * atoms get their meaning from a plant when a product is made. A goal never changes, and the text
 * that it returns lasts as long as it does. Free each goal with sup_spec_free().
 *
 * Threads: a goal follows the rule of its @ref ctx "context".
 * @{
 */

/** A goal and its automaton. */
typedef struct sup_spec sup_spec_t;

/** Receives one edge of a goal's automaton; `guard` lasts for the call. Returns true to go on. */
typedef bool (*sup_spec_edge_fn)(void *user, uint32_t target, const char *guard);

/** Translates a formula. */
SUP_API int sup_spec_parse(sup_ctx_t *ctx, const char *formula, sup_spec_t **spec);

/** Translates the formula in a text file. */
SUP_API int sup_spec_load(sup_ctx_t *ctx, const char *path, sup_spec_t **spec);

/** Takes a goal from a deterministic co-safe automaton in HOA. `source` names it in messages. */
SUP_API int sup_spec_parse_hoa(sup_ctx_t *ctx, const char *source, const void *data, size_t size,
                               sup_spec_t **spec);

/** Frees a goal. The problems and products that have it stay usable. */
SUP_API void sup_spec_free(sup_spec_t *spec);

/** Writes the goal's automaton in HOA into a new buffer. */
SUP_API int sup_spec_write_hoa(const sup_spec_t *spec, sup_buffer_t **text);

/** Returns the formula, printed so that it parses to the same goal; NULL for a goal from HOA. */
SUP_API const char *sup_spec_formula(const sup_spec_t *spec);

/** Returns the number of atoms. */
SUP_API uint32_t sup_spec_atom_count(const sup_spec_t *spec);

/** Returns an atom as a formula spells it, or NULL past the last. */
SUP_API const char *sup_spec_atom_name(const sup_spec_t *spec, uint32_t atom);

/** Returns the number of states; 0 for a goal that #SUP_USE_GOAL_PARTS has kept in parts. */
SUP_API uint32_t sup_spec_state_count(const sup_spec_t *spec);

/** Returns the one state in which the goal is met, or #SUP_NONE if it never can be. */
SUP_API uint32_t sup_spec_accepting_state(const sup_spec_t *spec);

/** Returns the one state from which the goal cannot be met, or #SUP_NONE if there is none. */
SUP_API uint32_t sup_spec_rejecting_state(const sup_spec_t *spec);

/** Returns the state after a letter, which has a value for each atom; #SUP_NONE for no state. */
SUP_API uint32_t sup_spec_next(const sup_spec_t *spec, uint32_t state, const bool *letter);

/**
 * Calls `visit` for each successor of a state, with the letters that lead there as a formula.
 * @return 0, #SUP_ERR_CANCELLED if `visit` returned false, or another error.
 */
SUP_API int sup_spec_visit_edges(const sup_spec_t *spec, uint32_t state, sup_spec_edge_fn visit,
                                 void *user);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
