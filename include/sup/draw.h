/**
 * @file
 * Pictures of plants, goals and products, as Graphviz DOT.
 */
#ifndef SUP_DRAW_H
#define SUP_DRAW_H

#include <sup/explain.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup drawing sup_drawing_t: pictures
 *
 * Each `sup_draw_` function writes one picture into a new buffer, for Graphviz's `dot` to lay out.
 * A caption explains the marks. A large graph is cut to the states nearest its centre, and the
 * caption says so. The centre is the shaded states, or without any the initial ones.
 *
 * A product must be of the explicit engine; another gives #SUP_ERR_UNSUPPORTED.
 *
 * Pictures are for people: later releases may draw the same subject otherwise.
 *
 * Threads: a drawing follows the rule of its @ref ctx "context", which its subjects must share.
 * @since 1.1
 * @{
 */

/** The settings for pictures, and the figures of the latest one. @since 1.1 */
typedef struct sup_drawing sup_drawing_t;

/** Setting: the most states shown of each graph, from 1; 50 by default. */
#define SUP_DRAWING_STATES 0
/**
 * Setting: the most moves from the centre, or #SUP_NONE for any. By default 1 from shaded states,
 * else any.
 */
#define SUP_DRAWING_RADIUS 1

#define SUP_DRAWING_FIGURE_STATES 0 /**< The states of the subject, or `UINT64_MAX` for more. */
#define SUP_DRAWING_FIGURE_SHOWN 1  /**< The states in the picture. */

/** Makes a drawing with the default settings. Free it with sup_drawing_free(). @since 1.1 */
SUP_API int sup_drawing_new(sup_ctx_t *ctx, sup_drawing_t **drawing);

/** Frees a drawing. Its pictures do not need it. @since 1.1 */
SUP_API void sup_drawing_free(sup_drawing_t *drawing);

/**
 * Changes a `SUP_DRAWING_` setting.
 * @return 0, or #SUP_ERR_ARGUMENT for an unknown setting or a value out of its range.
 * @since 1.1
 */
SUP_API int sup_drawing_set(sup_drawing_t *drawing, int setting, uint64_t value);

/** Returns a `SUP_DRAWING_FIGURE_` of the latest picture; 0 for an unknown one. @since 1.1 */
SUP_API uint64_t sup_drawing_figure(const sup_drawing_t *drawing, int figure);

/** Draws the automata in use, each in a frame, above the variables and conditions. @since 1.1 */
SUP_API int sup_draw_plant(sup_drawing_t *drawing, const sup_des_t *des, sup_buffer_t **dot);

/** Draws a goal's automaton. @since 1.1 */
SUP_API int sup_draw_goal(sup_drawing_t *drawing, const sup_spec_t *spec, sup_buffer_t **dot);

/** Draws a product, with the rank of each state and the class of each move. @since 1.1 */
SUP_API int sup_draw_product(sup_drawing_t *drawing, const sup_product_t *product,
                             sup_buffer_t **dot);

/**
 * Draws a supervisor's product, with the estimate and its reach shaded and disabled moves marked.
 *
 * `note` is plain text that ends the caption, such as what was observed. It may be NULL.
 * @return 0, #SUP_ERR_UNSUPPORTED for a supervisor from an image, or another error.
 * @since 1.1
 */
SUP_API int sup_draw_estimate(sup_drawing_t *drawing, const sup_online_t *online, const char *note,
                              sup_buffer_t **dot);

/** Draws a product with the runs of one of its explanations shaded, above its text. @since 1.1 */
SUP_API int sup_draw_explanation(sup_drawing_t *drawing, const sup_product_t *product,
                                 const sup_explanation_t *explanation, sup_buffer_t **dot);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
